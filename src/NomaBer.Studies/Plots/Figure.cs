namespace NomaBer.Studies;

/// <summary>What a figure shows, apart from any file format.</summary>
/// <param name="XLabel">The label of the x axis.</param>
/// <param name="YLabel">The label of the y axis.</param>
/// <param name="Traces">The lines and markers.</param>
internal sealed record Figure(string XLabel, string YLabel, IReadOnlyList<Trace> Traces)
{
    public string? Title { get; init; }

    /// <summary>Whether the work was cancelled before every point was finished, which the heading then says.</summary>
    public bool IsPartial { get; init; }

    public string? Heading => IsPartial ? $"(partial result) {Title}".TrimEnd() : Title;

    /// <summary>The words that may be a user's own.</summary>
    public IEnumerable<string> Words => Traces.Select(trace => trace.Label).Append(Title).OfType<string>();

    /// <summary>What all the legend's entries have in common, such as which methods the lines and markers are.</summary>
    public string? Key { get; init; }

    /// <summary>Whether the y axis is logarithmic, as it is for error rates.</summary>
    public bool IsLogarithmic { get; init; } = true;

    /// <summary>Whether a linear y axis begins at 0, so that its curves can be compared by their heights.</summary>
    public bool StartsAtZero { get; init; }

    /// <summary>Words placed in the plane, above their points. A figure with any is a diagram: square, and without a grid.</summary>
    public IReadOnlyList<(double X, double Y, string Text)> Notes { get; init; } = [];

    public bool HasBounds => Traces.Any(trace => trace.Marks.Any(mark => mark.IsUpperBound));

    /// <summary>The powers of ten that enclose the data, but for curves that plunge so far that all else would be lost to the eye.</summary>
    public (int Lowest, int Highest) Decades()
    {
        const int MostDecades = 40;
        const int DecadesOfAPlunge = 12;
        var curves = Traces
            .Select(trace => trace.Line.Select(point => point.Y).Concat(trace.Marks.Select(mark => mark.Y)).Where(value => value > 0).ToList())
            .Where(values => values.Count > 0)
            .DefaultIfEmpty([0.1])
            .ToList();
        int highest = Math.Min(0, (int)Math.Ceiling(Math.Log10(curves.Max(values => values.Max()) * 1.1)));
        int Below(double value) => (int)Math.Floor(Math.Log10(value / 1.2));
        int lowest = Below(curves.Min(values => values.Min()));
        int lowestStart = Below(curves.Min(values => values.Max()));
        lowest = lowestStart - lowest > MostDecades ? lowestStart - DecadesOfAPlunge : lowest;
        return (Math.Clamp(lowest, -301, highest - 1), highest);
    }
}
