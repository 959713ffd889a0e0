namespace NomaBer.Studies;

/// <summary>What a user asks of a figure.</summary>
internal sealed record FigureOptions
{
    public string? Title { get; init; }

    public string[] UserNames { get; init; } = [];

    /// <summary>The name of the factor that runs across.</summary>
    public string? Across { get; init; }

    /// <summary>Each is NAME=VALUES.</summary>
    public string[] Shown { get; init; } = [];

    /// <summary>The name of the factor that has a panel for each value.</summary>
    public string? Panels { get; init; }

    public AxisOptions X { get; init; } = new("x");

    public AxisOptions Y { get; init; } = new("y");

    public LegendPlace Legend { get; init; }

    public double WidthInches { get; init; } = 3.5;

    /// <summary>The whole figure's height over its width.</summary>
    public double? HeightRatio { get; init; }

    public FontFamily Font { get; init; }

    /// <summary>Reads the user's own curves for a selection, and tells of anything that it leaves out.</summary>
    public Func<Selection, Action<string>, List<OwnCurve>> Overlays { get; init; } = (_, _) => [];

    /// <summary>The refusal of an option.</summary>
    public static InvalidInputException Error(string option, string message) => new($"--{option}: {message}", option);
}

/// <summary>What a user asks of the axis with that letter.</summary>
internal sealed record AxisOptions(string Letter)
{
    public string? Label { get; init; }

    public double[]? Limits { get; init; }

    public bool? IsLogarithmic { get; init; }

    public FigureAxis Apply(FigureAxis axis)
    {
        if (axis.Categories.Length > 0 && (Limits is not null || IsLogarithmic is not null))
        {
            throw FigureOptions.Error(
                Letter + (Limits is null ? "scale" : "lim"),
                "this axis holds words; leave it out, or choose among them with --show"
            );
        }

        if (axis.IsLogarithmic && (Limits?[0] ?? axis.Low) is <= 0 and var low)
        {
            throw FigureOptions.Error(
                Letter + (Limits is null ? "scale" : "lim"),
                $"{Numbers.Format(low)} has no place on a logarithmic axis; give --{Letter}lim above 0, or --{Letter}scale linear"
            );
        }

        return axis with
        {
            Label = Label ?? axis.Label,
            Low = Limits?[0] ?? axis.Low,
            High = Limits?[1] ?? axis.High,
            IsFixed = Limits is not null,
        };
    }

    /// <summary>Refuses limits that hold nothing of some curves.</summary>
    public void CheckHolds(IEnumerable<IEnumerable<double>> values)
    {
        var curves = values.Where(curve => curve.Any()).Select(curve => (Least: curve.Min(), Most: curve.Max())).ToList();
        if (
            Limits is [var low, var high]
            && curves.Count > 0
            && !curves.Exists(curve => curve.Most >= low && curve.Least <= high)
        )
        {
            throw FigureOptions.Error(
                Letter + "lim",
                Invariant(
                    $"nothing lies from {low:g6} to {high:g6}; the values run from {curves.Min(curve => curve.Least):g3} to {curves.Max(curve => curve.Most):g3}"
                )
            );
        }
    }
}

internal enum LegendPlace
{
    Best,
    LowerLeft,
    UpperRight,
    UpperLeft,
    LowerRight,
    Below,
    None,
}

internal enum FontFamily
{
    Serif,
    Sans,
}
