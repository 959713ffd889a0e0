using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace NomaBer.Studies;

/// <summary>Reads back the CSV and JSON results of <c>ber</c>: of any size as they were written, or as a spreadsheet saves them again.</summary>
internal sealed class ResultFile
{
    // Up to here a file is read whole, and a CSV may have been edited. This is far below the most rows that Sheet takes.
    private const int LargestWhole = 4 << 20;

    private readonly string path;
    private readonly List<ResultRow> rows = [];
    private readonly SettingSet recorded = new();
    private ResultColumns? columns;

    private ResultFile(string path) => this.path = path;

    public ResultTable Table => columns!.Table with { Rows = rows };

    /// <summary>The settings that a JSON result records.</summary>
    public JsonObject? Study { get; private set; }

    /// <summary>False for a JSON result of work that was cancelled.</summary>
    public bool IsComplete { get; private set; } = true;

    /// <summary>What its study asked of its figure. The rows stay of use where a file of the user's own curves is gone.</summary>
    public FigureOptions Look
    {
        get
        {
            recorded.Files.StudyFolder = Path.GetDirectoryName(path);
            var files = recorded.Items(FigureSettings.Overlay.Name).ToLookup(file => File.Exists(recorded.Files.Find(file)));
            var look = FigureSettings.Read(recorded.With(FigureSettings.Overlay.Name, [.. files[true]]));
            return look with
            {
                Overlays = (selection, warn) =>
                {
                    files[false].ToList().ForEach(file => warn($"the overlay {Text.Quote(file)} that {path} names is not here, and is left out"));
                    return look.Overlays(selection, warn);
                },
            };
        }
    }

    /// <summary>Its users' gains and powers, where it records them whole.</summary>
    public Link? Link
    {
        get
        {
            try
            {
                return StudyPlan.ReadLink(recorded.With(MethodOptions.Measured.Name, Names.Of(Metric.Rate)), needsPowers: false).Link;
            }
            catch (InvalidInputException)
            {
                return null;
            }
        }
    }

    /// <summary>The settings that tell which user is near, or has more power.</summary>
    private static IEnumerable<Setting> Placing => UserSettings.All.Where(setting => !setting.NamesFiles && setting != CellSettings.Rule);

    public static ResultFile Read(string path)
    {
        var file = new ResultFile(path);
        var large = InputFile.OpenIfLarger(path, LargestWhole);
        using var stream = large?.Utf8;
        string opening = large?.Opening ?? "";
        if (JsonFile.LooksLikeJson(opening))
        {
            file.ReadJson(stream!);
        }
        else if (opening.Split('\n')[0].Contains(",user,order,method,"))
        {
            file.ReadPlainCsv(stream!);
        }
        else if (InputFile.ReadText(path) is var text && JsonFile.LooksLikeJson(text))
        {
            file.ReadJson(new MemoryStream(Encoding.UTF8.GetBytes(text)));
        }
        else if (text.Split('\n', 2)[0] is var header && header.Contains(",case,") && header.Contains(",user,order,method,"))
        {
            // A case's name may hold anything, which a reader of edited files would take for a comment or a separator.
            file.ReadPlainCsv(new MemoryStream(Encoding.UTF8.GetBytes(text)));
        }
        else
        {
            file.ReadLines(TextLines.Of(path, text, isWordy: true));
        }

        return file.rows.Count > 0 ? file : throw file.NoRows();
    }

    /// <summary>The answer that was saved, with its figure. Its text is the plain table, since the study is not run again.</summary>
    public Answer ToAnswer()
    {
        var data = Table.ToData() with { Study = Study, IsComplete = IsComplete };
        return new(data, writer => TextGrid.Write(writer, data))
        {
            Draw = options => ResultChart.Of([(null, Table)], Link).Draw(options),
            Look = Look,
            IsOfStudy = true,
            Warnings = IsComplete ? [] : [$"{path} is the partial result of an interrupted run"],
        };
    }

    private InvalidInputException NoRows() => new($"{path} holds no rows under 'results'; give a file that nomaber ber --output wrote");

    /// <summary>A title or a note may stand around the table. A line below the names that has any part of a row must be a whole one.</summary>
    private void ReadLines(List<SheetLine> lines)
    {
        var sheet = Sheet.Find(path, lines, "line", isWordy: true);
        string[] names = [.. sheet.Header?.Select(name => name.ToLowerInvariant()) ?? []];
        columns = new(path, names);
        bool IsHeader(SheetLine line) => line.Cells.Contains("method", StringComparer.OrdinalIgnoreCase);
        bool IsPartOfRow(SheetLine line) =>
            line.Cells.Intersect(MethodSettings.MethodNames).Any() || line.Width * 2 > names.Length || Cell.Number(line.FirstCell) is not null;
        var below = lines.SkipWhile(line => !IsHeader(line)).Where(line => !line.IsComment && !IsHeader(line) && IsPartOfRow(line));
        foreach (var row in sheet.Rows.UnionBy(below, line => line.Number).OrderBy(line => line.Number))
        {
            Add("line", row.Number, row.Cells);
        }
    }

    private void ReadPlainCsv(Stream utf8)
    {
        using var reader = new StreamReader(utf8);
        columns = new(path, reader.ReadLine()!.Split(',', StringSplitOptions.TrimEntries));
        for (int number = 2; reader.ReadLine() is { } line; number++)
        {
            if (line.AsSpan().ContainsAnyExcept(", ") && line[0] != '#')
            {
                Add("line", number, line.Contains('"') ? DataTable.CellsOf(line) : line.Split(',', StringSplitOptions.TrimEntries));
            }
        }
    }

    private void ReadJson(Stream utf8)
    {
        string[] names = [];
        var entries = JsonFile.Read(path, utf8, row =>
        {
            names =
                row.ValueKind != JsonValueKind.Object ? throw NoRows()
                : columns is null ? [.. row.EnumerateObject().Select(cell => cell.Name)]
                : names;
            columns ??= new(path, names);
            Add("result", rows.Count + 1, Array.ConvertAll(names, name => row.TryGetProperty(name, out var cell) ? cell.ToString() : ""));
        });
        IsComplete = !entries.Exists(entry => entry is ("complete", { ValueKind: JsonValueKind.False }));
        var study = entries.Find(entry => entry.Name == "study").Value;
        Study = study.ValueKind == JsonValueKind.Object ? JsonObject.Create(study) : null;
        foreach (var setting in Study is null ? [] : (Setting[])[.. FigureSettings.WithTitle, .. Placing])
        {
            if (study.TryGetProperty(setting.Name, out var value) && value.ValueKind != JsonValueKind.Null)
            {
                recorded.Add(setting.Name, JsonFile.ReadingText(path, () => JsonStudy.Items(path, setting.Name, value)), [setting], path);
            }
        }
    }

    private void Add(string place, int number, string[] cells)
    {
        try
        {
            rows.Add(columns!.ToRow(cells));
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException(Invariant($"{path} {place} {number}: {error.Message}"));
        }

        // No curve has more rows than a study has points.
        Selection.CheckCount(Math.Ceiling((double)rows.Count / Numbers.MostPoints), atLeast: true);
    }
}
