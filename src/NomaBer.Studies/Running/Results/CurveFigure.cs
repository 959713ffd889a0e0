namespace NomaBer.Studies;

/// <summary>Turns result tables into a figure: which axis runs across, and which rows make a curve.</summary>
internal static class CurveFigure
{
    public const int MostCurves = 64;

    /// <summary>Draws tables together; each has a name if there are several.</summary>
    public static Figure Of(IReadOnlyList<(string? Name, ResultTable Table)> tables, string? title)
    {
        var first = tables[0].Table;
        int axis = AxisOf(first);
        string xLabel = AxisLabel(first, axis);
        if (
            tables.FirstOrDefault(entry => entry.Table.Metric != first.Metric || AxisLabel(entry.Table, AxisOf(entry.Table)) != xLabel) is
            (var odd, { } other)
        )
        {
            throw new InvalidInputException(
                $"{odd} holds {other.Quantity.InPrint} against {AxisLabel(other, AxisOf(other))}, but {tables[0].Name} {first.Quantity.InPrint} against {xLabel}; draw them apart"
            );
        }

        var curves = tables.SelectMany(entry => Curves(entry.Name, entry.Table)).ToList();
        CheckCount(curves.Count);
        string yLabel = first.Heading;
        if (!first.Quantity.IsProbability)
        {
            return CurveStyles.Draw(xLabel, yLabel, curves) with { Title = title, IsLogarithmic = false, StartsAtZero = true };
        }

        // Bounds that lie below the axis would show only in the legend.
        double bottom = Math.Pow(10, CurveStyles.Draw(xLabel, yLabel, curves).Decades().Lowest);
        curves.ForEach(curve => curve.Marks.RemoveAll(mark => mark.IsUpperBound && mark.Y < bottom));
        return CurveStyles.Draw(xLabel, yLabel, curves) with { Title = title };
    }

    /// <summary>Refuses, before it is run, a study with more curves than a figure can tell apart.</summary>
    public static void Check(Study study)
    {
        var lengths = study.Plan.Sweeps.Where(sweep => sweep.Target.IsNumeric).Select(sweep => sweep.Values.Length);
        double across = lengths.Append(study.Plan.Snrs!.Values.Length).Max();
        int users = study.Plan.Link.Users.Count;
        int Rows(Job job) => users * (study.Methods.ByPosition && !job.Link.TakesTurns && new FixedRanking(job.Link).Link.Order != DecodingOrder.Fixed ? users : 1);
        CheckCount(study.Jobs.Sum(job => Rows(job) + (study.HasTotal ? 1.0 : 0)) / across);
    }

    public static void CheckCount(double curves, bool atLeast = false)
    {
        if (curves > MostCurves)
        {
            throw new InvalidInputException(
                Invariant($"the figure would hold {(atLeast ? "at least " : "")}{curves:0} curves, past the limit of {MostCurves}; sweep fewer values, or save a CSV instead")
            );
        }
    }

    private static double Coordinate(ResultRow row, int axis) => axis == 0 ? row.SnrDb : row.Swept[axis - 1];

    /// <summary>The axis with the most numbers runs across: 0 for the SNR, which wins a tie, or a sweep from 1.</summary>
    private static int AxisOf(ResultTable table) =>
        Enumerable
            .Range(0, table.Sweeps.Length + 1)
            .Where(axis => axis == 0 || table.Sweeps[axis - 1].IsNumeric)
            .MaxBy(axis => table.Rows.DistinctBy(row => Coordinate(row, axis)).Count());

    private static (string Name, string? Unit) AxisName(ResultTable table, int axis) =>
        axis == 0 ? (table.Axis.Label, table.Axis.Measure) : (table.Sweeps[axis - 1].Label, table.Sweeps[axis - 1].Unit);

    private static string AxisLabel(ResultTable table, int axis) =>
        AxisName(table, axis) is (var name, { } unit) ? $"{name} ({unit})" : AxisName(table, axis).Name;

    private static IEnumerable<Curve> Curves(string? name, ResultTable table)
    {
        int across = AxisOf(table);
        var legends = table.Sweeps.Select((sweep, index) => sweep.InPrint(table.Rows.Select(row => row.SweptText[index]))).ToList();
        string Value(ResultRow row, int axis) =>
            axis == 0 ? $"{table.Axis.Label} {Numbers.Format(row.SnrDb)} {table.Axis.Measure}" : legends[axis - 1][row.SweptText[axis - 1]];

        // An axis with one value tells nothing apart, unless there are several tables.
        bool Tells(int axis) => name is not null || table.Rows.Any(row => Coordinate(row, axis) != Coordinate(table.Rows[0], axis));
        int[] others = [.. Enumerable.Range(0, table.Sweeps.Length + 1).Where(axis => axis != across && Tells(axis))];
        return table
            .Rows.GroupBy(row => (row.User, row.Position, row.Order, Place: string.Join(", ", others.Select(axis => Value(row, axis))), row.Method))
            .Select(rows => new Curve(
                [
                    name ?? "",
                    rows.First().UserName,
                    Invariant($"{rows.Key.Position:position 0}"),
                    Names.Of(rows.Key.Order),
                    rows.Key.Place,
                ],
                rows.Key.Method,
                rows.Any(row => row.Estimate.Trials is not null),
                [.. rows.Select(row => Mark.Of(Coordinate(row, across), row.Estimate)).OrderBy(mark => mark.X)]
            ));
    }
}
