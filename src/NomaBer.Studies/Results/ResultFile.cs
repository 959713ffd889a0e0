using System.Text.Json;

namespace NomaBer.Studies;

/// <summary>Reads back the CSV and JSON results of <c>ber</c>, also after a spreadsheet has saved them again.</summary>
internal static class ResultFile
{
    public static (ResultTable Table, string? Title) Read(string path)
    {
        string text = InputFile.ReadText(path);
        var (columns, rows, title) = JsonStudy.LooksLikeJson(text) ? FromJson(path, text) : FromCsv(path, text);
        var unit = columns.Contains("esn0_db") ? SnrUnit.EsN0 : SnrUnit.EbN0;
        string[] sweeps = [.. columns.Intersect(Sweep.NamesFor(Limits.Users).Select(Sweep.ColumnOf))];
        var table = new ResultTable(unit, sweeps, columns.Contains("ser") ? Metric.Ser : Metric.Ber, columns.Contains("position"), []);
        if (table.Columns.Except(columns).FirstOrDefault() is { } missing)
        {
            throw new InvalidInputException(
                $"{path} is not a result of nomaber ber: it has no column '{missing}'; to draw a curve of your own, use nomaber check --plot"
            );
        }

        return (
            table with
            {
                Rows =
                [
                    .. rows.Select(row =>
                        ToRow(table, $"{path} {row.Place}", column => row.Cells.ElementAtOrDefault(Array.IndexOf(columns, column)) ?? "")
                    ),
                ],
            },
            title
        );
    }

    private static (string[] Columns, List<(string Place, string[] Cells)> Rows, string? Title) FromCsv(string path, string text)
    {
        var sheet = Sheet.Parse(path, text);
        return (
            [.. sheet.Header?.Select(name => name.ToLowerInvariant()) ?? []],
            [.. sheet.Rows.Select(row => (Invariant($"line {row.Line}"), row.Cells))],
            null
        );
    }

    private static (string[] Columns, List<(string Place, string[] Cells)> Rows, string? Title) FromJson(string path, string text)
    {
        using var document = JsonStudy.Parse(path, text);
        var root = document.RootElement;
        if (
            !root.TryGetProperty("results", out var results)
            || results.ValueKind != JsonValueKind.Array
            || results.GetArrayLength() == 0
            || results.EnumerateArray().Any(row => row.ValueKind != JsonValueKind.Object)
        )
        {
            throw new InvalidInputException($"{path} holds no rows under 'results'; give a file that nomaber ber --output wrote");
        }

        string[] columns = [.. results[0].EnumerateObject().Select(cell => cell.Name)];
        string[] Cells(JsonElement row) => Array.ConvertAll(columns, column => row.TryGetProperty(column, out var cell) ? cell.ToString() : "");
        string? title =
            root.TryGetProperty("study", out var study) && study.ValueKind == JsonValueKind.Object && study.TryGetProperty("title", out var given)
                ? given.ToString()
                : null;
        return (columns, [.. results.EnumerateArray().Select((row, index) => (Invariant($"result {index + 1}"), Cells(row)))], title);
    }

    private static ResultRow ToRow(ResultTable table, string place, Func<string, string> cell)
    {
        double Number(string column) =>
            Cell.Number(cell(column))
            ?? throw new InvalidInputException($"{column} is {Text.Quote(cell(column))}, not a number; mend or remove the row");
        double Share(string column) => Limits.CheckRange(Number(column), 0, 1, $"a {column}");
        double? Optional(string column, Func<string, double> read) => Cell.IsMissing(cell(column)) ? null : read(column);
        long? Count(string column) => Cell.IsMissing(cell(column)) ? null : (long)(Cell.Count(cell(column)) ?? Number(column));
        try
        {
            var rate = new ErrorRate(Share(Names.Of(table.Metric)), Names.Parse<RateStatus>(cell("status")))
            {
                Low = Optional("low", Share),
                High = Optional("high", Share),
                Trials = Count("trials"),
                Errors = Count("errors"),
            };
            int user = (int)Limits.CheckRange(Number("user"), 1, Limits.Users, "a user");
            double snr = Limits.CheckDecibels(Number(table.Columns[0]), "an SNR");
            return new(
                snr,
                Array.ConvertAll(table.SweepColumns, Number),
                user,
                Names.Parse<DecodingOrder>(cell("order")),
                Names.Choose(cell("method"), MethodSettings.MethodNames, name => name),
                rate
            )
            {
                Position = table.ByPosition ? (int)Number("position") : null,
                PositionProbability = table.ByPosition ? Number("position_probability") : null,
            };
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException($"{place}: {error.Message}");
        }
    }
}
