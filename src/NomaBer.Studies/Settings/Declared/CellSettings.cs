namespace NomaBer.Studies;

/// <summary>The settings of what a trial draws in a cell beside places and fades: shadows, ranks and powers.</summary>
internal static class CellSettings
{
    private static readonly (string[], string) NeedsRanks = (
        ["ranks"],
        "give the ranks that are served, such as 1,3, or leave it out"
    );

    public static UserSetting<int> Ranks { get; } =
        new(
            "ranks",
            Shapes.Whole(1, Limits.Pool, "a rank"),
            "Serve these ranks out of a pool, 1 being the weakest. The gains, distances, fading and shadowing are then the pool's.",
            WithRanks
        )
        {
            CountsUsers = true,
            IdleOn = AmongEquals,
            Example = "1,2",
            AxisLabel = "Rank",
            FormLabel = "Rank (1 is weakest)",
            Described = (plans, user) =>
                plans.First().Link.Pool is null
                    ? null
                    : $"rank {Numbers.Span(plans.Select(plan => (double)plan.Link.Users[user].Rank!), Numbers.Format)}",
        };

    /// <summary>They come before the gains, whose length they make that of the pool.</summary>
    public static IReadOnlyList<Setting> OfPool { get; } =
    [
        Ranks,
        new Setting<int>(
            "pool",
            Shapes.Whole(1, Limits.Pool, "a pool"),
            "The users in that pool, up to 1,000. One gain or distance then stands for all."
        )
        {
            Change = WithSize,
            IdleOn = AmongEquals,
            Needs = NeedsRanks,
            Otherwise = "the length of the gains",
            Example = "4",
            AxisLabel = "Users in the pool",
            Symbol = "M",
            FormLabel = "Users in the pool",
        },
        new Setting<RankBy>(
            "rank-by",
            Shapes.OneOf<RankBy>() with
            {
                InPrint = name => $"By {name.Replace('-', ' ')}",
            },
            "Whether the pool is sorted by its channels, or by its mean gains."
        )
        {
            Change = (plan, by) => plan.With(link => link with { Pool = link.Pool! with { By = by } }),
            IdleOn = (link, _) => link.Channels.All(law => law.Fading is NoFading) ? "channels that do not fade" : null,
            Needs = NeedsRanks,
            Otherwise = "channel",
            Example = "mean-gain",
            AxisLabel = "Ranked by",
            FormLabel = "Ranking",
        },
    ];

    public static UserSetting<double> Shadowing { get; } =
        new(
            "shadowing-db",
            Shapes.Decibels,
            "The standard deviation of log-normal shadowing, for each user or one for all. A stated gain is then the median.",
            (plan, deviations) => plan.WithChannels(deviations, (law, db) => law with { Gain = law.Gain.Shadowed(db) })
        )
        {
            IsOfChannels = true,
            Otherwise = "0",
            Example = "6,3",
            AxisLabel = "Shadowing",
            Symbol = "σ",
            FormLabel = "Shadowing (dB, or a list)",
            Described = (plans, channel) =>
                plans.Select(plan => plan.Channels[channel].Gain.ShadowingDb).ToList() is var all && all.Max() > 0
                    ? $"shadowing of {Numbers.Span(all, Numbers.Format)} dB"
                    : null,
        };

    public static Setting<PowerRule> Rule { get; } =
        new(
            "power-rule",
            new("RULE", ParseRule, rule => rule.ToString()) { InPrint = InPrint },
            "How a trial's powers follow its channels: fixed, inverse:α, inverse-mean:α, or on the downlink targets, which takes --target-rate."
        )
        {
            Change = (plan, rule) => plan.With(link => link with { PowerRule = rule }),
            IdleOn = ReceiverSettings.WithoutRivals,
            Otherwise = "fixed",
            Example = "inverse:0.5",
            AxisLabel = "Power rule",
            FormLabel = "Power rule",
            Menu =
            [
                new("fixed", "Fixed powers"),
                new("inverse", "Invert the channel") { Parameter = ("Exponent α (0 to 1)", "0.5") },
                new("inverse-mean", "Invert the mean gain") { Parameter = ("Exponent α (0 to 1)", "0.5") },
                new("targets", "Meet the target rates"),
            ],
            Stated = ("Power rule", plan =>
                plan.Link.TakesTurns || plan.Link.PowerRule.Drawn is not null || (plan.Link.PowerRule.IsFixed && !plan.IsSwept("power-rule"))
                    ? null
                    : (FormattableString)$"{plan.Link.PowerRule}"
            ),
        };

    /// <summary>Whether the rule targets is given or swept, under which every metric needs the target rates.</summary>
    public static bool AsksForTargets(SettingSet settings)
    {
        var swept = settings
            .Items("sweep")
            .Select(Sweep.Split)
            .Where(sweep => Names.Match(Rule.Name, sweep.Name))
            .Select(sweep => sweep.Values ?? "");
        return settings
            .Items(Rule.Name)
            .Concat(swept)
            .Any(text => text.Contains($"{PowerRule.Targets}", StringComparison.OrdinalIgnoreCase));
    }

    private static string? AmongEquals(Link link, ErrorRateMethod _) =>
        link.Pool is { IsAlike: true, IsSettled: true } pool
            ? $"a pool whose {(pool.By == RankBy.Channel ? "channels" : "mean gains")} are all equal"
            : null;

    private static StudyPlan WithRanks(StudyPlan plan, IReadOnlyDictionary<int, int> ranks) =>
        plan.WithEach(ranks, (user, rank) => user with { Rank = rank })
            .With(link => link with { Pool = link.Pool ?? new(link.Users[0].Channel, 1) });

    private static StudyPlan WithSize(StudyPlan plan, int size)
    {
        if (size == plan.Channels.Count)
        {
            return plan with { HasPoolSize = true };
        }

        var resized = plan.Link.Pool!.IsAlike
            ? plan.WithChannelCount(size) with
            {
                HasPoolSize = true,
            }
            : throw new InvalidInputException(
                "a pool of unlike members has the size of their list; to sweep the size, give one gain or distance for all"
            );
        return resized.WithBudget(
            plan.Budget with
            {
                Places = plan.Budget.Places is [var each, ..] ? [.. Enumerable.Repeat(each, size)] : null,
            }
        );
    }

    private static PowerRule ParseRule(string text)
    {
        string[] parts = text.Split(':', 2, StringSplitOptions.TrimEntries);
        string name = Names.Choose(parts[0], ["fixed", "inverse", "inverse-mean", "targets"], word => word);
        return (name, parts.ElementAtOrDefault(1)) switch
        {
            ("fixed", null) => PowerRule.Fixed,
            ("targets", null) => PowerRule.Targets,
            ("inverse", { Length: > 0 } alpha) => PowerRule.Inverse(Numbers.Parse(alpha)),
            ("inverse-mean", { Length: > 0 } alpha) => PowerRule.InverseMean(Numbers.Parse(alpha)),
            ("fixed" or "targets", _) => throw new InvalidInputException(
                $"{Text.Quote(text)} has a number that the rule does not take; write {name}"
            ),
            _ => throw new InvalidInputException(
                $"{Text.Quote(text)} lacks its exponent; give one from 0 to 1, as in {name}:0.5"
            ),
        };
    }

    private static string InPrint(string rule) =>
        rule.Split(':') switch
        {
            ["inverse", var alpha] => $"Channel inversion, α = {alpha}",
            ["inverse-mean", var alpha] => $"Mean-gain inversion, α = {alpha}",
            ["targets"] => "Powers by targets",
            _ => "Fixed powers",
        };
}
