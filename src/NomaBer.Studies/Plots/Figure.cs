namespace NomaBer.Studies;

/// <summary>What a figure shows, apart from any file format.</summary>
/// <param name="X">The horizontal axis of its panels.</param>
/// <param name="Y">The vertical one.</param>
/// <param name="Subplots">Its panels.</param>
/// <param name="Keys">The legend's entries, in groups that stay together.</param>
internal sealed record Figure(FigureAxis X, FigureAxis Y, IReadOnlyList<Subplot> Subplots, IReadOnlyList<LegendKey[]> Keys)
{
    /// <summary>Its title, size, font and legend's place.</summary>
    public FigureOptions Options { get; init; } = new();

    /// <summary>Whether the work was cancelled before every point was finished, which the heading then says.</summary>
    public bool IsPartial { get; init; }

    /// <summary>Whether its panels are square, without a grid, and each with its own ticks.</summary>
    public bool IsDiagram { get; init; }

    /// <summary>What its reader should know, one line each.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public string? Heading => IsPartial ? $"(partial result) {Options.Title}".TrimEnd() : Options.Title;

    /// <summary>The words that may be a user's own.</summary>
    public IEnumerable<string> Words =>
        ((string?[])[Heading, X.Label, Y.Label, .. X.Categories, .. Subplots.Select(subplot => subplot.Title)])
            .Concat(Keys.SelectMany(group => group).Select(key => key.Label))
            .OfType<string>();
}

/// <summary>One panel.</summary>
internal sealed record Subplot(string? Title, IReadOnlyList<Trace> Traces)
{
    /// <summary>Words in the plane, each above its point.</summary>
    public IReadOnlyList<Note> Notes { get; init; } = [];

    /// <summary>In a diagram: the limits of both axes on either side of 0, where those of the figure are not fixed.</summary>
    public double? Reach { get; init; }

    /// <summary>In a diagram whose panels show different things: its own axes, each with its title.</summary>
    public (FigureAxis X, FigureAxis Y)? Axes { get; init; }
}

internal sealed record Note(double X, double Y, string Text);

/// <summary>An entry of the legend, which shows the line and the marker of a look.</summary>
internal sealed record LegendKey(string Label, Look Look);
