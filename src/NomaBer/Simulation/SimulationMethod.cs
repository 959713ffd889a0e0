namespace NomaBer;

/// <summary>
/// The settings that the simulations share. A result depends on the seed and the point, never on the threads.
/// </summary>
public abstract class SimulationMethod : ErrorRateMethod
{
    internal const double DefaultConfidence = 0.95;
    internal const long DefaultMaxTrials = 100_000_000;

    /// <summary>
    /// The seconds of a point that is sure to reach its precision. A default curve of such points takes 20 s on two cores, and up to
    /// that an exact one is worth the wait.
    /// </summary>
    internal const double UsualSeconds = 2;

    // After this share of its budget, a point of packets that cannot reach its precision stops.
    private const double GivingUpShare = 0.02;

    // Packets cost so much that their blocks go down to two vectors of trials.
    private const int FewestPackets = 2 * Row.Width;

    private double? precision;
    private long? maxTrials;
    private long? searchTrials;
    private long? trials;

    // Draws the same numbers at every point, so that the differences between points are less noisy.
    private bool commonRandomNumbers;

    private protected SimulationMethod() { }

    /// <summary>
    /// The run stops when every interval has this half-width relative to its rate; 0.05 unless set, and 0.1 for a BLER. For a
    /// throughput it is relative to the payload's rate, and 0.01 unless set.
    /// </summary>
    public double Precision
    {
        get => precision ?? Quantity.DefaultPrecision;
        init => precision = Limits.CheckRange(value, 1e-5, 0.9, "a precision");
    }

    /// <summary>The share of intervals that hold the true rate; 0.95 unless set.</summary>
    public double Confidence
    {
        get;
        init => field = Limits.CheckRange(value, 0.5, 0.999999, "a confidence");
    } = DefaultConfidence;

    /// <summary>The run stops here if the precision is not yet met; 1e8 unless set. Packets then stop after a few seconds of work.</summary>
    public long MaxTrials
    {
        get => Math.Min(maxTrials ?? DefaultMaxTrials, searchTrials ?? long.MaxValue);
        init => maxTrials = CheckTrials(value);
    }

    /// <summary>If set, exactly this many trials are run, whatever the precision and the cap.</summary>
    public long? Trials
    {
        get => trials;
        init => trials = value is { } count ? CheckTrials(count) : null;
    }

    /// <summary>Chooses the random streams; 1 unless set.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The most threads to use; all cores unless set.</summary>
    public int Threads
    {
        get;
        init => field = (int)Limits.CheckRange(value, 1, Limits.Threads, "a number of threads");
    } = Environment.ProcessorCount;

    /// <summary>The same simulation for one step of a search: common random numbers, and a precision and cap of its own.</summary>
    internal SimulationMethod ForSearch(double precision, long maxTrials)
    {
        var copy = (SimulationMethod)MemberwiseClone();
        (copy.commonRandomNumbers, copy.precision, copy.searchTrials) = (true, precision, Math.Min(maxTrials, searchTrials ?? maxTrials));
        (copy.maxTrials, copy.trials) = (Trials ?? this.maxTrials, null);
        return copy;
    }

    /// <summary>Everything that the draws of a point depend on, as text.</summary>
    internal static string Describe(Link link, Noise noise) =>
        string.Join(
            ' ',
            [
                .. link.Users.Select((user, n) => Invariant($"{user.Input.Key}/{user.Gain.Linear:G13}/{user.Fading}/{link.Powers[n]:G13}")),
                Invariant(
                    $"{(int)link.Order} {(int)link.Receiver} {link.Antennas} {link.CsiError + 0:G13} {(int)noise.Unit} {noise.Db + 0:G13}"
                ),
                .. link is Downlink ? (string[])["downlink"] : [],
            ]
        );

    /// <summary>Whether the points of a curve share a few seconds, if it was not named. Whoever raises the cap is willing to wait.</summary>
    internal bool SharesACurve(Link link) => Trials is null && MaxTrials <= DefaultMaxTrials && !(Quantity.IsOfPackets && link.Packets!.IsCoded);

    internal override RateStatus Judge(Estimate estimate) =>
        estimate.Value == 0 ? RateStatus.NoErrors
        : estimate.LacksDraws && estimate.Uncertainty > Precision ? RateStatus.MaxDraws
        : Trials is null && estimate.Uncertainty > Precision ? RateStatus.MaxTrials
        : RateStatus.Ok;

    /// <summary>A solver that simulates, and is taken to need so many seconds.</summary>
    private protected static Solver Simulating(string name, Coverage coverage, double seconds) =>
        new Solver<SimulationMethod>(name, coverage, (_, _) => seconds, (method, problem, work) => method.RunBlocks(problem.Scaled, work));

    /// <summary>The proposal, or null to draw from the true laws.</summary>
    private protected abstract Proposal? Propose(ScaledLink scaled, CancellationToken cancellation);

    /// <summary>The trials after which a run gives up, if it cannot reach the precision within its cap.</summary>
    private protected virtual double TrialsBeforeGivingUp(ScaledLink scaled, Proposal? proposal) => double.PositiveInfinity;

    private Estimates? RunBlocks(ScaledLink scaled, Work work)
    {
        var (progress, store, cancellation) = (work.Progress, (IBlockStore?)work.Store, work.Cancellation);
        scaled = store?.HasLooseBounds == true ? new(scaled.Given, scaled.Noise, scaled.Metric) { HasLooseBounds = true } : scaled;
        var key = RandomStream.KeyOf(Invariant($"{Name} {Seed} {(commonRandomNumbers ? "" : Describe(scaled.Given, scaled.Noise))}"));
        var proposal = Propose(scaled, cancellation);
        var estimator = new RateEstimator(this, scaled, proposal);
        double cost = proposal?.TrialCost ?? scaled.Cost;
        bool isBudgeted = Quantity.IsOfPackets && (Trials ?? maxTrials) is null;
        double budget = isBudgeted ? TrialBudget.OfPackets(cost, searchTrials is not null) : double.PositiveInfinity;
        long limit = (long)Math.Min(Math.Min(Trials ?? MaxTrials, scaled.MostTrials), Math.Max(FewestPackets, Rounded(budget)));

        // One pass over a user's own draws is cheap, and gives the very value that they hold.
        long? exactly = scaled.MostTrials < long.MaxValue ? limit : Trials;
        double givesUpAt = store?.IsShared == true ? limit : Math.Min(GivingUpShare * budget, TrialsBeforeGivingUp(scaled, proposal));

        bool IsEnough(Tally sum, Block last)
        {
            // A shard sees only its own blocks, so it projects from them, and goes a little further to be safe.
            double reached = last.Start + last.Trials,
                margin = store?.IsShared == true ? 1.15 : 1;
            double needed = exactly ?? (Math.Pow(estimator.Shortfall(sum), 2) * sum.Trials * margin);
            progress?.Report(Math.Min(1, reached / Math.Min(limit, needed)));
            return reached >= needed || (Trials is null && reached >= givesUpAt && !estimator.CanGain(sum, limit));
        }

        Tally ComputeBlock(Kernel kernel, Block block, CancellationToken stop)
        {
            var tally = store?.Find(block);

            // Whether a link's trials are weighted can rest on a few draws, which differ between kernels.
            if (tally is null || (Quantity.IsProbability && !tally.CanComeFrom(proposal, scaled.Users)))
            {
                tally = kernel.Run(new RandomStream(key, block.Index), block.Trials, stop, block.Start);
                store?.Add(block, tally);
            }

            return tally;
        }

        int fewest = proposal?.FewestTrials ?? (scaled.Model.Packets?.IsCoded == true ? FewestPackets : Row.Trials);

        // What is stored costs nothing, and counts past a curve's share too.
        double share = work.CurvePoints is { } points && SharesACurve(scaled.Model) && exactly is null
            ? TrialBudget.InCurve(scaled, proposal, points, Quantity.DefaultPrecision / Precision)
            : double.PositiveInfinity;
        var blocks = Block.Schedule(cost, limit, fewest)
            .TakeWhile(block => block.Index == 0 || block.Start + (block.Trials / 2) < share || store?.Find(block) is not null)
            .Where(block => store?.Owns(block) != false);
        using var runner = new BlockRunner(blocks, IsEnough);
        var total = runner.Run(Threads, () => Kernel.For(scaled, ByPosition, proposal), ComputeBlock, cancellation);
        return store?.IsShared == true ? null : estimator.Rates(total!);
    }

    /// <summary>A count to two digits.</summary>
    private static double Rounded(double count)
    {
        double unit = Math.Pow(10, Math.Floor(Math.Log10(count)) - 1);
        return double.IsFinite(count) ? Math.Round(count / unit) * unit : count;
    }

    private static long CheckTrials(long trials) =>
        trials is >= 1 and <= Limits.Trials ? trials : throw new InvalidInputException(Invariant($"{trials} trials is out of range; give 1 to 1e15"));
}
