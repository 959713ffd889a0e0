namespace NomaBer.Studies;

/// <summary>The settings that say what a design is for. A study file may hold them, and only the design commands read them.</summary>
internal static class DesignSettings
{
    public const string LeastPower = "least-power";

    /// <summary>Chooses the unit where there is no SNR to give.</summary>
    public static Setting<SnrUnit> Unit { get; } =
        new(
            "snr",
            Shapes.OneOf(Enum.GetValues<SnrUnit>(), Names.Key),
            "Whether users have equal energy per bit or per symbol."
        )
        {
            Default = "ebn0",
        };

    public static Setting<PowerLimit> Limit { get; } =
        new(
            "power-limit",
            Shapes.OneOf<PowerLimit>(),
            "Whether the powers share one budget, as in a base station, or each has its own cap, as phones do."
        )
        {
            Default = "total",
            FormLabel = "Power limit",
            Menu = [new("total", "One shared budget"), new("each", "A cap for each user")],
        };

    public static Setting<string> Goal { get; } =
        new(
            "goal",
            Shapes.OneOf("worst-user", LeastPower),
            "The best for the worst user, or the least power that meets the targets."
        )
        {
            Otherwise = "least-power with a target BER, outage or BLER",
        };

    /// <summary>The target of each metric that is a probability. That of a mean rate is the link's <c>target-rate</c>.</summary>
    public static IReadOnlyList<Setting<double[]>> Targets { get; } =
    [
        new(
            "target-ber",
            Shapes.Share.List(),
            "The error rate to reach, for each user or one for all (an SER with --metric ser)."
        )
        {
            Metrics = MethodOptions.OfErrors,
            Required = "the rate to reach, such as 1e-5",
            FormLabel = "Target error rate (or a list)",
        },
        new(
            "target-outage",
            Shapes.Share.List(),
            "The same for --metric outage. With --metric rate, --target-rate is the goal."
        )
        {
            Metrics = [Metric.Outage],
            Required = "the probability of outage to reach, such as 1e-3",
            FormLabel = "Target outage (or a list)",
        },
        new("target-bler", Shapes.Share.List(), "The same for --metric bler. With --metric throughput, --target-rate is the goal.")
        {
            Metrics = [Metric.Bler],
            Required = "the share of packets that may be lost, such as 0.01",
            FormLabel = "Target BLER (or a list)",
        },
    ];

    public static IReadOnlyList<Setting> All { get; } = [Unit, Limit, Goal, .. Targets];
}
