namespace NomaBer.Studies;

/// <summary>The labelled and the minor ticks of an axis.</summary>
internal sealed record Ticks(double[] Values, string[] Labels, double[] Minor)
{
    private const int MostDecadesWithMinorTicks = 8;

    /// <summary>Round values, with at most so many gaps between them.</summary>
    public static Ticks Of(FigureAxis axis, double gaps)
    {
        if (axis.Categories.Length > 0)
        {
            return new([.. axis.Categories.Select((_, place) => (double)place)], axis.Categories, []);
        }

        double[] values = axis.IsLogarithmic && axis.High >= 10 * axis.Low * (1 - 1e-9) ? [] : Round(axis, gaps);
        return values.Length > 0 ? new(values, Array.ConvertAll(values, Spell), []) : Decades(axis, gaps);
    }

    private static double[] Round(FigureAxis axis, double gaps)
    {
        double least = Math.Max((axis.High - axis.Low) / Math.Max(gaps, 2), axis.IsWhole && axis.High - axis.Low >= 1 ? 1 : 0);
        double decade = Math.Pow(10, Math.Floor(Math.Log10(least)));
        double step = decade * ((double[])[1, 2, 5, 10]).First(factor => factor * decade >= least * (1 - 1e-9));
        double first = Math.Floor(axis.Low / step);
        return [.. Enumerable.Range(0, (int)gaps + 4).Select(index => (first + index) * step).Where(axis.Holds).Distinct()];
    }

    private static Ticks Decades(FigureAxis axis, double gaps)
    {
        int lowest = (int)Math.Floor(Math.Log10(axis.Low) + 1e-9);
        int highest = (int)Math.Floor(Math.Log10(axis.High) + 1e-9);

        // Powers of ten are short, and may stand closer than other numbers.
        int step = (int)Math.Ceiling((highest - lowest) / Math.Max(2, 1.4 * gaps));
        var decades = Enumerable.Range(lowest, highest - lowest + 1);
        int[] labelled = [.. decades.Where(decade => (highest - decade) % step == 0 && axis.Holds(Math.Pow(10, decade)))];
        var minor =
            from decade in step > 1 || highest - lowest > MostDecadesWithMinorTicks ? [] : decades
            from digit in Enumerable.Range(2, 8)
            select digit * Math.Pow(10, decade);
        return new(
            Array.ConvertAll(labelled, decade => Math.Pow(10, decade)),
            Array.ConvertAll(labelled, MathText.PowerOfTen),
            [.. minor.Where(axis.Holds)]
        );
    }

    private static string Spell(double value)
    {
        string[] parts = Invariant($"{value:0.#########e0}").Split('e');
        string words = value == 0 || Math.Abs(value) is >= 1e-4 and < 1e5
            ? Invariant($"{value + 0:g10}")
            : $"{parts[0]}×{MathText.PowerOfTen((int)Numbers.ParseWhole(parts[1]))}";
        return words.Replace('-', '−');
    }
}
