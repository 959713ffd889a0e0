namespace NomaBer.Studies;

/// <summary>The settings that choose the methods and set them up.</summary>
internal static class MethodOptions
{
    public static Metric[] OfErrors => [Metric.Ber, Metric.Ser];

    public static Metric[] OfSinrs => [Metric.Outage, Metric.Rate];

    public static Metric[] OfPackets => [Metric.Bler, Metric.Throughput];

    public static MethodSetting<Metric> Measured { get; } =
        new("metric", Shapes.OneOf<Metric>() with { Placeholder = "NAME" }, "ber, ser, outage, rate, bler or throughput: wrong bits or symbols, the probability of outage, the mean rate in bit/s/Hz, lost packets, or their payload in bit/s/Hz.", nameof(ErrorRateMethod.Metric))
        {
            Default = "ber",
            Example = "ser",
            FormLabel = "Metric",
            Menu = [new("ber", "Bit errors"), new("ser", "Symbol errors"), new("rate", "Mean rate"), new("bler", "Lost packets")],
        };

    public static Setting<string[]> Method { get; } =
        new(
            "method",
            Shapes.OneOf([MethodSettings.Auto, .. MethodSettings.MethodNames], name => name).List(dropsRepeats: true),
            "exact, paper, asymptote, montecarlo, importance; or auto: exact where it is quick, else importance, "
                + "and montecarlo for a mean rate and for what neither covers."
        )
        {
            Default = MethodSettings.Auto,
            Example = "asymptote",
            FormLabel = "Methods",
            Menu =
            [
                new(MethodSettings.Auto, "Automatic", "exact where it is quick, else a simulation"),
                new("paper", "The paper's formula"),
                new("montecarlo", "Plain Monte Carlo"),
                new("importance", "Importance sampling"),
            ],
        };

    public static MethodSetting<long> Seed { get; } =
        new("seed", Shapes.Count, "Chooses the random numbers. The result depends on it, never on the threads.", nameof(SimulationMethod.Seed))
        {
            UsedWhere = method => method is SimulationMethod or PaperMethod { Mixture: MixtureSource.Fit },
            Default = "1",
            Example = "2",
            FormLabel = "Seed",
        };

    public static MethodSetting<int> Threads { get; } =
        new("threads", Shapes.Whole(1, Limits.Threads, "a number of threads"), "The most threads to use.", nameof(SimulationMethod.Threads))
        {
            UsedWhere = _ => true,
            NoEffect = "blocks are summed in order, whichever thread drew them",
            IsLocal = true,
            Otherwise = "all cores",
            Example = "1",
        };

    public static MethodSetting<bool> ByPosition { get; } =
        new("by-position", Shapes.Switch, "Give the rate in each decoding position.", nameof(ErrorRateMethod.ByPosition))
        {
            SuitsEveryCommand = false,
            Default = "false",
            Example = "true",
        };

    public static IReadOnlyList<Setting> All { get; } =
    [
        Method,
        Measured,
        ByPosition,
        new MethodSetting<double>("tolerance", Shapes.Share, "Relative error of exact, from 1e-8 to 0.1.", nameof(ExactMethod.Tolerance))
        {
            Default = "1e-4",
            Example = "0.01",
            FormLabel = "Tolerance (relative)",
        },
        new MethodSetting<double>(
            "precision",
            Shapes.Share,
            "A simulation stops when every interval has this relative half-width. It is 0.1 for a BLER, and for a throughput 0.01 of the payload's rate.",
            nameof(SimulationMethod.Precision)
        )
        {
            UsedWhere = StopsByItself,
            PacketsChoose = true,
            Implied = plan => plan.Quantity.DefaultPrecision,
            Default = "0.05",
            Example = "0.2",
            FormLabel = "Precision (relative)",
        },
        new MethodSetting<long>("max-trials", Shapes.Count, "A simulation stops here at the latest. Packets get a few seconds of work for a point.", nameof(SimulationMethod.MaxTrials))
        {
            UsedWhere = StopsByItself,
            PacketsChoose = true,
            Default = "1e8",
            Example = "3000",
            FormLabel = "Most trials (for a point)",
        },
        new MethodSetting<long>("trials", Shapes.Count, "Exactly this many trials for each point, instead.", nameof(SimulationMethod.Trials))
        {
            Excludes = ["precision", "max-trials"],
            Example = "2e4",
        },
        new MethodSetting<double>("confidence", Shapes.Share, "Confidence of the intervals.", nameof(SimulationMethod.Confidence))
        {
            Default = "0.95",
            Example = "0.99",
        },
        Seed,
        new MethodSetting<MixtureSource>(
            "mixture",
            Shapes.OneOf<MixtureSource>(),
            "The real-part densities that the paper method uses.",
            nameof(PaperMethod.Mixture)
        )
        {
            SuitsEveryCommand = false,
            Default = "exact",
            Example = "fit",
        },
        Threads,
    ];

    /// <summary>Those of a command that gives one total for each user, with error bounds.</summary>
    public static IReadOnlyList<Setting> ForBounds { get; } = [.. All.Where(setting => setting is not IMethodSetting { SuitsEveryCommand: false })];

    /// <summary>Whether a setting is one that none of these methods uses.</summary>
    public static bool IsIdle(Setting setting, IEnumerable<ErrorRateMethod> methods) => setting is IMethodSetting of && !methods.Any(of.IsUsedBy);

    private static bool StopsByItself(ErrorRateMethod method) => method is SimulationMethod { Trials: null };
}
