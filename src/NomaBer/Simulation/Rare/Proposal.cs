namespace NomaBer;

/// <summary>
/// A mixture with one component for each cause of errors. Each component has a computed mass that bounds its cause,
/// and a trial counts only for the cause that it was drawn for, so no weight can exceed mass over probability.
/// </summary>
internal abstract class Proposal
{
    /// <summary>Weights are stored times this, 2⁴⁵⁰, so that their squares fit a double from 1 down to 1e-280.</summary>
    public static readonly double WeightScale = Math.ScaleB(1, 450);

    /// <summary>The logarithm of the least mass that a component is given, so that there is always one to draw.</summary>
    protected const double LeastLogMass = -700;

    public abstract Allocation Allocation { get; }

    /// <summary>Roughly what a trial costs, in the unit of <see cref="ScaledLink.Cost"/>.</summary>
    public abstract double TrialCost { get; }

    /// <summary>The proposal for a link and its receiver, or null where the trials must be plain ones.</summary>
    public static Proposal? For(ScaledLink link, bool byPosition, int threads, CancellationToken cancellation) =>
        !CanList(link.Model, link.Metric) || (byPosition && link.CountsPositions) ? null
        : link.Metric == Metric.Outage && new SinrModel(link).IsBroadcast ? new DownlinkOutageProposal(link, byPosition)
        : link.Model is Downlink ? new DownlinkProposal(link, byPosition, cancellation)
        : link.IsJoint ? new PairwiseProposal(link, byPosition, cancellation)
        : FirstErrorProposal.Tightest(link, byPosition, threads, cancellation);

    /// <summary>Whether a link's causes are few enough to list, and have bounds.</summary>
    public static bool CanList(Link link, Metric metric) =>
        new FixedRanking(link.For(metric)).Link switch
        {
            _ when metric == Metric.Rate => false,
            { TakesTurns: true } => true,
            Downlink downlink => metric == Metric.Outage || DownlinkProposal.Fits(downlink),
            { IsJoint: true } joint => PairwiseCauses.CanList(joint),
            var other => FirstErrorProposal.Fits(other, metric),
        };

    /// <summary>Turns the masses of each cause's cells into the running sum of the probabilities of drawing them.</summary>
    protected void Accumulate(double[] masses, int cellsPerCause)
    {
        for (int index = 0; index < masses.Length; index++)
        {
            masses[index] = (index > 0 ? masses[index - 1] : 0) + (masses[index] * Allocation.Boosts[index / cellsPerCause]);
        }
    }
}
