namespace NomaBer;

/// <summary>
/// Simulation that draws each cause of errors in proportion to a computed bound on it, and weights each trial by its
/// likelihood ratio. It is unbiased and needs no tuning. The same bound caps the weights, so an interval allows for
/// all that the trials can have missed. A mean rate has nothing rare in it, and takes plain trials.
/// </summary>
public sealed class ImportanceMethod : SimulationMethod
{
    private const double LargestJointSnrDb = 100;

    // The bounds are differences of terms that grow as 1 / margin, which a double must hold to a small part of 1.
    private const double LeastMargin = 1e-12;

    // An aimed trial costs tens of plain ones, so where every weight can reach this, plain trials are quicker.
    private const double WorthWeighting = 0.1;

    // From this many users on, a bound can take longer to compute than plain trials take to find a common error.
    private const int CostlyUsers = 7;

    // About a second's work, in the unit of ScaledLink.Cost. An aimed trial takes four times as long as its stated cost.
    private const double PatientWork = 3e8;
    private const double AimedWork = 4;

    /// <inheritdoc/>
    public override string Name => "importance";

    /// <summary>Whether it has a bound for a link's channels.</summary>
    internal static bool Bounds(Link link) => FindUnboundedLaw(new FixedRanking(link).Link) is null;

    private protected override Proposal? Propose(ScaledLink scaled, CancellationToken cancellation)
    {
        if (Metric == Metric.Rate || (scaled.Users >= CostlyUsers && ErrorsAreCommon(scaled, cancellation)))
        {
            return null;
        }

        var proposal = Proposal.For(scaled, ByPosition, Threads, cancellation);
        return proposal?.Allocation.LargestWeights.Any(weight => weight is > 0 and < WorthWeighting) == true ? proposal : null;
    }

    /// <summary>Whoever raises the cap wants even a bound as tight as it allows.</summary>
    private protected override double Patience(ScaledLink scaled, Proposal? proposal) =>
        MaxTrials > DefaultMaxTrials ? double.PositiveInfinity : PatientWork / (AimedWork * proposal?.TrialCost ?? scaled.Cost);

    private protected override string? FindGap(Link link, Noise noise)
    {
        var scaled = new ScaledLink(link, noise, Metric);
        if (Metric != Metric.Rate && FindUnboundedLaw(scaled.Model) is { } law)
        {
            return law + "; use montecarlo";
        }

        if (Metric == Metric.Outage)
        {
            // Its own trials are in double precision, and plain ones are taken only where outage is common.
            bool isPlain = !Proposal.CanList(link, Metric) || (ByPosition && scaled.CountsPositions);
            return SinglePrecision.FindRangeGap(scaled, ByPosition) ?? SinglePrecision.FindThinOutage(scaled, inDouble: !isPlain);
        }

        if (Metric.CountsErrors() && scaled.ThresholdMargin(ByPosition) < LeastMargin)
        {
            return Invariant(
                $"powers on the floor threshold at {noise.Db:0.#} dB, where rounding blurs it; move the power ratio by 0.01 dB, or lower the SNR"
            );
        }

        // Joint errors come from two signals that cancel down to the noise, which single precision must resolve.
        double peakDb = Decibel.FromLinear(Math.Min(scaled.PeakSnr, 1 / scaled.Leak));
        return scaled is { IsJoint: true, Model: Uplink } && peakDb > LargestJointSnrDb + 0.001
            ? Invariant($"joint-ml at a received SNR of {peakDb:0.#} dB (its limit is {LargestJointSnrDb} dB); lower the SNR, or use montecarlo")
            : base.FindGap(link, noise);
    }

    private static string? FindUnboundedLaw(Link ranked) =>
        ranked switch
        {
            _ when ranked.Users.All(user => user.Fading.HasDensity) => null,
            _ when ranked.Users.Any(user => user.Fading is SampledFading) => "a channel from samples",
            { Order: not DecodingOrder.Fixed, Users.Count: > 1 } => "awgn beside fading, under an order that sorts the channels",
            Uplink { IsJoint: true } => "joint-ml with awgn on the uplink",
            _ => null,
        };

    /// <summary>Whether a few plain trials, which are then dropped, show an error in every hundred for every rate.</summary>
    private bool ErrorsAreCommon(ScaledLink scaled, CancellationToken cancellation)
    {
        const int Glance = 4 * Row.Trials;
        using var kernel = Kernel.For(scaled, ByPosition, null);
        return kernel.Run(new RandomStream(0, 0), Glance, cancellation).Cells.All(cell => cell.Errors > Glance / 100);
    }
}
