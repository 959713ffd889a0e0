namespace NomaBer.Studies;

/// <summary>An axis with its limits.</summary>
internal sealed record FigureAxis(string Label, double Low, double High)
{
    // A curve that falls further than this would leave all else too small to see, so only its top is shown.
    private const int MostDecades = 40;
    private const int DecadesOfAPlunge = 12;

    public bool IsLogarithmic { get; init; }

    /// <summary>Whether the user gave the limits, so that no room may be added for the legend.</summary>
    public bool IsFixed { get; init; }

    /// <summary>Whether its ticks must be whole numbers.</summary>
    public bool IsWhole { get; init; }

    /// <summary>For an axis of words: those at 0, 1, 2 and so on.</summary>
    public string[] Categories { get; init; } = [];

    /// <summary>An axis that just holds some values.</summary>
    public static FigureAxis Across(string label, IReadOnlyCollection<double> values, bool isLogarithmic = false)
    {
        var (low, high) = values.Count == 0 ? (1, 1) : (values.Min(), values.Max());
        if (isLogarithmic)
        {
            return new(label, low / (high > low ? 1 : 10), high * (high > low ? 1 : 10)) { IsLogarithmic = true };
        }

        double margin =
            high > low ? 0
            : low % 1 == 0 ? 1
            : Math.Abs(low) / 2;

        // An end that just misses a round number, as 0.99 does, takes it.
        double unit = Math.Pow(10, Math.Floor(Math.Log10(high - low + margin)));
        double Rounded(double end, double round) =>
            Math.Abs(round - end) is var gap && gap > 1e-9 * unit && gap < 0.03 * (high - low) ? round : end;
        return new(
            label,
            Rounded(low, unit * Math.Floor(low / unit)) - margin,
            Rounded(high, unit * Math.Ceiling(high / unit)) + margin
        )
        {
            IsWhole = values.All(value => value % 1 == 0),
        };
    }

    /// <summary>A linear axis from 0, so that curves can be compared by their heights.</summary>
    public static FigureAxis FromZero(string label, IEnumerable<double> values) =>
        new(label, 0, values.Append(0).Max() is > 1e-300 and var most ? most * 1.05 : 1);

    /// <summary>A linear axis of decibels, with a margin on both sides.</summary>
    public static FigureAxis Around(string label, double[] values)
    {
        double margin = Math.Max(0.5, 0.06 * (values.Max() - values.Min()));
        return new(label, values.Min() - margin, values.Max() + margin);
    }

    /// <summary>Whole decades around some curves.</summary>
    public static FigureAxis OfDecades(string label, IEnumerable<IEnumerable<double>> values)
    {
        var curves = values
            .Select(curve => curve.Where(value => value > 0).ToList())
            .Where(curve => curve.Count > 0)
            .DefaultIfEmpty([0.1])
            .ToList();
        static int Below(double value) => (int)Math.Floor(Math.Log10(value / 1.2));
        double most = curves.Max(curve => curve.Max());
        int highest = (int)Math.Ceiling(Math.Log10(most <= 1 ? Math.Min(1, most * 1.1) : most));
        int lowest = Below(curves.Min(curve => curve.Min()));
        int lowestStart = Below(curves.Min(curve => curve.Max()));
        lowest = lowestStart - lowest > MostDecades ? lowestStart - DecadesOfAPlunge : lowest;
        return new(label, Math.Pow(10, Math.Min(Math.Max(lowest, -301), highest - 1)), Math.Pow(10, highest))
        {
            IsLogarithmic = true,
        };
    }

    /// <summary>Where a value lies, from 0 at the low limit to 1 at the high one.</summary>
    public double Share(double value) => (Stretched(value) - Stretched(Low)) / (Stretched(High) - Stretched(Low));

    /// <summary>The value at such a share.</summary>
    public double At(double share) =>
        double.Lerp(Stretched(Low), Stretched(High), share) is var place && IsLogarithmic ? Math.Pow(10, place) : place;

    public bool Holds(double value) => Share(value) is >= -1e-9 and <= 1 + 1e-9;

    private double Stretched(double value) => IsLogarithmic ? Math.Log10(Math.Max(value, 1e-320)) : value;
}
