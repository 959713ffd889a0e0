namespace NomaBer.Studies;

/// <summary>The rows that a study gave.</summary>
public sealed class StudyResult
{
    private readonly (Job Job, Estimates Rates)[] finished;

    internal StudyResult(Study study, Estimates?[] results)
    {
        Study = study;
        finished = [.. study.Jobs.Zip(results).Where(pair => pair.Second is not null).Select(pair => (pair.First, pair.Second!))];
        SweepTarget[] sweeps = [.. study.Plan.Sweeps.Select(sweep => sweep.Target)];
        Table = new(study.Plan.Axis, sweeps, study.Methods.Metric, study.Methods.ByPosition, [.. finished.SelectMany(RowsOf)]);
    }

    /// <summary>One row for each finished point, order, method and user.</summary>
    public IReadOnlyList<ResultRow> Rows => Table.Rows;

    /// <summary>False where the run was cancelled before every point was finished.</summary>
    public bool IsComplete => FinishedJobs == Study.Jobs.Count;

    /// <summary>What turned up in the run, such as rates that missed their precision.</summary>
    public IReadOnlyList<string> Warnings => [.. StudyWarnings.After(Study, Rows), .. ChannelWarnings.Of(finished)];

    internal Study Study { get; }

    internal ResultTable Table { get; }

    internal int FinishedJobs => finished.Length;

    /// <summary>Writes the rows as .csv or .json, or draws them as .png, .svg, .pdf or .tex. The file appears whole or not at all.</summary>
    /// <exception cref="InvalidInputException">The file type is not one of these, or the folder cannot be written.</exception>
    public void Save(string path) => ToAnswer().Save(path);

    internal Figure Draw() => CurveFigure.Of([(null, Table)], StudySettings.Title.Read(Study.Settings));

    internal Answer ToAnswer() =>
        new(Table.ToData() with { Study = StudyRecord.Of(Study), IsComplete = IsComplete }, writer => TerminalTable.Write(writer, this))
        {
            Draw = Draw,
            Warnings = Warnings,
        };

    private IEnumerable<ResultRow> RowsOf((Job Job, Estimates Rates) result)
    {
        var (job, rates) = result;
        ResultRow Row(int user, Estimate rate) =>
            new(job.AxisValue, job.Point.Numbers, user, job.Link.Order, job.Method.Name, job.Method.Quantity, rate) { SweptText = job.Point.Texts };
        var rows = Study.Methods.ByPosition
            ? rates.Positions.Select(at => Row(at.User + 1, at.Estimate) with { Position = at.Position + 1, PositionProbability = at.Probability })
            : rates.Users.Select((rate, user) => Row(user + 1, rate));
        return Study.HasTotal ? rows.Append(Row(ResultRow.AllUsers, rates.Total)) : rows;
    }
}
