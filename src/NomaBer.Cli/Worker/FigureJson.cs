using System.Text.Json.Nodes;

namespace NomaBer.Cli;

/// <summary>A page with its styles spelt out, for Matplotlib. Places are shares of the page from its lower left corner.</summary>
internal static class FigureJson
{
    public static JsonObject Of(Page page) =>
        new()
        {
            ["inches"] = List(page.Width / 72, page.Height / 72),
            ["font"] = Names.Of(page.Figure.Options.Font),
            ["is_diagram"] = page.Figure.IsDiagram,
            ["title"] = Of(page, page.Heading),
            ["panels"] = List(page.Areas.Select(area => Of(page, area))),
            ["legend"] = page.Legend is { } legend ? Of(page, legend) : null,
        };

    private static JsonArray List(params IEnumerable<double> values) => [.. values.Select(value => (JsonNode)value)];

    private static JsonArray List(IEnumerable<JsonNode?> items) => [.. items];

    private static JsonObject Of(Page page, Label label) =>
        new() { ["text"] = string.Join('\n', label.Lines.Select(TexText.ForMatplotlib)), ["size"] = page.Type.SizeOf(label.Size) };

    private static JsonObject Of(Page page, PlotArea area) =>
        new()
        {
            ["box"] = List(area.Box.Left / page.Width, 1 - (area.Box.Bottom / page.Height), area.Box.Width / page.Width, area.Box.Height / page.Height),
            ["title"] = Of(page, area.Title),
            ["x"] = Of(page, area.X),
            ["y"] = Of(page, area.Y),
            ["traces"] = List(area.Traces.Select(trace => new JsonObject
            {
                ["look"] = Of(trace.Look),
                ["points"] = List(trace.Line.Concat(trace.Marks).Select(mark => List(mark.X, mark.Y, mark.Low ?? mark.Y, mark.High ?? mark.Y))),
            })),
            ["notes"] = List(area.Notes.Select(note => new JsonObject { ["at"] = List(note.X, note.Y), ["label"] = Of(page, new Label([note.Text], area.NoteSize, 0)) })),
        };

    private static JsonObject Of(Page page, Ruler ruler) =>
        new()
        {
            ["label"] = Of(page, ruler.Title),
            ["limits"] = List(ruler.Axis.Low, ruler.Axis.High),
            ["is_log"] = ruler.Axis.IsLogarithmic,
            ["is_words"] = ruler.Axis.Categories.Length > 0,
            ["ticks"] = List(ruler.Ticks.Values),
            ["minor_ticks"] = List(ruler.Ticks.Minor),
            ["tick_labels"] = List(ruler.TickLabels.Select(label => Of(page, label)["text"]!.DeepClone())),
            ["tick_size"] = page.Type.SizeOf(Page.TickSize),
        };

    private static JsonObject Of(Page page, Legend legend)
    {
        var host = legend.Host ?? page.Areas[^1];

        // Matplotlib fills a legend column by column, to equal lengths.
        var entries = from column in legend.Columns from row in Enumerable.Range(0, legend.Rows) select column.ElementAtOrDefault(row);
        return new()
        {
            ["panel"] = page.Areas.ToList().IndexOf(host),
            ["at"] = List((legend.Pin.X - host.Box.Left) / host.Box.Width, (host.Box.Bottom - legend.Pin.Y) / host.Box.Height),
            ["anchor"] = List(legend.Anchor.X, legend.Anchor.Y),
            ["columns"] = legend.Columns.Length,
            ["entries"] = List(entries.Select(entry =>
                new JsonObject { ["label"] = Of(page, entry?.Label ?? new([], Page.KeySize, 0)), ["look"] = Of(entry?.Look ?? Look.None) })),
        };
    }

    private static JsonObject Of(Look look) =>
        new()
        {
            ["colour"] = $"#{look.Colour}",
            ["line_colour"] = $"#{look.LineColour}",
            ["width"] = look.Width,
            ["dashes"] = List(look.Dashes),
            ["outline"] = look.Marker is null ? null : List(look.Marker.Outline.Select(corner => List(corner.X, corner.Y))),
            ["size"] = look.Size,
            ["edge"] = look.Edge,
            ["is_filled"] = look.IsFilled,
        };
}
