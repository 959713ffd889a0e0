using System.Globalization;

namespace NomaBer.Studies;

/// <summary>Numbers and ranges as text, whatever the locale.</summary>
internal static class Numbers
{
    public const int MostPoints = 100_000;

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Format(double value) => (value + 0).ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e');

    /// <summary>The least and the largest value, as in "1.2 to 3.4"; or one of them, where they print alike.</summary>
    public static string Span(IEnumerable<double> values, Func<double, string> format) =>
        string.Join(" to ", new[] { values.Min(), values.Max() }.Select(format).Distinct());

    public static bool TryParse(string text, out double value) =>
        double.TryParse(text.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    public static double Parse(string text) =>
        TryParse(text, out double value)
            ? value + 0
            : throw new InvalidInputException(
                $"{Text.Quote(text)} is not a finite number; give one number, with a point for decimals, such as 0.5 or 1e-3"
            );

    public static long ParseWhole(string text) =>
        long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long whole) ? whole
        : TryParse(text, out double value) && value % 1 == 0 && Math.Abs(value) < 9e18 ? (long)value
        : throw new InvalidInputException($"{Text.Quote(text)} is not a whole number below 9e18; give one such as 4 or 1e9");

    public static int ParseWhole(string text, int least, int most, string what) => (int)Limits.CheckRange(ParseWhole(text), least, most, what);

    /// <summary>A list whose items are values, start:stop or start:step:stop.</summary>
    public static double[] ParseRange(string text)
    {
        List<double> values = [];
        HashSet<double> seen = [];
        foreach (string item in Text.SplitList(text))
        {
            foreach (double value in Expand(item, MostPoints - values.Count))
            {
                values.Add(
                    seen.Add(value) ? value : throw new InvalidInputException($"{Text.Quote(text)} holds {Format(value)} twice; give each value once")
                );
            }
        }

        return [.. values];
    }

    private static IEnumerable<double> Expand(string item, int room)
    {
        var (start, step, stop) = Array.ConvertAll(item.Split(':'), Parse) switch
        {
            [var value] => (value, 1.0, value),
            [var first, var last] => (first, 1.0, last),
            [var first, var by, var last] => (first, by, last),
            _ => throw new InvalidInputException($"{Text.Quote(item)} is not a range; write start:step:stop"),
        };
        double count = Math.Floor(((stop - start) / step) + 1e-9) + 1;
        string? fault =
            step == 0 ? "has a step of 0; give a step such as 2"
            : count < 1 ? "is an empty range; write start:step:stop, with a step that leads from start to stop"
            : count > room ? Invariant($"gives {count:G7} points, past the limit of {MostPoints} in a study; take a larger step")
            : null;
        if (fault is not null)
        {
            throw new InvalidInputException($"{Text.Quote(item)} {fault}");
        }

        // Decimal arithmetic makes 0:0.1:1 give 0.3, not 0.30000000000000004.
        bool inDecimal =
            Math.Abs(start) + Math.Abs(stop) + Math.Abs(step) < 1e20 && Math.Abs(step) > 1e-12 && (start == 0 || Math.Abs(start) > 1e-12);
        return Enumerable
            .Range(0, (int)count)
            .Select(index =>
                index == 0 ? start
                : inDecimal ? Parse(((decimal)start + (index * (decimal)step)).ToString(CultureInfo.InvariantCulture))
                : start + (index * step)
            );
    }
}
