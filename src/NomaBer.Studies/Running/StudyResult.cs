namespace NomaBer.Studies;

/// <summary>The rows that a study gave.</summary>
public sealed class StudyResult
{
    internal StudyResult(Study study, ErrorRates?[] results)
    {
        Study = study;
        List<ResultRow> rows = [];
        foreach (var (job, rates) in study.Jobs.Zip(results))
        {
            FinishedJobs += rates is null ? 0 : 1;
            ResultRow Row(int user, ErrorRate rate) => new(job.Noise.Db, job.Swept, user + 1, job.Uplink.Order, job.Method.Name, rate);
            rows.AddRange(
                rates is null ? []
                : study.Methods.ByPosition
                    ? rates.Positions.Select(at => Row(at.User, at.Rate) with { Position = at.Position + 1, PositionProbability = at.Probability })
                : rates.Users.Select((rate, user) => Row(user, rate))
            );
        }

        Table = new(study.Plan.Unit, [.. study.Plan.Sweeps.Select(sweep => sweep.Target)], study.Methods.Metric, study.Methods.ByPosition, rows);
    }

    /// <summary>One row for each finished point, order, method and user.</summary>
    public IReadOnlyList<ResultRow> Rows => Table.Rows;

    /// <summary>False where the run was cancelled before every point was finished.</summary>
    public bool IsComplete => FinishedJobs == Study.Jobs.Count;

    /// <summary>What turned up in the run, such as rates that missed their precision.</summary>
    public IReadOnlyList<string> Warnings => [.. StudyWarnings.After(Study, Rows)];

    internal Study Study { get; }

    internal ResultTable Table { get; }

    internal int FinishedJobs { get; }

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
}
