namespace NomaBer.Studies;

/// <summary>One entry of a legend: a line for analysis, markers for simulation, or both.</summary>
/// <param name="Label">Its text, or null to keep it out of the legend.</param>
/// <param name="Colour">Its place in <see cref="Palette.Colours"/>.</param>
internal sealed record Trace(string? Label, int Colour)
{
    public IReadOnlyList<(double X, double Y)> Line { get; init; } = [];

    public IReadOnlyList<Mark> Marks { get; init; } = [];

    /// <summary>Its place in <see cref="Palette.Dashes"/>.</summary>
    public int Dash { get; init; }

    /// <summary>Its place in <see cref="Palette.Markers"/>; below 0 for small dots.</summary>
    public int Marker { get; init; }

    /// <summary>Whether a thin line joins the markers, as there is no formula beside them to lead the eye.</summary>
    public bool JoinsMarks { get; init; }

    /// <summary>The points of that thin line. An upper bound is no measurement, and is not joined.</summary>
    public IReadOnlyList<(double X, double Y)> Joined =>
        [.. Marks.Where(mark => JoinsMarks && !mark.IsUpperBound).Select(mark => (mark.X, mark.Y))];

    /// <summary>Whether its legend entry shows a line. A trace with no data at all is the key to a line style.</summary>
    public bool HasLine => Line.Count > 1 || Marks.Count == 0;
}
