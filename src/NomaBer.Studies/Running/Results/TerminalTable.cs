namespace NomaBer.Studies;

/// <summary>A study's result for people: the conventions, then a block for each order with the users side by side.</summary>
internal static class TerminalTable
{
    private const int MostRateColumns = 4;

    public static void Write(TextWriter writer, StudyResult result)
    {
        var study = result.Study;
        foreach (string line in Preamble(study))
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

    /// <summary>The lines above the blocks.</summary>
    public static IEnumerable<string> Preamble(Study study)
    {
        bool counts = study.Methods.ByPosition
            && study.Jobs.Any(job => job is { Method: SimulationMethod, Link.TakesTurns: false } && new ScaledLink(job.Link, job.Noise, job.Method.Metric).CountsPositions);
        List<string> Lines(StudyCase of) =>
            [
                .. Conventions.Of([.. of.Points.Select(point => point.Plan)], study.UserNames),
                .. of.MethodsUsed.Select(method => Conventions.Of(method, of.Jobs.Where(job => job.Method == method).Select(job => job.Link))),
            ];
        return
        [
            .. Conventions.OfCases([.. study.Cases.Select(each => (each.Name, Lines(each)))]),
            .. counts ? ["A simulated P is the share of the trials that had the position."] : (string[])[],
        ];
    }

    /// <summary>Methods share a block while it stays narrow; many users are split over several.</summary>
    public static IEnumerable<Block> Blocks(StudyResult result)
    {
        int users = result.Study.Users;
        bool together = users * result.Study.MethodsUsed.DistinctBy(method => method.Name).Count() <= MostRateColumns;
        string Title(DecodingOrder order) =>
            $"{result.Table.Heading}, " + Conventions.Of(order, result.Study.Jobs.Select(job => job.Link).Where(link => link.Order == order));
        int Part(ResultRow row) => ((row.User == ResultRow.AllUsers ? users : row.User) - 1) / MostRateColumns;
        return result
            .Rows.GroupBy(row => (row.Order, Method: together ? "" : row.Method, Part(row)))
            .Select(rows => ToBlock(Title(rows.Key.Order), result, [.. rows], Cell))
            .Concat(MeanPowers(result))
            .Concat(Slopes(result));
    }

    /// <summary>What a rule spends.</summary>
    private static IEnumerable<Block> MeanPowers(StudyResult result)
    {
        bool isInDbm = result.Table.Axis == SnrAxis.TransmitPower;
        string Spent(ResultRow row) =>
            (row.MeanPower!.Low == row.MeanPower.High ? Invariant($"{row.MeanPower.Value:g4}") : row.MeanPower.InDecimals())
            + (isInDbm && row.MeanPower.Value > 0 ? Invariant($" ({row.SnrDb + Decibel.FromLinear(row.MeanPower.Value):0.00} dBm)") : "");
        var known = result.Rows.Where(row => result.Table.HasMeanPowers && row.MeanPower is not null).Select(row => row with { Position = null });
        return known
            .GroupBy(row => (row.Order, Part: (row.User - 1) / MostRateColumns))
            .Select(rows => ToBlock($"Mean transmit power, as a coefficient, {Names.Of(rows.Key.Order)} order", result, [.. rows], Spent));
    }

    /// <summary>What each asymptote is: a limit, or a line with its slope.</summary>
    private static IEnumerable<Block> Slopes(StudyResult result)
    {
        var (table, quantity) = (result.Table, result.Table.Quantity);
        string Words(Estimate line) =>
            line.Slope switch
            {
                null => "no line",
                0 => $"{quantity.LimitName} {quantity.PrintWithUnit(line)}",
                _ when quantity.IsProbability => Invariant($"diversity order {line.Slope:0.###}"),
                _ => Invariant($"gains {line.Slope:g4} bit/s/Hz as the SNR doubles"),
            };
        string[] Line(ResultRow row) =>
        [
            .. Swept(table, row),
            Names.Of(row.Order),
            row.UserName(result.Study.UserNames) + Invariant($"{row.Position:' in position '0}"),
            Words(row.Estimate),
        ];
        var lines = result.Rows.Where(row => row.Method == "asymptote").DistinctBy(row => (row.SweptText, row.Order, row.User, row.Position));
        string[] header = [.. table.Sweeps.Select(Heading), "Order", "User", "At a high SNR"];
        return lines.Any() ? [new("Asymptotes", header, lines.Select(Line), table.Sweeps.Length)] : [];
    }

    private static IEnumerable<string> Swept(ResultTable table, ResultRow row) =>
        table.Sweeps.Select((sweep, index) => sweep.IsNumeric ? Numbers.InPrint(row.Swept[index]) : Text.OneLine(row.SweptText[index]));

    private static string Heading(SweepTarget sweep) => $"{sweep.Label} {sweep.Unit}".Trim();

    private static Block ToBlock(string title, StudyResult result, List<ResultRow> rows, Func<ResultRow, string> cell)
    {
        var table = result.Table;
        var columns = rows.DistinctBy(row => (row.User, row.Method)).OrderBy(row => (row.User == ResultRow.AllUsers, row.User)).ToList();
        var simulated = rows.Where(row => row.Estimate.Trials is not null).Select(row => row.Method).Distinct().ToList();
        string[] axes =
        [
            table.Axis.Heading,
            .. table.Sweeps.Select(Heading),
        ];
        string[] leading = table.ByPosition ? [.. axes, "Position"] : axes;

        string[] Place(ResultRow row) =>
            [Numbers.InPrint(row.SnrDb), .. Swept(table, row), .. table.ByPosition ? [Invariant($"{(object?)row.Position ?? "any"}")] : (string[])[]];
        string[] Line(IEnumerable<ResultRow> point) =>
            [
                .. Place(point.First()),
                .. columns.Select(column => point.FirstOrDefault(row => (row.User, row.Method) == (column.User, column.Method)) is { } row ? cell(row) : ""),
                .. simulated.Select(method => Invariant($"{point.FirstOrDefault(row => row.Method == method)?.Estimate.Trials:0.0e0}")),
            ];
        return new(
            title,
            [
                .. leading,
                .. columns.Select(column => $"{column.UserName(result.Study.UserNames)} {column.Method}"),
                .. simulated.Select(method => simulated.Count > 1 ? $"Trials {method}" : "Trials"),
            ],
            rows.GroupBy(row => (row.SnrDb, string.Join('\n', row.SweptText), row.Position)).Select(Line),
            leading.Length
        );
    }

    private static string Cell(ResultRow row) =>
        row.InPrint + Mark(row) + (row.PositionProbability is { } probability ? Invariant($" (P = {probability:g3})") : "");

    private static string Mark(ResultRow row) => row.Estimate.Status is RateStatus.MaxTrials or RateStatus.MaxDraws or RateStatus.ToleranceNotMet ? " *" : "";

    /// <summary>A titled table of text, whose leading columns say where each row is.</summary>
    public sealed record Block(string Title, string[] Header, IEnumerable<string[]> Rows, int Leading);
}
