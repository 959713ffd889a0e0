using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace NomaBer.Studies;

/// <summary>Reads back the CSV or JSON of any command. Only a study's rows hold its figure.</summary>
internal static class SavedAnswer
{
    private const int LargestWhole = 4 << 20;
    private const string OfPowers = "gain_over_threshold";

    // A result has one of these columns for its command: a design, or else check, channels or constellation.
    private static readonly string[] OfDesigns = [FloorAnswer.RatioColumn, "floor", "ceiling", OfPowers];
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
        // The range of design power has the SNR, and no powers. In the arrays the SNR comes after the sweeps.
        bool findsPowers = data.Columns.Contains(OfPowers);
        var sweeps = data.Columns.Where(column => SweepTarget.OfColumn(column) is { } sweep && !(findsPowers && UserSettings.OfPowers.Contains(sweep.Setting)));
        var snrs = data.Columns.Intersect(SnrAxis.All.Where(_ => findsPowers).Select(axis => axis.Column));
        string[] range = data.Columns.Intersect(OfDesigns).Any() ? [.. sweeps, .. snrs] : [];
        int verdict = Array.IndexOf(data.Columns, "verdict");
        return new(data, writer => TextGrid.Write(writer, data))
        {
            Axes = range.Length == 0 ? [] : [.. range, .. data.Columns.Intersect(["user"])],
            Verdict = verdict < 0 ? [] : [data.Rows.First()[verdict] is "agrees" ? "Your curve agrees with ours." : "Your curve differs from ours."],
        };
    }

    /// <summary>It has no rows unless its columns are known.</summary>
    private static DataTable ReadTable(string path)
    {
        var large = InputFile.OpenIfLarger(path, LargestWhole);
        string text = large?.Opening ?? InputFile.ReadText(path);
        using var stream = large?.Utf8 ?? new MemoryStream(Encoding.UTF8.GetBytes(text));
        JsonObject? study = null;
        var lines = JsonFile.LooksLikeJson(text) ? JsonLines(path, stream, out study)
            : large is not null || text.Split('\n')[0].Contains(',') ? CsvLines(stream)
            : TextLines.Of(path, text, isWordy: true).Select(line => line.Cells);
        using var next = lines.Select(cells => Array.ConvertAll(cells, cell => cell.Trim())).Where(cells => cells.Any(cell => cell != "")).GetEnumerator();
        string[] columns = next.MoveNext() ? [.. next.Current.Select(name => name.ToLowerInvariant())] : [];
        List<string[]> rows = [];
        while (AreKnown(columns) && next.MoveNext())
        {
            rows.Add(next.Current.Length == columns.Length ? next.Current : throw Fault(path, rows.Count, "it does not have a cell for each column"));
        }

        // Where no ratio matters, the one cell of design floor is empty, and so is its line.
        if (rows.Count == 0 && columns is [FloorAnswer.RatioColumn])
        {
            rows.Add([""]);
        }

        var typed = columns.Index().Where(column => column.Item != "").Select(column => Typed(path, column.Item, rows.ConvertAll(row => row[column.Index]))).ToList();
        return new([.. columns.Where(name => name != "")], [.. rows.Select((_, row) => typed.Select(cells => cells[row]).ToArray())]) { Study = study };
    }

    /// <summary>A column that has a number has nothing else, but for the user all.</summary>
    private static object?[] Typed(string path, string column, List<string> cells)
    {
        bool isText = OfWords.Contains(column) || SweepTarget.OfColumn(column)?.For(cells.FirstOrDefault() ?? "").IsNumeric == false;
        bool hasNumbers = cells.Exists(cell => Cell.Number(cell) is not null);
        object? Value(string cell, int row) =>
            isText ? DataTable.Unguarded(cell)
            : Cell.IsMissing(cell) && (hasNumbers || cell == "") ? null
            : !hasNumbers || cell == ResultTable.AllUsers ? cell
            : Numbers.TryParse(cell, out double plain) ? plain
            : Cell.Number(cell) ?? throw Fault(path, row, $"{column} is {Text.Quote(cell)}, not a number");
        return [.. cells.Select(Value)];
    }

    private static List<string[]> JsonLines(string path, Stream utf8, out JsonObject? study)
    {
        List<string[]> lines = [];
        var entries = JsonFile.Read(path, utf8, row =>
        {
            lines.AddRange(lines.Count == 0 ? [[.. row.EnumerateObject().Select(cell => cell.Name)]] : []);
            string Cell(string column) => row.TryGetProperty(column, out var cell) ? cell.ToString() : throw Fault(path, lines.Count - 1, $"it has no {Text.Quote(column)}");
            lines.AddRange(AreKnown(lines[0]) ? [Array.ConvertAll(lines[0], Cell)] : []);
        });
        study = entries.Find(entry => entry.Name == "study").Value is { ValueKind: JsonValueKind.Object } settings ? JsonObject.Create(settings) : null;
        return lines;
    }

    private static IEnumerable<string[]> CsvLines(Stream utf8)
    {
        using var reader = new StreamReader(utf8);
        while (reader.ReadLine() is { } line)
        {
            yield return DataTable.CellsOf(line);
        }
    }

    private static InvalidInputException Fault(string path, int row, string cause) => new(Invariant($"{path} row {row + 1}: {cause}; mend or remove the row"));
}
