using System.Text.RegularExpressions;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace NomaBer.Studies;

/// <summary>Lays a figure out with OxyPlot, in points, for one IEEE column. The legend goes below the axes, so it hides no data.</summary>
internal static partial class FigureModel
{
    /// <summary>Breaks up ^{ and _{ in users' text, which OxyPlot would read as markup. The canvas leaves it out.</summary>
    public const string Joiner = "\u2060";

    private const double FontSize = 7.5,
        LineWidth = 0.9;
    private const double ThinLineWidth = 0.4;

    // A downward arrow that hangs from a bar at the bound.
    private static readonly ScreenPoint[] BoundOutline =
    [
        new(-1, -0.1),
        new(1, -0.1),
        new(1, 0.1),
        new(0.1, 0.1),
        new(0.1, 0.9),
        new(0.7, 0.9),
        new(0, 2.1),
        new(-0.7, 0.9),
        new(-0.1, 0.9),
        new(-0.1, 0.1),
        new(-1, 0.1),
    ];

    public static PlotModel Create(Figure figure)
    {
        bool diagram = figure.Notes.Count > 0;
        var model = new PlotModel
        {
            Title = figure.Heading is null ? null : Wrapped(figure.Heading),
            TitleFontSize = 8,
            TitlePadding = 2,
            ClipTitle = false,
            DefaultFontSize = FontSize,
            Padding = new OxyThickness(2, 4, 8, 2),
            PlotAreaBorderThickness = new OxyThickness(0.6),
            Culture = System.Globalization.CultureInfo.InvariantCulture,
        };
        var across = new LinearAxis
        {
            Position = AxisPosition.Bottom,
            IntervalLength = 26,
            MinimumPadding = 0.02,
            MaximumPadding = 0.02,
            MinorTickSize = 0,
        };
        across.MinimumMajorStep = figure.Traces.All(trace => trace.Line.All(point => point.X % 1 == 0) && trace.Marks.All(mark => mark.X % 1 == 0))
            ? 1
            : 0;
        model.Axes.Add(Finish(across, figure.XLabel, diagram));
        model.Axes.Add(
            Finish(
                figure.IsLogarithmic
                    ? LogAxis(figure)
                    : new LinearAxis
                    {
                        IntervalLength = figure.StartsAtZero ? 18 : 22,
                        Minimum = figure.StartsAtZero ? 0 : double.NaN,
                        MaximumPadding = diagram ? 0.02 : 0.06,
                        MinorTickSize = 0,
                    },
                figure.YLabel,
                diagram
            )
        );
        model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.BottomLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendTitle = figure.Key is null ? null : Plain(figure.Key),
                LegendTitleFontSize = 6.5,
                LegendFontSize = 6.5,
                LegendSymbolLength = 22,
                LegendItemSpacing = 8,
                LegendLineSpacing = 1,
                LegendMargin = 2,
                LegendPadding = 1,
            }
        );
        foreach (var series in figure.Traces.SelectMany(trace => Draw(trace, figure.IsLogarithmic)))
        {
            model.Series.Add(series);
        }

        if (figure.HasBounds)
        {
            model.Series.Add(Bounds([], OxyColors.Black, "upper bound"));
        }

        foreach (var (x, y, text) in figure.Notes)
        {
            model.Annotations.Add(
                new TextAnnotation
                {
                    TextPosition = new(x, y),
                    Text = text,
                    FontSize = figure.Notes.Count > 16 ? 4.6 : FontSize,
                    StrokeThickness = 0,
                    Offset = new(0, -2.5),
                }
            );
        }

        return model;
    }

    private static DecadeAxis LogAxis(Figure figure)
    {
        var (lowest, highest) = figure.Decades();
        return new DecadeAxis(lowest, highest)
        {
            MinorGridlineStyle = LineStyle.Solid,
            MinorGridlineColor = OxyColor.Parse("#F0F0F0"),
            MinorGridlineThickness = 0.3,
        };
    }

    private static OxyPlot.Axes.Axis Finish(OxyPlot.Axes.Axis axis, string label, bool diagram)
    {
        axis.Title = RatioPattern().Replace(label, "E_$1_/N_0_".Replace('_', SkiaCanvas.Subscript));
        (axis.TickStyle, axis.MajorTickSize, axis.MinorTickSize) = (TickStyle.Inside, 2.5, Math.Min(axis.MinorTickSize, 1.3));
        (axis.AxisTickToLabelDistance, axis.AxisTitleDistance, axis.ClipTitle) = (2, 6, false);
        (axis.MajorGridlineStyle, axis.MajorGridlineColor, axis.MajorGridlineThickness) = (
            diagram ? LineStyle.None : LineStyle.Solid,
            OxyColor.Parse("#D4D4D4"),
            0.4
        );
        axis.LabelFormatter ??= value => Invariant($"{value + 0:g6}").Replace('-', '−');
        return axis;
    }

    private static IEnumerable<LineSeries> Draw(Trace trace, bool logarithmic)
    {
        var colour = OxyColor.Parse("#" + Palette.Colours.At(trace.Colour));
        var measured = trace.Marks.Where(mark => !mark.IsUpperBound).ToList();
        LineSeries Styled(bool line, bool markers, IEnumerable<DataPoint> points) =>
            new()
            {
                ItemsSource = points.ToList(),
                Color = colour,
                StrokeThickness = line ? LineWidth : 0,
                Dashes = Palette.Dashes.At(trace.Dash) is { Length: > 0 } dashes ? Array.ConvertAll(dashes, length => length / LineWidth) : null,
                LineStyle = line ? LineStyle.Solid : LineStyle.None,
                MinimumSegmentLength = 0.3,
                MarkerType =
                    !markers ? MarkerType.None
                    : trace.Marker < 0 ? MarkerType.Circle
                    : Palette.Markers.At(trace.Marker).Shape,
                MarkerSize = trace.Marker < 0 ? 0.7 : 2.1,
                MarkerFill = trace.Marker < 0 || Palette.IsFilled(trace.Marker) ? colour : OxyColors.Transparent,
                MarkerStroke = colour,
                MarkerStrokeThickness = 0.6,
            };

        var entry = Styled(trace.HasLine, trace.Marks.Count > 0, []);
        entry.Title = trace.Label is null ? null : Wrapped(trace.Label);
        var joined = Styled(line: true, markers: false, trace.Joined.Select(point => new DataPoint(point.X, point.Y)));
        foreach (var thin in trace.Joined.Count > 1 ? [entry, joined] : Array.Empty<LineSeries>())
        {
            thin.LineStyle = LineStyle.Solid;
            thin.StrokeThickness = ThinLineWidth;
            thin.Dashes = null;
        }

        yield return entry;
        yield return joined;
        yield return Styled(line: true, markers: trace.Line.Count == 1, trace.Line.Select(point => new DataPoint(point.X, point.Y)));
        yield return Styled(line: false, markers: true, measured.Select(mark => new DataPoint(mark.X, mark.Y)));
        yield return Bounds(trace.Marks.Where(mark => mark.IsUpperBound), colour, null);
        yield return new()
        {
            Color = colour,
            StrokeThickness = 0.6,
            MinimumSegmentLength = 0,
            ItemsSource = measured
                .Where(mark => mark is { Low: not null, High: not null })
                .SelectMany(mark =>
                    new DataPoint[]
                    {
                        new(mark.X, logarithmic ? Math.Max(mark.Low!.Value, mark.Y * 1e-6) : mark.Low!.Value),
                        new(mark.X, mark.High!.Value),
                        DataPoint.Undefined,
                    }
                )
                .ToList(),
        };
    }

    private static LineSeries Bounds(IEnumerable<Mark> marks, OxyColor colour, string? title) =>
        new()
        {
            Title = title,
            ItemsSource = marks.Select(mark => new DataPoint(mark.X, mark.Y)).ToList(),
            LineStyle = LineStyle.None,
            StrokeThickness = 0,
            Color = colour,
            MarkerType = MarkerType.Custom,
            MarkerOutline = BoundOutline,
            MarkerSize = 2.6,
            MarkerFill = colour,
            MarkerStrokeThickness = 0,
        };

    private static string Plain(string text) => text.Replace("{", Joiner + "{", StringComparison.Ordinal);

    private static string Wrapped(string text) => Plain(string.Join('\n', Wrapping.Lines(text)));

    [GeneratedRegex("^E([bs])/N0")]
    private static partial Regex RatioPattern();
}
