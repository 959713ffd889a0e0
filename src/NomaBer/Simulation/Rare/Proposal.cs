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

    /// <summary>The proposal for a link's receiver, or null where its causes are too many to list.</summary>
    public static Proposal? For(ScaledLink link, bool byPosition, int threads, CancellationToken cancellation) =>
        !link.IsJoint ? new FirstErrorProposal(link, byPosition, threads, cancellation)
        : PairwiseCauses.CanList(link.Uplink) ? new PairwiseProposal(link, byPosition, cancellation)
        : null;

    public abstract Sampler CreateSampler(Signal signal, RowPool pool);
}
