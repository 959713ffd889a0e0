namespace NomaBer.Studies;

/// <summary>The answer of <c>design ebn0</c>.</summary>
internal static class SnrAnswer
{
    public static Answer For(SettingSet settings, IProgress<double>? progress, CancellationToken cancellation)
    {
        var goal = GoalOf(settings, MethodOptions.Measured.Read(settings));
        var question = new DesignCase(settings, needsPowers: true, goal.Name);
        var (quantity, axis) = (question.Plan.Quantity, question.Plan.Axis);
        double[] targets = Targets(question, goal);
        var needs = RequiredSnr.Find(question.Link, targets, question.Unit, question.Method, progress, cancellation);
        double? OnAxis(Noise? noise) => noise is null ? null : question.Plan.ValueAt(noise);
        string Status(RequiredSnr need) =>
            need.IsBelowFloor ? quantity.PastLimit
            : need.Noise is null ? "out-of-range"
            : Names.Of(need.Estimate.Status);
        string[] lostColumn = needs.Any(need => need.LostAgainAt is not null) ? [$"lost_{axis.Column}"] : [];
        object?[] Row(RequiredSnr need, int user) =>
        [
            user + 1,
            OnAxis(need.Noise),
            Status(need),
            need.IsBelowFloor ? need.Estimate.Value : null,
            need.Estimate.Value,
            .. question.Bounds(need.Estimate),
            .. lostColumn.Select(_ => (object?)OnAxis(need.LostAgainAt)),
        ];
        string[] Line(RequiredSnr need, int user) =>
            [Invariant($"{user + 1}"), InPrint(OnAxis(need.Noise)), Status(need), quantity.Print(need.Estimate)];
        string[] columns =
            ["user", axis.Column, "status", quantity.LimitName, Names.Of(quantity.Metric), .. DesignCase.BoundColumns, .. lostColumn];
        var answer = question.Answer(
            new(columns, needs.Select(Row)),
            ["User", axis.Heading, "Status", quantity.Heading($" there, or the {quantity.LimitName}")],
            needs.Select(Line),
            givenPowers: true,
            goal == UserSettings.TargetRates
                ? $"The target rate is {string.Join(", ", (targets.Distinct().Count() == 1 ? targets[..1] : targets).Select(Numbers.Format))} bit/s/Hz."
                : Invariant($"The target {question.MetricName} is {targets[0]:0.###e+00}.")
        );

        // A bound below the target at the end of the range has answered the question.
        var deciding = needs.Where(need => need.Noise is not null || need.Estimate.High > targets[0] || !quantity.IsProbability);
        var reached = new Estimates(question.Method, question.Link, needs.Select(need => need.Estimate), []);
        var losses =
            from need in needs.Index()
            let lost = OnAxis(need.Item.LostAgainAt)
            where lost is not null
            select Invariant($"user {need.Index + 1} misses the target again from {lost:0.00} {axis.Measure}, as its curve is not monotonic");
        answer.Warnings =
        [
            .. answer.Warnings,
            .. losses,
            .. question.Doubts(deciding.Select(need => need.Estimate), "their rows may be far off"),
            .. question.ChannelDoubts(question.Link, ErrorFloor.ReadAt(question.Link, question.Unit), reached),
        ];
        return answer;
    }

    private static string InPrint(double? db) => db is { } known ? Invariant($"{Math.Round(known, 3) + 0:0.000}") : "";

    /// <summary>The setting that gives the target of a metric. That of another metric is refused.</summary>
    private static Setting GoalOf(SettingSet settings, Metric metric)
    {
        Setting[] probabilities = [DesignQuestions.Target, DesignQuestions.TargetOutage];
        var goal = Array.Find(probabilities, setting => setting.Metrics.Contains(metric)) ?? UserSettings.TargetRates;
        return Array.Find(probabilities, other => other != goal && settings.Has(other.Name)) is { } stray
            ? throw settings.Error(stray.Name, $"it is no target for the metric {Names.Of(metric)}; give --{goal.Name}, or change --metric")
            : goal;
    }

    private static double[] Targets(DesignCase question, Setting goal)
    {
        var (settings, users) = (question.Settings, question.Link.Users);
        var targets = goal is Setting<double> single
            ? users.Select(_ => single.Read(settings))
            : goal.Apply(question.Plan, settings).Link.Users.Select(user => user.TargetRate!.Value);
        return settings.Blame(goal.Name, () => targets.Select(question.Plan.Quantity.CheckTarget).ToArray());
    }
}
