namespace NomaBer.Studies;

/// <summary>The answer of <c>design ebn0</c>.</summary>
internal static class SnrAnswer
{
    public static Answer For(SettingSet settings, IProgress<double>? progress, CancellationToken cancellation)
    {
        var metric = MethodOptions.Measured.Read(settings);
        var goal = GoalOf(settings, metric);
        var question = new DesignCase(settings, needsPowers: true, goal.Name);
        double[] targets = Targets(question, goal);
        var users = RequiredSnr.Find(question.Link, targets, question.Unit, question.Method, progress, cancellation).Index();
        string limit = metric == Metric.Rate ? "ceiling" : "floor";
        double? Needed(RequiredSnr need) => need.Noise is { } noise ? question.Plan.ValueAt(noise) : null;
        string Status(RequiredSnr need) =>
            need.IsBelowFloor ? (metric == Metric.Rate ? "above-ceiling" : "below-floor")
            : need.Noise is null ? "out-of-range"
            : Names.Of(need.Estimate.Status);
        var answer = question.Answer(
            new(
                ["user", question.Plan.Axis.Column, "status", limit, Names.Of(question.Method.Metric), .. DesignCase.BoundColumns],
                users.Select(user =>
                    (object?[])
                        [
                            user.Index + 1,
                            Needed(user.Item),
                            Status(user.Item),
                            user.Item.IsBelowFloor ? user.Item.Estimate.Value : null,
                            user.Item.Estimate.Value,
                            .. question.Bounds(user.Item.Estimate),
                        ]
                )
            ),
            ["User", question.Plan.Axis.Heading, "Status", Names.Heading(metric, $" there, or the {limit}")],
            users.Select(user =>
                (string[])[Invariant($"{user.Index + 1}"), InPrint(Needed(user.Item)), Status(user.Item), user.Item.Estimate.ToString()]
            ),
            givenPowers: true,
            metric == Metric.Rate
                ? $"The target rate is {string.Join(", ", (targets.Distinct().Count() == 1 ? targets[..1] : targets).Select(Numbers.Format))} bit/s/Hz."
                : Invariant($"The target {question.MetricName} is {targets[0]:0.###e+00}.")
        );

        // A bound below the target at the end of the range has answered the question.
        var deciding = users.Select(user => user.Item).Where(need => need.Noise is not null || need.Estimate.High > targets[0] || metric == Metric.Rate);
        var reached = new ErrorRates(question.Method, question.Link, users.Select(user => user.Item.Estimate), []);
        answer.Warnings =
        [
            .. answer.Warnings,
            .. question.Doubts(deciding.Select(need => need.Estimate), "their rows may be far off"),
            .. question.ChannelDoubts(question.Link, ErrorFloor.ReadAt(question.Link, question.Unit), reached),
        ];
        return answer;
    }

    private static string InPrint(double? db) => db is { } known ? Invariant($"{Math.Round(known, 3) + 0:0.000}") : "";

    /// <summary>The setting that gives the target of a metric. That of another metric is refused.</summary>
    private static Setting GoalOf(SettingSet settings, Metric metric)
    {
        Setting goal = metric switch
        {
            Metric.Outage => DesignQuestions.TargetOutage,
            Metric.Rate => UserSettings.TargetRates,
            _ => DesignQuestions.Target,
        };
        Setting[] probabilities = [DesignQuestions.Target, DesignQuestions.TargetOutage];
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
        return settings.Blame(goal.Name, () => targets.Select(target => RequiredSnr.CheckTarget(target, question.Plan.Metric)).ToArray());
    }
}
