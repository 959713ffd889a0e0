namespace NomaBer.Studies;

/// <summary>The rows that a study gave.</summary>
public sealed class StudyResult
{
    private readonly (Job Job, Estimates Rates)[] finished;

    /// <summary>A job that has no result shows its draft, if it has one, and does not count as finished.</summary>
    internal StudyResult(Study study, Estimates?[] results, Estimates?[]? drafts = null)
    {
        (Job, Estimates)[] Known(IEnumerable<Estimates?> values) => [.. study.Jobs.Zip(values).Where(pair => pair.Second is not null)!];
        Study = study;
        finished = Known(results);
        Table = TableOf(study, (drafts is null ? finished : Known(results.Zip(drafts, (result, draft) => result ?? draft))).SelectMany(RowsOf));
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

    /// <summary>This complete result as that of a study with the same jobs.</summary>
    internal StudyResult For(Study other) => new(other, [.. finished.Select(each => each.Rates)]);

    internal Chart ToChart() => ResultChart.Of([(null, Table)], Study.Plan.Link);

    internal Answer ToAnswer() =>
        new(Table.ToData() with { Study = StudyRecord.Of(Study), IsComplete = IsComplete }, writer => TerminalTable.Write(writer, this))
        {
            Draw = options => ToChart().Draw(options),
            Look = Study.Look,
            IsOfStudy = true,
            Warnings = Warnings,
        };

    /// <summary>Refuses, before it is run, a study whose figure cannot be drawn as asked. Its rows stand in with no values.</summary>
    internal static void CheckFigure(Study study)
    {
        var blank = new Estimate(1, RateStatus.Ok);
        IEnumerable<ResultRow> Rows(Job job)
        {
            var users = Enumerable.Range(0, job.Link.Users.Count);
            var ranking = job.Method.ByPosition && !job.Link.TakesTurns ? new FixedRanking(job.Link) : null;
            var positions =
                from user in users
                from position in ranking?.Link.Order is null or DecodingOrder.Fixed ? [ranking?.Ranked(user) ?? user] : users
                select new PositionEstimate(user, position, 1, blank);
            return RowsOf((job, new(job.Method, job.Link, users.Select(_ => blank), positions, blank)));
        }

        ResultChart.Of([(null, TableOf(study, study.Jobs.SelectMany(Rows)))], study.Plan.Link).Check(study.Look);
    }

    private static ResultTable TableOf(Study study, IEnumerable<ResultRow> rows)
    {
        var sweeps = study.Plan.Sweeps.Select(sweep => sweep.Target);
        SweepTarget[] columns = study.Cases[0].Name is null ? [.. sweeps] : [SweepTarget.Case, .. sweeps];
        return new(study.Plan.Axis, columns, study.Plan.Metric, study.Methods.ByPosition, [.. rows])
        {
            HasMeanPowers = study.Jobs.Any(job => !job.Link.PowerRule.IsFixed),
        };
    }

    /// <summary>A user's mean power where no trial changes it. In turns it has the sum for its share of the time.</summary>
    private static Estimate? SteadyPower(Link link, int user)
    {
        double? power = link.TakesTurns ? link.Powers.Average() : link.PowersByPosition && link.Users.Count > 1 ? SettledPower() : link.Powers[user];
        double? SettledPower() => link.Pool is not null && new FixedRanking(link) is { Link.Order: DecodingOrder.Fixed } ranking ? link.Powers[ranking.Ranked(user)] : null;
        return power is { } known ? new(known, RateStatus.Ok) { Low = known, High = known } : null;
    }

    private static IEnumerable<ResultRow> RowsOf((Job Job, Estimates Rates) result)
    {
        var (job, rates) = result;
        ResultRow Row(int user, Estimate rate) =>
            new(job.AxisValue, job.Point.Numbers, user, job.Link.Order, job.Method.Name, job.Method.Quantity, rate)
            {
                SweptText = job.Point.Texts,
                MeanPower = user == ResultRow.AllUsers ? null : rates.MeanPowers?[user - 1] ?? SteadyPower(job.Link, user - 1),
            };
        var rows = job.Method.ByPosition
            ? rates.Positions.Select(at => Row(at.User + 1, at.Estimate) with { Position = at.Position + 1, PositionProbability = at.Probability })
            : rates.Users.Select((rate, user) => Row(user + 1, rate));
        return job.Point.Plan.HasTotal ? rows.Append(Row(ResultRow.AllUsers, rates.Total)) : rows;
    }
}
