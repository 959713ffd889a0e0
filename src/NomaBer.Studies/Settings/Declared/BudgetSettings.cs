namespace NomaBer.Studies;

/// <summary>The settings that give the gains in metres, and the noise in dBm.</summary>
internal static class BudgetSettings
{
    private static readonly string[] SnrKeys = [SnrAxis.EbN0.Key, SnrAxis.EsN0.Key];
    private static readonly (string[], string) NeedsDistance = (["distance"], "give each user's distance in metres, or leave it out");

    public static UserSetting<Place> Distances { get; } =
        new("distance", Place.Shape, "Each user's distance in metres, instead of its gain; or ring:R1:R2 for anywhere between two radii.", WithPlaces)
        {
            CountsUsers = true,
            IsOfChannels = true,
            Excludes = ["gain-db"],
            Needs = (["path-loss-exponent"], "give one, such as 2 for free space or 4 for a city"),
            Example = "2,3",
            AxisLabel = "Distance",
            Symbol = "d",
            FormLabel = "Distance (m)",
            Described = (plans, channel) => plans.First().Budget.Places is null ? null : Where([.. plans.Select(plan => plan.Budget.Places![channel])]),
        };

    public static IReadOnlyList<Setting> OfPathLoss { get; } =
    [
        new Setting<double>("height", Shapes.Number("M", Measure.Metres), "How far the base station stands above the users, in metres.")
        {
            Change = (plan, metres) => plan.WithBudget(plan.Budget with { Height = new PathLoss(0) { Height = metres }.Height }),
            Excludes = ["gain-db"],
            Needs = NeedsDistance,
            Otherwise = "0",
            Example = "1.5",
            AxisLabel = "Height",
            FormLabel = "Base station's height (m)",
            Stated = ("Height", plan => plan.Budget.Height == 0 && !plan.IsSwept("height") ? null : Say($"{plan.Budget.Height} m")),
        },
        new Setting<PathLossLaw>("path-loss-law", Shapes.OneOf<PathLossLaw>() with { InPrint = law => $"{Text.Capitalised(law)} law" }, "The gain at a distance d: d^-η, or 1/(1 + d^η).")
        {
            Change = (plan, law) => plan.WithBudget(plan.Budget with { Law = law }),
            Excludes = ["gain-db"],
            Needs = NeedsDistance,
            Otherwise = "power",
            Example = "bounded",
            AxisLabel = "Path-loss law",
            FormLabel = "Path-loss law",
            Stated = ("Path-loss law", plan => plan.Budget.Law == default && !plan.IsSwept("path-loss-law") ? null : Say($"{Names.Of(plan.Budget.Law)}")),
        },
        Distances,
        new Setting<double>("path-loss-exponent", Shapes.Number("N", Measure.Plain), "The gain falls as the distance to this power. Distances need it.")
        {
            Change = (plan, exponent) => plan.WithBudget(plan.Budget with { Exponent = Gain.CheckExponent(exponent) }),
            Excludes = ["gain-db"],
            Needs = NeedsDistance,
            Example = "3",
            AxisLabel = "Path-loss exponent",
            FormLabel = "Path-loss exponent",
            Stated = ("Path-loss exponent", plan => plan.Budget.Exponent is { } exponent ? Say($"{exponent}") : null),
        },
        new Setting<double>("path-loss-db", Shapes.Decibels, "The path loss at 1 m, in dB.")
        {
            Change = (plan, db) => plan.WithBudget(plan.Budget with { LossDb = Limits.CheckDecibels(db, "a loss") }),
            Excludes = ["gain-db"],
            Needs = NeedsDistance,
            Default = "0",
            Example = "2",
            AxisLabel = "Loss at 1 m",
            FormLabel = "Loss at 1 m (dB)",
            Stated = ("Loss at 1 m", plan => plan.Budget.Places is null ? null : Say($"{plan.Budget.LossDb} dB")),
        },
    ];

    public static IReadOnlyList<Setting> OfNoise { get; } =
    [
        new Setting<double>("noise-dbm", Shapes.Number("DBM", Measure.Dbm), "The noise power. It makes the transmit power the axis.")
        {
            Change = (plan, dbm) => WithNoise(plan, plan.Budget with { GivenNoiseDbm = Limits.CheckDecibels(dbm, "a noise") }),
            Excludes = SnrKeys,
            Example = "1",
            AxisLabel = "Noise",
            FormLabel = "Noise (dBm)",
            Stated = ("Noise", plan => plan.Budget.NoiseDbm is { } dbm ? Say($"{Numbers.Brief(dbm)} dBm") : null),
        },
        new Setting<double>("bandwidth", Shapes.Number("HZ", Measure.Hertz), "Or the bandwidth in Hz, for thermal noise of -174 dBm/Hz.")
        {
            Change = (plan, hertz) => WithNoise(plan, plan.Budget with { Bandwidth = Noise.CheckBandwidth(hertz) }),
            Excludes = [.. SnrKeys, "noise-dbm"],
            Example = "2e6",
            AxisLabel = "Bandwidth",
            FormLabel = "Bandwidth (Hz)",
            Stated = ("Bandwidth", plan => plan.Budget.Bandwidth is { } hertz ? Say($"{hertz / 1e6:g12} MHz") : null),
        },
        new Setting<double>("noise-figure-db", Shapes.Decibels, "What the receiver adds to that thermal noise.")
        {
            Change = (plan, db) => plan.WithBudget(plan.Budget with { NoiseFigureDb = Noise.CheckFigure(db) }),
            Excludes = [.. SnrKeys, "noise-dbm"],
            Needs = (["bandwidth"], "give the bandwidth in Hz, or leave it out"),
            Default = "0",
            Example = "3",
            AxisLabel = "Noise figure",
            FormLabel = "Noise figure (dB)",
            Stated = ("Noise figure", plan => plan.Budget.Bandwidth is null ? null : Say($"{plan.Budget.NoiseFigureDb} dB")),
        },
    ];

    /// <summary>What a transmit power needs.</summary>
    public static (string[], string) NeedsNoise { get; } = (["noise-dbm", "bandwidth"], "give the noise that it is set against");

    private static FormattableString Say(FormattableString words) => words;

    private static StudyPlan WithNoise(StudyPlan plan, LinkBudget budget) => plan.WithBudget(budget) with { Axis = SnrAxis.TransmitPower };

    /// <summary>Only a height or the bounded law, which come before it, gives a distance of 0 a gain.</summary>
    private static StudyPlan WithPlaces(StudyPlan plan, IReadOnlyDictionary<int, Place> places)
    {
        places.Values.ToList().ForEach(place => place.GainUnder(new(0) { Height = plan.Budget.Height, Law = plan.Budget.Law }));
        return plan.WithBudget(plan.Budget with { Places = [.. plan.Channels.Select((_, channel) => places.GetValueOrDefault(channel) ?? plan.Budget.Places![channel])] });
    }

    private static string Where(List<Place> places) =>
        places.Exists(place => place.IsRing)
            ? $"anywhere from {string.Join(" or ", places.Distinct().Select(place => place.InPrint))}"
            : $"at {Numbers.Span(places.Select(place => place.Outer), Numbers.Format)} m";
}
