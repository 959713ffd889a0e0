namespace NomaBer.Studies;

/// <summary>Values with the factors that tell them apart, before anyone has chosen how to draw them.</summary>
/// <param name="yLabel">What the values are.</param>
/// <param name="isLogarithmic">Whether they span decades.</param>
/// <param name="factors">One of users, one of methods, and others, of which the first numeric one runs across in a tie.</param>
internal sealed class Chart(string yLabel, bool isLogarithmic, params Factor[] factors)
{
    public string YLabel => yLabel;

    public bool IsLogarithmic => isLogarithmic;

    public Factor[] Factors => factors;

    public List<Point> Points { get; } = [];

    /// <summary>Further points, which are drawn while the factor of that name runs across.</summary>
    public List<(string Across, OwnCurve Curve)> Additions { get; } = [];

    /// <summary>Whether a linear axis starts at 0, as one of decibels does not.</summary>
    public bool StartsAtZero { get; init; } = true;

    /// <summary>What a user's own file must hold to be drawn on it, where that is a metric.</summary>
    public Metric? Metric { get; init; }

    /// <summary>The link, where it is known, by which such a file may name its users as near and far.</summary>
    public Link? Link { get; init; }

    /// <summary>Adds a value, with its key on each factor; null where it has none.</summary>
    public void Add(Mark value, params object?[] keys) =>
        Points.Add(new([.. factors.Select((factor, place) => keys[place] is { } key ? factor.LevelOf(key) : null)], value));

    public Figure Draw(FigureOptions options) => ChartFigure.Of(new(this, options));

    /// <summary>Refuses all that can be told without the values.</summary>
    public void Check(FigureOptions options)
    {
        var selection = new Selection(this, options);
        options.Overlays(selection, _ => { });
        var up = options.Y.Apply(new(yLabel, 0.1, 1) { IsLogarithmic = options.Y.IsLogarithmic ?? isLogarithmic });
        if (options.HeightRatio is not null)
        {
            Page.Of(new(selection.X, up, [.. selection.Pages.Select(panel => new Subplot(panel?.Label, []))], []) { Options = options });
        }
    }

    /// <summary>A value, and its level on each factor.</summary>
    public sealed record Point(Level?[] Levels, Mark Value);
}

/// <summary>Points from outside a chart.</summary>
/// <param name="Label">Their entry in the legend, which those of several users may share.</param>
/// <param name="Marks">The points.</param>
internal sealed record OwnCurve(string Label, IReadOnlyList<Mark> Marks)
{
    /// <summary>Whose they are, if that is known.</summary>
    public Level? User { get; init; }

    /// <summary>The one panel that they belong in; null for all.</summary>
    public Level? Panel { get; init; }
}
