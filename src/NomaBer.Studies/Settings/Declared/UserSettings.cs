namespace NomaBer.Studies;

/// <summary>The settings that describe the users and their powers.</summary>
internal static class UserSettings
{
    public static UserSetting<double> Gains { get; } =
        new(
            "gain-db",
            Shapes.Decibels,
            "Mean channel gain E|h|² of each user, in dB. Its length is the number of users.",
            (plan, gains) => plan.WithChannels(gains, (law, db) => law with { Gain = law.Gain.MovedTo(db) })
        )
        {
            CountsUsers = true,
            IsOfChannels = true,
            Required = "each user's mean gain in dB, such as 20,7.96, or else --distance in metres or a --channel of your own",
            Example = "21,7",
            AxisLabel = "Gain",
            FormLabel = "Gain (dB)",
            Described = (plans, channel) => InWords([.. plans.Select(plan => plan.Channels[channel].Gain)]),
        };

    public static UserSetting<ModulationName> Modulations { get; } =
        new(
            "modulation",
            new("NAME", ModulationName.Parse, name => name.ToString())
            {
                Choices = [.. Names.Modulations.Select(modulation => new Choice(modulation.Name, modulation.ToString()))],
                InPrint = name => ModulationName.Parse(name).InPrint,
            },
            "For each user, or one for all: bpsk, 4qam (qpsk), 8qam, 16qam, 64qam to 4096qam, 4pam to 64pam, a rectangle such as 8x4qam, "
                + "8psk to 64psk, or your own as points:FILE.",
            (plan, names) => plan.WithEach(names, (user, name) => user with { Modulation = plan.Files.PointsOf(name) })
        )
        {
            Metrics = [.. MethodOptions.OfErrors, .. MethodOptions.OfPackets],
            OptionalFor = MethodOptions.OfPackets,
            IdleOn = PacketSettings.WhereIdeal,
            Required = "one for all users or one for each, such as 4qam or 16qam,4qam",
            Example = "bpsk,4qam",
            AxisLabel = "Modulation",
            FormLabel = "Modulation",
            Recorded = (plan, name) => plan.Files.Pinned(name),
            Described = (plans, user) => Either(plans.Select(plan => plan.Link.Packets?.IsCoded == false ? $"{GaussianInput.Unit}" : Sent(plan, user))),
        };

    public static UserSetting<double> TargetRates { get; } =
        new(
            "target-rate",
            Shapes.Number("RATE", Measure.BitsPerHertz),
            "For outage, and the power rule targets: the rate in bit/s/Hz that each user needs, or one for all.",
            (plan, rates) => plan.WithEach(rates, (user, rate) => user with { TargetRate = rate })
        )
        {
            Metrics = [Metric.Outage],
            IsAskedFor = CellSettings.AsksForTargets,
            Required = "the rate in bit/s/Hz that each user needs, or one for all, such as 1",
            Example = "0.5,2",
            AxisLabel = "Target rate",
            Symbol = "R",
            FormLabel = "Target (bit/s/Hz)",
            Described = (plans, user) =>
                plans.First().Link.Users[user].TargetRate is null
                    ? null
                    : $"target {Numbers.Span(plans.Select(plan => plan.Link.Users[user].TargetRate!.Value), Numbers.Format)} bit/s/Hz",
        };

    public static UserSetting<FadingName> Fadings { get; } =
        new(
            "fading",
            new("LAW", FadingName.Parse, name => name.ToString()) { InPrint = text => FadingName.Parse(text).InPrint },
            "For each user, or one for all: rayleigh, nakagami:M, rician:K (K linear), awgn (none), or samples as amplitudes:FILE or powers:FILE.",
            (plan, names) => plan.WithChannels(names, (law, name) => law with { Fading = plan.Files.LawOf(name) })
        )
        {
            IsOfChannels = true,
            Default = "rayleigh",
            Example = "nakagami:2,rayleigh",
            AxisLabel = "Fading",
            FormLabel = "Fading",
            Menu =
            [
                new("rayleigh", "Rayleigh"),
                new("nakagami", "Nakagami") { Parameter = ("m (shape)", "2") },
                new("rician", "Rician") { Parameter = ("K (linear)", "2") },
                new("awgn", "None (AWGN)"),
            ],
            Recorded = (plan, name) => plan.Files.Pinned(name),
            Described = (plans, channel) => Either(plans.Select(plan => plan.Files.InWords(plan.Channels[channel].Fading))),
        };

    public static Setting<double> PowerRatio { get; } =
        new("power-ratio-db", Shapes.Decibels, "The ratio between neighbouring powers, which then sum to 1.")
        {
            Change = (plan, db) =>
                plan.Link.Users.Count > 1
                    ? plan.WithPowers(Powers.FromRatioDb(db, plan.Link.Users.Count))
                    : throw new InvalidInputException("1 user has no power ratio; leave it out, or give two or more gains"),
            IdleOn = WhereOnlyTheSumCounts,
            Excludes = ["power", "power-db"],
            Example = "7",
            AxisLabel = "Power ratio",
            FormLabel = "Power ratio (dB, between neighbours)",
            Stated = ("Powers", plan => plan.Link is { TakesTurns: false, PowerRule.Drawn: null } ? (FormattableString)$"{plan.Link.Powers}" : null),
        };

    public static Setting<double> PowerSplit { get; } =
        new("power-split", Shapes.Share with { Placeholder = "A" }, "For two users: the powers A and 1 - A.")
        {
            Change = WithSplit,
            IdleOn = WhereOnlyTheSumCounts,
            Excludes = ["power", "power-db", "power-ratio-db"],
            Example = "0.85",
            AxisLabel = "Power split",
            Symbol = "a_1",
        };

    /// <summary>The ways to give the powers.</summary>
    public static IReadOnlyList<Setting> OfPowers { get; } =
    [
        new UserSetting<double>(
            "power",
            Shapes.Share,
            "Linear power coefficients: by position under the dynamic order, else by user.",
            (plan, linear) => WithPowers(plan, linear, power => power)
        )
        {
            Spreads = false,
            IdleOn = (link, _) => link.TakesTurns && Math.Abs(link.Powers.Sum() - 1) < 1e-12 ? "users who take turns, who each send with the sum" : null,
            Example = "0.85,0.15",
            AxisLabel = "Power",
            FormLabel = "Own powers (a linear list)",
        },
        new UserSetting<double>("power-db", Shapes.Decibels, "The same in dB.", (plan, db) => WithPowers(plan, db, power => Powers.FromDb(power)[0]))
        {
            Spreads = false,
            Excludes = ["power"],
            Example = "-1,-7",
            AxisLabel = "Power",
        },
        PowerRatio,
        PowerSplit,
        DrawSettings.Powers,
    ];

    public static IReadOnlyList<Setting> All { get; } =
    [
        .. CellSettings.OfPool, Gains, .. BudgetSettings.OfPathLoss, CellSettings.Shadowing, DrawSettings.Channel,
        Modulations, Fadings, .. OfPowers, CellSettings.Rule,
    ];

    private static string InWords(List<Gain> gains) =>
        $"{(gains.Exists(gain => gain.IsRandom) ? "median" : "mean")} gain {Numbers.Span(gains.Select(gain => gain.Db), Numbers.Brief)} dB";

    private static string? WhereOnlyTheSumCounts(Link link, ErrorRateMethod method) =>
        ReceiverSettings.WithoutRivals(link, method)
        ?? (link.PowerRule == PowerRule.Targets && link.Order != DecodingOrder.ReceivedPower ? "the rule targets, which shares out their sum" : null);

    private static StudyPlan WithPowers(StudyPlan plan, IReadOnlyDictionary<int, double> values, Func<double, double> toLinear) =>
        plan.WithPowers(Powers.FromLinear(plan.Link.Powers.Select((kept, index) => values.TryGetValue(index, out double given) ? toLinear(given) : kept)));

    /// <summary>The rest is taken in decimal, so that 0.7 gives the very link that 0.7,0.3 does.</summary>
    private static StudyPlan WithSplit(StudyPlan plan, double share) =>
        plan.Link.Users.Count != 2
            ? throw new InvalidInputException(Invariant($"a split is between two users, not {plan.Link.Users.Count}; give --power or --power-ratio-db"))
        : share is > 0 and < 1 ? plan.WithPowers(Powers.FromLinear(share, (double)(1 - (decimal)share)))
        : throw new InvalidInputException($"a split of {Numbers.Format(share)} leaves a user no power; give a share between 0 and 1, such as 0.8");

    private static string Sent(StudyPlan plan, int user) =>
        plan.Link.TakesTurns
            ? $"{plan.Quantity.InTurn(plan.Link.Users[user], plan.Link).Input} in its turn"
            : $"{plan.Link.Users[user].Input}{plan.Files.SourceOf(plan.Link.Users[user].Input)}";

    private static string? Either(IEnumerable<string?> words) => words.Contains(null) ? null : string.Join(" or ", words.Distinct());
}
