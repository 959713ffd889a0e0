namespace NomaBer.Studies;

/// <summary>The findings of a design as rows, text and a figure. Over a range, the columns that say where each row is come first.</summary>
internal sealed class DesignReport
{
    private const string Order = "order";

    private readonly SettingSet settings;
    private readonly List<(DesignCase Case, Finding Found)> all;
    private readonly DesignCase first;
    private readonly SweepTarget[] sweeps;
    private readonly bool hasOrders;

    public DesignReport(SettingSet settings, List<(DesignCase Case, Finding Found)> all)
    {
        this.settings = settings;
        this.all = all;
        first = all[0].Case;
        sweeps =
        [
            .. settings.Has(CaseSetting.Key) ? [SweepTarget.Case] : (SweepTarget[])[],
            .. first.Plan.Sweeps.Select(sweep => sweep.Target),
        ];
        hasOrders = all.Exists(each => each.Case.Plan.Orders.Length > 1);
    }

    private bool HasLevels => first.Level is not null && !first.IsAlone;

    public Answer ToAnswer()
    {
        var (columns, rows) = Table(all.SelectMany(each => each.Found.Rows.Select(row => Place(each.Case).Concat(row))));
        var chart = new Lazy<Chart>(() => first.IsAlone && all[0].Found.Alone is { } alone ? alone() : ToChart());
        string[] leading = [.. Place(first).Select(cell => cell.Column)];
        return new(new(columns, rows) { Study = StudyRecord.Of(settings) }, Write)
        {
            Draw = options => chart.Value.Draw(options) is var figure && Undrawn() is { } line ? figure with { Warnings = [.. figure.Warnings, line] } : figure,
            Axes = first.IsAlone
                ? []
                : [.. leading.Skip(HasLevels ? 1 : 0), .. leading.Take(HasLevels ? 1 : 0), .. columns.Intersect(["user"])],
            Warnings = [.. Warnings()],
        };
    }

    /// <summary>Rows under all the names that any of them has.</summary>
    private static (string[] Names, List<T?[]> Rows) Table<T>(IEnumerable<IEnumerable<(string Name, T Cell)>> rows)
    {
        var cells = rows.Select(row => row.ToDictionary()).ToList();
        string[] names = [.. rows.SelectMany(row => row.Select(cell => cell.Name)).Distinct()];
        return (names, cells.ConvertAll(row => Array.ConvertAll(names, row.GetValueOrDefault)));
    }

    private static string InPrint(object? cell) => cell is double number ? Numbers.InPrint(number) : Text.OneLine(DataTable.Format(cell));

    private static bool HasValue((DesignCase Case, Finding Found) each) => each.Found.Drawn.Points.Exists(point => point.Access == each.Case.Link.Access);

    private IEnumerable<(string Column, object? Cell)> Place(DesignCase at) =>
        [
            .. HasLevels ? [(first.Plan.Axis.Column, at.Level)] : ((string, object?)[])[],
            .. sweeps.Select(
                (sweep, index) => (sweep.Column, sweep.IsNumeric ? at.Point.Numbers[index] : (object?)at.Point.Texts[index])
            ),
            .. hasOrders ? [(Order, Names.Of(at.Link.Order))] : ((string, object?)[])[],
        ];

    private string Where(DesignCase at) =>
        string.Join(", ", Place(at).Select(cell => $"{cell.Column} {InPrint(cell.Cell)}"));

    /// <summary>A line that only some points have names the first of them.</summary>
    private IEnumerable<string> Warnings() =>
        from each in all
        from line in each.Found.Warnings
        group each.Case by line into points
        let more = points.Count() > 1 ? Invariant($" and {points.Count() - 1} more") : ""
        select points.Count() >= all.Count ? points.Key : $"at {Where(points.First())}{more}: {points.Key}";

    private IEnumerable<string> Preamble()
    {
        string[] names = FigureSettings.UserNames.Read(settings, []);
        var cases = all.Select(each => each.Case)
            .GroupBy(each => settings.Has(CaseSetting.Key) ? each.Point.Texts[0] : null);
        IEnumerable<string> Lines(IEnumerable<DesignCase> points) =>
            [
                .. Conventions.Of([.. points.Select(each => each.Plan)], names, powersAreFree: !points.First().HasPowers),
                .. points.Select(each => Conventions.Of(each.Method, [each.Plan.Link])).Distinct(),
                .. points
                    .GroupBy(each => each.Link.Order, each => each.Link)
                    .Select(links => $"With the {Conventions.Of(links.Key, links)}{(first.IsAlone ? ':' : '.')}"),
            ];
        return Conventions.OfCases([.. cases.Select(each => (each.Key, Lines(each).ToList()))]);
    }

    private void Write(TextWriter writer)
    {
        var found = all[0].Found;
        bool isSummary = all.TrueForAll(each => each.Found.Summary is not null);
        var preamble = isSummary
            ? all.Select(each => each.Found.Summary!).Distinct().Where(_ => first.IsAlone)
            : Preamble();
        preamble.ToList().ForEach(writer.WriteLine);
        if (!(isSummary && first.IsAlone))
        {
            string[] headings =
            [
                .. HasLevels ? [first.Plan.Axis.Heading] : (string[])[],
                .. sweeps.Select(sweep => $"{sweep.Label} {sweep.Unit}".Trim()),
                .. hasOrders ? ["Order"] : (string[])[],
            ];
            IEnumerable<(string, string)> Leading(DesignCase at) =>
                headings.Zip(Place(at), (heading, cell) => (heading, InPrint(cell.Cell)));
            var (header, lines) = Table(
                all.SelectMany(each => each.Found.Lines.Select(line => Leading(each.Case).Concat(line)))
            );
            writer.Write(isSummary ? "" : writer.NewLine);
            TextGrid.Write(
                writer,
                header,
                lines.Select(line => Array.ConvertAll(line, cell => cell ?? "")),
                Math.Max(1, headings.Length)
            );
            writer.WriteLine();
        }

        string[] closing =
        [
            .. first.IsAlone ? found.Conclusion : [],
            .. from each in all
            from line in each.Found.Remarks
            group each.Case by line into points
            select points.Count() >= all.Count ? points.Key : $"From {Where(points.First())}: {points.Key}",
            first.IsAlone ? "To confirm it:" : $"To confirm the rows at {Where(first)}:",
            found.Confirmation,
        ];
        Array.ForEach(closing, writer.WriteLine);
    }

    private string? Undrawn() =>
        all.FindAll(each => !first.IsAlone && !HasValue(each)) is [var (at, _), ..] missing
            ? Invariant($"{missing.Count} point(s), from {Where(at)}, are infeasible or have no floor, and are not drawn")
            : null;

    private Chart ToChart()
    {
        var axis = all[0].Found.Drawn.Axis;
        if (!all.Exists(HasValue) || all.Exists(each => each.Found.Drawn.Axis.Label != axis.Label))
        {
            string why = all.Exists(HasValue) ? "values of several kinds" : "no value, as it is infeasible or has no floor";
            throw FigureOptions.Error("plot", $"this design has {why}, and so no figure; read its table");
        }

        // Turns are drawn only beside a curve of the design's own, for which they would else be taken.
        string CurveOf(DesignCase at) => string.Join('\n', at.Point.Texts.Where((_, index) => !sweeps[index].IsNumeric).Append($"{at.Link.Order}"));
        var curves = all.Where(HasValue).Select(each => CurveOf(each.Case)).ToHashSet();

        // Users in turns stand beside the design, unless a sweep or a case puts them there.
        bool compares = all.TrueForAll(each => !each.Case.Link.TakesTurns);
        var access = new SweepTarget(StudySettings.Sharing, null);
        Factor[] factors =
        [
            ResultChart.OfSnr(first.Plan.Axis),
            .. sweeps.Select((sweep, index) => ResultChart.Of(sweep, all.Select(each => each.Case.Point.Texts[index]))),
            new(Order, "Order", order => ResultChart.OfOrder((DecodingOrder)order)),
            ResultChart.Of(access, [.. Enum.GetValues<Access>().Select(kind => Names.Of(kind))], isStated: false),
            Factor.OfUsers("Threshold", all.TrueForAll(each => each.Found.Drawn.Axis.IsByPosition) ? "Position" : "User"),
            Factor.OfMethods(ResultChart.OfMethod),
        ];
        var chart = new Chart(axis.Label, axis.IsLogarithmic, factors) { StartsAtZero = !axis.IsInDecibels };
        foreach (var (at, found) in all.Where(each => curves.Contains(CurveOf(each.Case))))
        {
            var swept = sweeps.Select(
                (sweep, index) => sweep.IsNumeric ? at.Point.Numbers[index] : (object)at.Point.Texts[index]
            );
            foreach (
                var (user, way, value) in found.Drawn.Points.Where(point => compares || point.Access == at.Link.Access)
            )
            {
                string method = found.Summary is not null
                    ? "exact"
                    : (way == at.Link.Access ? at.Method : at.MethodFor(at.InTurns)).Name;
                chart.Add(
                    new(0, value),
                    [at.Level, .. swept, at.Link.Order, compares ? Names.Of(way) : null, user, method]
                );
            }
        }

        return chart;
    }
}
