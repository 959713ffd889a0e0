using System.Text.Json.Nodes;

namespace NomaBer.Cli;

/// <summary>A figure with its styles spelt out, for a client that draws it with another library.</summary>
internal static class FigureJson
{
    public static JsonObject Of(Figure figure)
    {
        var (lowest, highest) = figure.Decades();
        return new()
        {
            ["x_label"] = figure.XLabel,
            ["y_label"] = figure.YLabel,
            ["title"] = figure.Heading,
            ["key"] = figure.Key,
            ["log_limits"] = figure.IsLogarithmic ? List([Math.Pow(10, lowest), Math.Pow(10, highest)]) : null,
            ["starts_at_zero"] = figure.StartsAtZero,
            ["traces"] = new JsonArray([.. figure.Traces.Select(Of)]),
        };
    }

    private static JsonArray List(IEnumerable<double> values) => [.. values.Select(value => (JsonNode)value)];

    private static JsonArray Points(IEnumerable<double[]> points) => [.. points.Select(point => (JsonNode)List(point))];

    private static JsonNode Of(Trace trace) =>
        new JsonObject
        {
            ["label"] = trace.Label,
            ["colour"] = "#" + Palette.Colours.At(trace.Colour),
            ["dashes"] = List(Palette.Dashes.At(trace.Dash)),
            ["marker"] = trace.Marker < 0 ? "dot" : Palette.Markers.At(trace.Marker).Tex,
            ["has_line"] = trace.HasLine,
            ["joins_marks"] = trace.JoinsMarks,
            ["line"] = Points(trace.Line.Select(point => (double[])[point.X, point.Y])),
            ["marks"] = Points(trace.Marks.Where(mark => !mark.IsUpperBound).Select(mark => (double[])[mark.X, mark.Y, mark.Low ?? mark.Y, mark.High ?? mark.Y])),
            ["bounds"] = Points(trace.Marks.Where(mark => mark.IsUpperBound).Select(mark => (double[])[mark.X, mark.Y])),
        };
}
