namespace NomaBer;

/// <summary>
/// Each user's <see cref="Quantity.Cost"/> over its target's, as a function of the powers. Powers are given by their levels in dB, or
/// by the ratios in dB between neighbours, which then take all that the limit and the budget allow.
/// </summary>
internal sealed record PowerObjective(
    Link Link,
    Noise Noise,
    ErrorRateMethod Method,
    PowerGoal Goal,
    CancellationToken Cancellation
)
{
    // A rate that is less sure than this counts as its upper end, so that a search is not drawn to where it sees least.
    private const double Unsure = 0.15;

    // The events that a value on its target would show, by when a simulation knows it well enough.
    private const double EventsOfFine = 3e4;
    private const double EventsOfRough = 1e3;

    // The cost of powers that cannot be computed.
    private const double Unreachable = 1e60;

    /// <summary>The most that the powers may sum to, whatever the limit.</summary>
    public double Budget { get; init; } = double.PositiveInfinity;

    /// <summary>The threads for formulas. A simulation has its own.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The relative precision of a fine simulation. A mean rate moves less with the power, and is cheaper to know well.</summary>
    public double Precision => Quantity.IsProbability ? 0.02 : 0.004;

    public Quantity Quantity => Method.Quantity;

    /// <summary>Whether the costs come from formulas.</summary>
    public bool IsExact { get; } = Method is ExactMethod || SteadyMargins.Coverage.Covers(Problem.Of(Link, Method.Metric));

    /// <summary>The most that the powers may sum to.</summary>
    public double Total => Math.Min(Budget, Goal.Limit == PowerLimit.Total ? 1 : double.PositiveInfinity);

    public static double[] RatiosOf(IReadOnlyList<double> levelsDb) =>
        [.. levelsDb.Zip(levelsDb.Skip(1), (level, next) => level - next)];

    public static double[] LevelsOf(Powers powers) => [.. powers.Select(Decibel.FromLinear)];

    /// <summary>The powers at some levels, or null where they are past the limits on input.</summary>
    public static Powers? At(double[] levelsDb) =>
        levelsDb.Max() - levelsDb.Min() < Limits.PowerSpreadDb
        && Array.TrueForAll(levelsDb, level => Math.Abs(level) <= Limits.Decibels)
            ? Powers.FromDb(levelsDb)
            : null;

    /// <summary>The powers with some ratios, or null where they are past the limits on input.</summary>
    public Powers? PowersOf(IReadOnlyList<double> ratiosDb)
    {
        double level = 0;
        double[] levels = [0, .. ratiosDb.Select(ratio => level -= ratio)];
        if (Total == 1 && Goal.Limit == PowerLimit.Total && ratiosDb.Distinct().Count() == 1)
        {
            return Math.Abs(ratiosDb[0]) <= Powers.LargestRatioDb(levels.Length)
                ? Powers.FromRatioDb(ratiosDb[0], levels.Length)
                : null;
        }

        double excess = ExcessDb(levels);
        return At(Array.ConvertAll(levels, db => db - excess));
    }

    /// <summary>How far some levels lie above what is allowed.</summary>
    public double ExcessDb(double[] levelsDb) =>
        Math.Max(levelsDb.Max(), Decibel.FromLinear(levelsDb.Sum(Decibel.ToLinear) / Total));

    /// <summary>The worst user's cost, well enough to tell the valleys apart.</summary>
    public double Rough(IReadOnlyList<double> ratiosDb, Receiver? receiver = null) =>
        Costs(PowersOf(ratiosDb), isFine: false, receiver).Max();

    /// <summary>The same, well enough to find a valley's bottom.</summary>
    public double Fine(IReadOnlyList<double> ratiosDb) => Costs(PowersOf(ratiosDb), isFine: true).Max();

    /// <summary>The logarithms of the users' costs. A target is met from 0 down.</summary>
    public double[] Gaps(double[] levelsDb, bool isFine = true) => Array.ConvertAll(Costs(At(levelsDb), isFine), Math.Log);

    /// <summary>Computes for several powers, side by side where that is by formulas.</summary>
    public TResult[] ForEach<TItem, TResult>(IReadOnlyList<TItem> items, Func<TItem, TResult> compute) =>
        Workers.Map(items, IsExact ? Threads : 1, compute);

    /// <summary>A value far below its target need not be known well.</summary>
    private long TrialsFor(double events, long most) =>
        Quantity.IsProbability && Goal.Targets is { } targets ? (long)Math.Min(most, events / targets.Min()) : most;

    private ErrorRateMethod Searcher(bool isFine) =>
        (Method, isFine) switch
        {
            (SimulationMethod simulation, true) => simulation.ForSearch(
                Math.Min(Precision, simulation.Precision),
                TrialsFor(EventsOfFine, 20_000_000)
            ),
            (SimulationMethod simulation, false) => simulation.ForSearch(0.1, TrialsFor(EventsOfRough, 1_000_000)),
            _ => new ExactMethod
            {
                Metric = Method.Metric,
                Tolerance = isFine ? Math.Min(1e-4, ((ExactMethod)Method).Tolerance) : 0.01,
            },
        };

    private double[] Costs(Powers? powers, bool isFine, Receiver? receiver = null)
    {
        var by = Searcher(isFine);
        var candidate = powers is null ? null : Link with { Powers = powers, Receiver = receiver ?? Link.Receiver };
        double seconds = candidate is null ? double.PositiveInfinity : by.Seconds(candidate, Noise);
        if (candidate is null || double.IsInfinity(seconds))
        {
            return [.. Link.Users.Select(_ => Unreachable)];
        }

        if (Quantity.ReadsTargets && new ScaledLink(candidate, Noise, by.Metric) is var scaled && SteadyMargins.Coverage.Covers(new(scaled)))
        {
            return SteadyMargins.Of(scaled);
        }

        // A search passes every threshold, and needs no more there than a simulation gives in a moment.
        if (by is ExactMethod && seconds > SimulationMethod.UsualSeconds)
        {
            by = new ImportanceMethod { Metric = by.Metric }.ForSearch(isFine ? 0.01 : 0.1, 3_000_000);
        }

        double Cost(Estimate value) =>
            value.RelativeError < Unsure || !Quantity.IsProbability ? Quantity.Cost(value.Known) : value.High!.Value;
        var values = by.Evaluate(candidate, Noise, null, Cancellation).Users;
        return
        [
            .. values.Select((value, user) => Cost(value) / (Goal.Targets is null ? 1 : Quantity.Cost(Goal.Targets[user]))),
        ];
    }
}
