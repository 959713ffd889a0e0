namespace NomaBer.Studies;

/// <summary>A figure of the report that is some ordinary studies, drawn together.</summary>
/// <param name="Id">Its name in file names and in --only.</param>
/// <param name="Section">The heading that it stands under.</param>
/// <param name="Caption">What it shows.</param>
/// <param name="Studies">Each study's options, as on the command line.</param>
internal sealed record StudyPanel(string Id, string Section, string Caption, params string[] Studies)
{
    /// <summary>Which rows are shown.</summary>
    public Func<ResultRow, bool> Shows { get; init; } = _ => true;

    /// <summary>Another name and zero for the x axis, where the paper's differs from the swept setting.</summary>
    public (string Label, double Zero)? Across { get; init; }

    /// <summary>The studies' rows, side by side, with each study's modulations as one more column.</summary>
    public Panel Draw(IReadOnlyList<StudyResult> results)
    {
        var tables = results
            .Select(result =>
                (
                    Name: (string?)string.Join(" and ", result.Study.Plan.Link.Users.Select(user => user.Modulation).Distinct()),
                    Table: result.Table with
                    {
                        Rows = [.. result.Rows.Where(Shows)],
                    }
                )
            )
            .ToList();
        var data = new DataTable(
            [.. tables[0].Table.Columns, "modulation"],
            tables.SelectMany(entry => entry.Table.ToData().Rows.Select(row => (object?[])[.. row, entry.Name]))
        );
        ResultTable Moved(ResultTable table) =>
            Across is var (_, zero) ? table with { Rows = [.. table.Rows.Select(row => row with { Swept = [row.Swept[0] - zero] })] } : table;
        var figure = ResultChart.Of([.. tables.Select(entry => (entry.Name, Moved(entry.Table)))]).Draw(new() { X = new("x") { Label = Across?.Label } });
        return new(Id, Section, Caption, data, figure) { Commands = [.. results.Select(result => StudyRecord.Command(result.Study))] };
    }
}
