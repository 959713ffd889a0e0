namespace NomaBer;

/// <summary>
/// The lines that a link's exact curves follow at a high SNR. Each is read at the highest level at which its value is still precise.
/// Levels are the weakest user's mean received SNR, in dB.
/// </summary>
internal sealed class HighSnrLines
{
    private const double HighestDb = 600;

    // On a floor's threshold, exact takes minutes at higher levels. There the term that it causes shows for gains this far apart.
    private const double ThresholdDb = 140;
    private const double WidestSpreadDb = 50;

    // Well above the least value that exact gives, so that no term of it has underflowed.
    private const double LeastValue = 1e-250;
    private const double LoosestError = 1e-3;

    // The most by which a slope, and the logarithm of a coefficient, may be unsure.
    private const double SlopeDoubt = 5e-3;
    private const double FineSlopeDoubt = 1e-4;
    private const double CoefficientDoubt = 1e-2;

    private const int MostReadings = 8;
    private const double NepersInADecibel = 0.23025850929940458;

    private readonly Dictionary<double, Estimates?> readings = [];
    private readonly Func<double, Estimates?> evaluate;
    private readonly double zeroDb;
    private readonly double lowestDb;
    private readonly double highestDb;
    private readonly double gainSpreadDb;
    private readonly double? thresholdOrder;

    // Diversity orders are sums of the laws' shapes, or on a threshold quarters of those. Null where a shape is no multiple of 1/2.
    private readonly double? orderStep;

    public HighSnrLines(ExactMethod exact, Link link, SnrUnit unit, CancellationToken cancellation)
    {
        var quantity = exact.Quantity;
        evaluate = db =>
            Noise.ForWeakest(link, unit, db) is var noise && exact.FindGap(link, noise) is null
                ? exact.Evaluate(link, noise, null, cancellation)
                : null;
        zeroDb = Noise.ForWeakest(link, unit, 0).Db;
        lowestDb = Math.Floor(
            -zeroDb - Decibel.FromLinear(link.Antennas * link.Powers.Max() * link.Users.Max(user => user.Gain.Linear))
        );
        thresholdOrder = quantity.ThresholdOrder(link, unit);
        highestDb = thresholdOrder is null ? HighestDb : ThresholdDb;
        gainSpreadDb = link.Users.Max(user => user.Gain.Db) - link.Users.Min(user => user.Gain.Db);
        orderStep = link.Channels.All(law => (law.Fading.GammaShape ?? 1) % 0.5 == 0) ? 0.125 : null;

        Line? Find(Func<Estimates, Estimate?> pick, bool hasLimit = false)
        {
            var line =
                Top(pick) is not { } top ? null
                : hasLimit && top == highestDb ? new(zeroDb + top, pick(At(top)!)!.Value, 0)
                : quantity.IsProbability ? PowerLaw(db => Precise(db, pick), top)
                : Logarithm(db => Precise(db, pick), top);

            // A floor may lie below all that can be read, and a curve may be level until it falls past that in one step.
            bool isPlateau = quantity.IsProbability && !hasLimit && line?.Slope == 0 && Top(pick) < highestDb;
            return isPlateau || (hasLimit && line?.Slope > 0) ? null : line;
        }

        bool[] limited = [.. link.Users.Select((_, user) => quantity.HasLimit(link, unit, user))];
        Users = [.. limited.Select((hasLimit, user) => Find(values => values.Users[user], hasLimit))];
        Total = quantity.TotalFollowsFromUsers ? null : Find(values => values.Total, limited.Contains(true));
        Positions =
        [
            .. from at in exact.ByPosition ? At(lowestDb)!.Positions : []
            select (at, Find(values => values.At(at.User, at.Position))),
        ];
    }

    /// <summary>Each is null where no line was found.</summary>
    public Line?[] Users { get; }

    /// <summary>That of all users together, where it does not follow from theirs.</summary>
    public Line? Total { get; }

    public (PositionEstimate At, Line? Line)[] Positions { get; }

    /// <summary>
    /// Richardson's limit of values whose errors are a series in 1/ρ, each at a ρ lower by a ratio than the one before. It takes
    /// more terms while they help, and returns the last change as the doubt.
    /// </summary>
    private static (double Limit, double Doubt) Extrapolate(Func<int, double> value, double ratio)
    {
        List<double> row = [value(0)];
        (double Limit, double Doubt) best = (row[0], double.PositiveInfinity);
        for (int next = 1; next < MostReadings && best.Doubt > 1e-5; next++)
        {
            double before = row[0];
            row.Add(value(next));
            for (int first = next - 1; first >= 0; first--)
            {
                row[first] += (row[first] - row[first + 1]) / (Math.Pow(ratio, next - first) - 1);
            }

            // A term that falls more slowly than 1/ρ is not removed, and must not pass for a small one.
            double doubt = Math.Abs(row[0] - (next == 1 ? row[1] : before)) + (Math.Abs(row[0] - row[1]) / 10);
            best = doubt < best.Doubt ? (row[0], doubt) : best;
        }

        return best;
    }

    private Estimates? At(double db) => readings.TryGetValue(db, out var known) ? known : readings[db] = evaluate(db);

    /// <summary>A value that can be relied on; NaN for any other.</summary>
    private double Precise(double db, Func<Estimates, Estimate?> pick) =>
        At(db) is { } values && pick(values) is { Value: >= LeastValue, RelativeError: <= LoosestError } value
            ? value.Value
            : double.NaN;

    /// <summary>The highest whole level with a precise value.</summary>
    private double? Top(Func<Estimates, Estimate?> pick)
    {
        var (good, bad) = (lowestDb, highestDb);
        if (!double.IsNaN(Precise(bad, pick)))
        {
            return bad;
        }

        while (bad - good > Math.Max(1, (good - lowestDb) / 20))
        {
            double middle = Math.Floor((good + bad) / 2);
            (good, bad) = double.IsNaN(Precise(middle, pick)) ? (good, middle) : (middle, bad);
        }

        return double.IsNaN(Precise(good, pick)) ? null : good;
    }

    private Line? PowerLaw(Func<double, double> value, double top)
    {
        // All the readings together span under half of the way down to where the curve begins to fall.
        double fallen = -Decibel.FromLinear(value(top));
        double slope = Math.Max(Decibel.FromLinear(value(top - 1) / value(top)), 1e-3);
        double step = Math.Clamp(Math.Floor(fallen / slope / (2 * MostReadings)), 1, Math.Max(1, Math.Floor((top - lowestDb) / 20)));
        if (double.IsNaN(step))
        {
            return null;
        }

        double nepers = step * NepersInADecibel;
        double Log(int index) => Math.Log(value(top - (index * step)));
        double Slope(int index) => (Log(index + 1) - Log(index)) / nepers;
        var (order, doubt) = Extrapolate(Slope, Math.Exp(nepers));
        double rounded = (orderStep is { } grid ? grid * Math.Round(order / grid) : Math.Round(order, 3)) + 0;
        bool isRound = Math.Abs(order - rounded) < (orderStep is null ? 5e-5 + doubt : SlopeDoubt);
        bool isSettled = orderStep is null ? doubt < FineSlopeDoubt : isRound && doubt < SlopeDoubt;
        order = isRound ? rounded : order;
        var (log, logDoubt) = isSettled ? Extrapolate(index => Log(index) - (order * index * nepers), Math.Exp(nepers)) : (0, 1);
        var line = logDoubt < CoefficientDoubt ? new Line(zeroDb + top, Math.Exp(log), order) : null;
        if (thresholdOrder is not { } slowest || (line?.Slope <= slowest && orderStep is not null))
        {
            return line;
        }

        // Two terms are then close in order, and the one that will lead may still be the smaller, or too small to see.
        bool isStraight = Math.Abs(Slope(0) - Slope(1)) < FineSlopeDoubt && (order <= slowest || gainSpreadDb <= WidestSpreadDb);
        return isStraight ? line : LeadingTerm(index => Math.Exp(Log(index) - (slowest * index * nepers)), top, slowest);
    }

    /// <summary>The A of values A + B·q^index with q above 1, by Aitken's method, where two overlapping sets of readings agree on it.</summary>
    private Line? LeadingTerm(Func<int, double> value, double top, double order)
    {
        double Limit(int first)
        {
            double gain = value(first + 1) - value(first);
            double growth = (value(first + 2) - value(first + 1)) / gain;
            return growth > 1 ? value(first) - (gain / (growth - 1)) : double.NaN;
        }

        return Math.Abs(Limit(1) - Limit(0)) < CoefficientDoubt * Limit(0) ? new(zeroDb + top, Limit(0), order) : null;
    }

    private Line? Logarithm(Func<double, double> value, double top)
    {
        // Half-way up, the rate is on its line within rounding, and the way back down is half as long.
        double step = Math.Floor(top / 4);
        double slope = (value(top) - value(top - (2 * step))) / (2 * step * NepersInADecibel / Math.Log(2));
        double bend = Math.Abs(value(top) - (2 * value(top - step)) + value(top - (2 * step)));
        return bend < 1e-4 ? new(zeroDb + top - (2 * step), value(top - (2 * step)), slope < 1e-9 ? 0 : slope) : null;
    }

    /// <summary>A line through a value at an SNR, with the slope of <see cref="Estimate.Slope"/>.</summary>
    public sealed record Line(double Db, double Value, double Slope)
    {
        public Estimate At(double db, Quantity quantity) =>
            (
                quantity.IsProbability
                    ? Estimate.Approximately(
                        Slope == 0 ? Value : Math.Exp(Math.Log(Value) + (Slope * (Db - db) * NepersInADecibel))
                    )
                    : new(Math.Max(0, Value + (Slope * (db - Db) * NepersInADecibel / Math.Log(2))), RateStatus.Approximate)
            ) with
            {
                Slope = Slope,
            };
    }
}
