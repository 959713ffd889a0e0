using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace NomaBer.Studies;

/// <summary>Reads back the CSV or JSON of any command. Only a study's rows hold its figure.</summary>
internal static class SavedAnswer
{
    private const int LargestWhole = 4 << 20;

    // A result has one of these columns for its command: a design, or else check, channels or constellation.
    private static readonly string[] OfDesigns = ["min_power_ratio_db", "floor", "ceiling", "gain_over_threshold"];
    private static readonly string[] OfOthers = ["verdict", "probability", "paper", "term", "in_phase"];

    // Columns of text that can look like a number, or be empty.
    private static readonly string[] OfWords = ["label", "mistakes"];

    public static Answer Read(string path)
    {
        try
        {
            return ResultFile.Read(path).ToAnswer();
        }
        catch (InvalidInputException error)
        {
            return ReadTable(path) is var data && data.Rows.Any() ? ToAnswer(data)
                : error.Setting != ResultColumns.Lacking ? throw new InvalidInputException(error.Message)
                : throw new InvalidInputException($"{path} does not have the columns of any result; give a .csv or .json that nomaber saved, or for a curve of your own use check");
        }
    }

    private static bool AreKnown(string[] columns) => columns.Intersect([.. OfDesigns, .. OfOthers]).Any();

    private static Answer ToAnswer(DataTable data)
    {
        // A design's range stands before its own columns, with the SNR first; in the arrays that comes last.
        string[] range = data.Columns.Intersect(OfDesigns).Any() ? [.. data.Columns.TakeWhile(column => column != "user" && column != OfDesigns[0])] : [];
        var snrs = range.Intersect(SnrAxis.All.Select(axis => axis.Column));
        int verdict = Array.IndexOf(data.Columns, "verdict");
        return new(data, writer => TextGrid.Write(writer, data))
        {
            Axes = range.Length == 0 ? [] : [.. range.Except(snrs), .. snrs, .. data.Columns.Intersect(["user"])],
            Verdict = verdict < 0 ? [] : [data.Rows.First()[verdict] is "agrees" ? "Your curve agrees with ours." : "Your curve differs from ours."],
        };
    }

    /// <summary>It has no rows unless its columns are known.</summary>
    private static DataTable ReadTable(string path)
    {
        var large = InputFile.OpenIfLarger(path, LargestWhole);
        string text = large?.Opening ?? InputFile.ReadText(path);
        using var stream = large?.Utf8 ?? new MemoryStream(Encoding.UTF8.GetBytes(text));
        return JsonFile.LooksLikeJson(text) ? ReadJson(path, stream) : ReadCsv(path, stream);
    }

    private static DataTable ReadJson(string path, Stream utf8)
    {
        var (columns, rows) = ((string[])[], new List<object?[]>());
        var entries = JsonFile.Read(path, utf8, row =>
        {
            columns = columns.Length == 0 && row.ValueKind == JsonValueKind.Object ? [.. row.EnumerateObject().Select(cell => cell.Name)] : columns;
            object? Cell(string column) => row.TryGetProperty(column, out var cell) ? DataTable.CellOf(cell) : throw Incomplete(path, "result", rows.Count + 1);
            rows.AddRange(AreKnown(columns) ? [Array.ConvertAll(columns, Cell)] : []);
        });
        var study = entries.Find(entry => entry.Name == "study").Value;
        return new(columns, rows) { Study = study.ValueKind == JsonValueKind.Object ? JsonObject.Create(study) : null };
    }

    private static DataTable ReadCsv(string path, Stream utf8)
    {
        using var reader = new StreamReader(utf8);
        var (columns, rows) = (DataTable.CellsOf(reader.ReadLine() ?? ""), new List<object?[]>());
        static object? Cell(string column, string text) =>
            OfWords.Contains(column) || SweepTarget.OfColumn(column)?.Setting is { Shape.IsNumeric: false } ? DataTable.Unguarded(text)
            : text == "" ? null
            : Numbers.TryParse(text, out double number) ? number
            : text;
        for (int number = 2; AreKnown(columns) && reader.ReadLine() is { } line; number++)
        {
            string[] cells = DataTable.CellsOf(line);
            rows.AddRange(line.Trim() == "" ? [] : cells.Length == columns.Length ? [[.. columns.Zip(cells, Cell)]] : throw Incomplete(path, "line", number));
        }

        return new(columns, rows);
    }

    private static InvalidInputException Incomplete(string path, string place, int number) =>
        new(Invariant($"{path} {place} {number} does not have a cell for each column; mend or remove it"));
}
