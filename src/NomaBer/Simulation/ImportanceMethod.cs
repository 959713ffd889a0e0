namespace NomaBer;

/// <summary>
/// Simulation that draws each cause of errors in proportion to a computed bound on it, and weights each trial by its
/// likelihood ratio. It is unbiased and needs no tuning. The same bound caps the weights, so an interval allows for
/// all that the trials can have missed. For LDPC packets it also draws many fades and decodes few, and the interval
/// then assumes a ceiling on the code's losses at high SINRs. A mean rate has nothing rare in it, and takes plain trials.
/// </summary>
public sealed class ImportanceMethod : SimulationMethod
{
    private const double LargestJointSnrDb = 100;

    // The bounds are differences of terms that grow as 1 / margin, which a double must hold to a small part of 1.
    private const double LeastMargin = 1e-12;

    // From this many users on, a bound can take longer to compute than plain trials take to find a common error.
    private const int CostlyUsers = 7;

    // About a second's work, in the unit of ScaledLink.Cost.
    private const double GivingUpWork = 3e8;

    private static readonly Solver[] All =
    [
        Simulating(
            "aimed trials",
            Proposal.OfErrors
                .Within("not on a floor's threshold past about 240 dB", FindRounding)
                .Within(Invariant($"an uplink's joint-ml to a received SNR of {LargestJointSnrDb} dB"), FindFaintJointNoise)
                .WithinRange()
                .Unblurred(),
            UsualSeconds
        ),
        Simulating("aimed trials", Proposal.OfOutage.WithinRange().Unrounded(IsAimed), UsualSeconds),
        MonteCarloMethod.OfMeans,
        Simulating("aimed trials", Proposal.OfPackets.WithinRange(), UsualSeconds),
        Simulating("thinned packets", PacketProposal.Coverage.WithinRange(), UsualSeconds),
    ];

    /// <inheritdoc/>
    public override string Name => "importance";

    internal override IReadOnlyList<Solver> Solvers => All;

    private protected override Proposal? Propose(ScaledLink scaled, CancellationToken cancellation)
    {
        if (!Quantity.IsProbability || (scaled.Users >= CostlyUsers && scaled.Model.Packets?.IsCoded != true && ErrorsAreCommon(scaled, cancellation)))
        {
            return null;
        }

        var proposal = Proposal.For(scaled, ByPosition, Threads, cancellation);
        return proposal?.IsWorthwhile == true ? proposal : null;
    }

    /// <summary>Whoever raises the cap wants even a bound as tight as it allows.</summary>
    private protected override double TrialsBeforeGivingUp(ScaledLink scaled, Proposal? proposal) =>
        MaxTrials > DefaultMaxTrials ? double.PositiveInfinity : GivingUpWork / (Proposal.AimedWork * proposal?.TrialCost ?? scaled.Cost);

    private protected override string Instead(Link link) => "use montecarlo";

    /// <summary>Its own trials of outage are in double precision, and plain ones are taken only where outage is common.</summary>
    private static bool IsAimed(Problem problem) =>
        Proposal.CanList(problem.Link, problem.Metric) && !(problem.ByPosition && problem.Scaled.CountsPositions);

    private static string? FindRounding(Problem problem) =>
        problem.Scaled.ThresholdMargin(problem.ByPosition) < LeastMargin
            ? Invariant($"powers on the floor threshold at {problem.Scaled.Noise.Db:0.#} dB, where rounding blurs it; ")
                + "move the power ratio by 0.01 dB, or lower the SNR"
            : null;

    /// <summary>Joint errors come from two signals that cancel down to the noise, which single precision must resolve.</summary>
    private static string? FindFaintJointNoise(Problem problem)
    {
        double peakDb = Decibel.FromLinear(Math.Min(problem.Scaled.PeakSnr, 1 / problem.Scaled.Leak));
        return problem.Link is Uplink { IsJoint: true } && peakDb > LargestJointSnrDb + 0.001
            ? Invariant($"joint-ml at a received SNR of {peakDb:0.#} dB (its limit is {LargestJointSnrDb} dB); lower the SNR, or use montecarlo")
            : null;
    }

    /// <summary>Whether a few plain trials, which are then dropped, show an error in every hundred for every rate.</summary>
    private bool ErrorsAreCommon(ScaledLink scaled, CancellationToken cancellation)
    {
        const int FewTrials = 4 * Row.Trials;
        using var kernel = Kernel.For(scaled, ByPosition, null);
        return kernel.Run(new RandomStream(0, 0), FewTrials, cancellation).Cells.All(cell => cell.Errors > FewTrials / 100);
    }
}
