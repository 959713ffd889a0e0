namespace NomaBer.Studies;

/// <summary>A study's result for people: the conventions, then a block for each order with the users side by side.</summary>
internal static class TerminalTable
{
    private const int MostRateColumns = 4;

    public static void Write(TextWriter writer, StudyResult result)
    {
        var study = result.Study;
        var ofLink = Conventions.Of(study.Plan.Uplink, study.Plan.Unit, study.Plan.IsSwept);
        foreach (string line in ofLink.Concat(study.MethodsUsed.Select(Conventions.Of)))
        {
            writer.WriteLine(line);
        }

        foreach (var block in Blocks(result))
        {
            writer.WriteLine(writer.NewLine + block.Title);
            TextGrid.Write(writer, block.Header, block.Rows, block.Leading);
        }

        if (!result.IsComplete)
        {
            writer.WriteLine(Invariant($"{writer.NewLine}This is a partial result: {result.FinishedJobs} of {study.Jobs.Count} were finished."));
        }

        if (result.Rows.Any(row => Mark(row) != ""))
        {
            writer.WriteLine();
            writer.WriteLine("* less sure than was asked for.");
        }
    }

    /// <summary>Methods share a block while it stays narrow; many users are split over several.</summary>
    public static IEnumerable<Block> Blocks(StudyResult result)
    {
        bool together = result.Study.Plan.Uplink.Users.Count * result.Study.MethodsUsed.Length <= MostRateColumns;
        return result
            .Rows.GroupBy(row => (row.Order, Method: together ? "" : row.Method, Part: (row.User - 1) / MostRateColumns))
            .Select(rows => ToBlock(result.Table, [.. rows]));
    }

    private static Block ToBlock(ResultTable table, List<ResultRow> rows)
    {
        var columns = rows.Select(row => (row.User, row.Method)).Distinct().OrderBy(column => column.User).ToList();
        var simulated = rows.Where(row => row.Rate.Trials is not null).Select(row => row.Method).Distinct().ToList();
        string[] axes =
        [
            $"{Names.InPrint(table.Unit)} dB",
            .. table.Sweeps.Select(sweep => $"{sweep.Label} {sweep.Unit}".Trim()),
        ];
        string[] leading = table.ByPosition ? [.. axes, "Position"] : axes;

        string[] Line(IGrouping<string, ResultRow> point) =>
            [
                .. point.Key.Split(' '),
                .. columns.Select(column => point.FirstOrDefault(row => (row.User, row.Method) == column) is { } row ? Cell(row) : ""),
                .. simulated.Select(method => Invariant($"{point.FirstOrDefault(row => row.Method == method)?.Rate.Trials:0.0e0}")),
            ];
        return new(
            $"{Names.InPrint(table.Metric)}{(table.ByPosition ? " given the position" : "")}, {Conventions.Of(rows[0].Order)}",
            [
                .. leading,
                .. columns.Select(column => Invariant($"User {column.User} {column.Method}")),
                .. simulated.Select(method => simulated.Count > 1 ? $"Trials {method}" : "Trials"),
            ],
            rows.GroupBy(row => string.Join(' ', row.Swept.Prepend(row.SnrDb).Select(Numbers.Format)) + Invariant($" {row.Position}").TrimEnd())
                .Select(Line),
            leading.Length
        );
    }

    private static string Cell(ResultRow row) =>
        row.Rate + Mark(row) + (row.PositionProbability is { } probability ? Invariant($" (P = {probability:g3})") : "");

    private static string Mark(ResultRow row) => row.Rate.Status is RateStatus.MaxTrials or RateStatus.ToleranceNotMet ? " *" : "";

    /// <summary>A titled table of text, whose leading columns say where each row is.</summary>
    public sealed record Block(string Title, string[] Header, IEnumerable<string[]> Rows, int Leading);
}
