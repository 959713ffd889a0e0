namespace NomaBer;

/// <summary>The worst user's <see cref="Quantity.Cost"/> as a function of the ratios in dB between neighbouring powers, which sum to 1.</summary>
internal sealed class PowerObjective(Link link, Noise noise, ErrorRateMethod method, CancellationToken cancellation)
{
    // A rate that is less sure than this counts as its upper end, so that a search is not drawn to where it sees least.
    private const double Unsure = 0.15;

    // The cost of a mean rate that cannot be computed.
    private const double Unreachable = 1e60;

    public Link Link => link;

    public Noise Noise => noise;

    public Quantity Quantity => method.Quantity;

    public bool IsExact => method is ExactMethod;

    /// <summary>The powers, or null where they are past the limits.</summary>
    public static Powers? PowersOf(IReadOnlyList<double> ratiosDb)
    {
        double level = 0;
        double[] levels = [0, .. ratiosDb.Select(ratio => level -= ratio)];
        if (ratiosDb.Distinct().Count() == 1)
        {
            return Math.Abs(ratiosDb[0]) <= Powers.LargestRatioDb(levels.Length) ? Powers.FromRatioDb(ratiosDb[0], levels.Length) : null;
        }

        double sum = Decibel.FromLinear(levels.Sum(Decibel.ToLinear));
        return sum - levels.Min() <= Limits.PowerSpreadDb ? Powers.FromDb(levels.Select(db => db - sum)) : null;
    }

    /// <summary>Good enough to tell the valleys apart.</summary>
    public double Rough(IReadOnlyList<double> ratiosDb, Receiver? receiver = null) =>
        Worst(link with { Receiver = receiver ?? link.Receiver }, ratiosDb, Searcher(0.01, 0.1, 1_000_000));

    /// <summary>Good enough to find a valley's bottom.</summary>
    public double Fine(IReadOnlyList<double> ratiosDb)
    {
        double tolerance = Math.Min(1e-4, (method as ExactMethod)?.Tolerance ?? 1);
        double precision = Math.Min(0.02, (method as SimulationMethod)?.Precision ?? 1);
        return Worst(link, ratiosDb, Searcher(link.Users.Count > 2 ? 10 * tolerance : tolerance, precision, 20_000_000));
    }

    private ErrorRateMethod Searcher(double tolerance, double precision, long maxTrials) =>
        method is SimulationMethod simulation
            ? simulation.ForSearch(precision, maxTrials)
            : new ExactMethod { Metric = method.Metric, Tolerance = tolerance };

    private double Worst(Link basis, IReadOnlyList<double> ratiosDb, ErrorRateMethod by)
    {
        var candidate = PowersOf(ratiosDb) is { } powers ? basis with { Powers = powers } : null;
        double seconds = candidate is null ? double.PositiveInfinity : by.Seconds(candidate, noise);
        if (candidate is null || double.IsInfinity(seconds))
        {
            return Quantity.IsProbability ? 1 : Unreachable;
        }

        // A search passes every threshold, and needs no more there than a simulation gives in a moment.
        by = by is ExactMethod && seconds > SimulationMethod.UsualSeconds ? new ImportanceMethod { Metric = by.Metric }.ForSearch(0.01, 3_000_000) : by;
        var rates = by.Evaluate(candidate, noise, null, cancellation).Users;
        return rates.Max(rate => rate.RelativeError < Unsure || !Quantity.IsProbability ? Quantity.Cost(rate.Known) : rate.High!.Value);
    }
}
