namespace NomaBer.Studies;

/// <summary>The settings that describe the receiver.</summary>
internal static class ReceiverSettings
{
    public static Setting<DecodingOrder[]> Orders { get; } =
        new("order", Shapes.OneOf<DecodingOrder>(Meaning).List(dropsRepeats: true), "Decoding orders: dynamic, fixed, received-power, and on the uplink sinr.")
        {
            Change = (plan, orders) => plan.WithOrders(orders),
            IdleOn = WithoutRivals,
            Otherwise = "dynamic; received-power on the downlink",
            Implied = plan => plan.IsSwept(StudySettings.Direction.Name) ? plan.GivenOrders : plan.Orders,
            AxisLabel = "Order",
            Example = "fixed",
            FormLabel = "Decoding orders",
            Menu = [new("received-power", "By received power"), new("sinr", "By SINR")],
        };

    public static Setting<int> Antennas { get; } =
        new("antennas", Shapes.Whole(1, Limits.Antennas, "a number of antennas"), "Antennas at each receiver.")
        {
            Change = (plan, count) => plan.With(link => link with { Antennas = count }),
            Default = "1",
            Example = "2",
            AxisLabel = "Antennas",
            FormLabel = "Antennas (count)",
            Stated = ("Antennas", plan => plan.Link.Draws is null ? (FormattableString)$"{plan.Link.Antennas}" : null),
        };

    public static Setting<Combiner> Combining { get; } =
        new("combiner", Shapes.OneOf<Combiner>() with { InPrint = InPrint }, "How an uplink's antennas are combined: by maximum ratio, zero-forcing or least mean square error.")
        {
            Change = (plan, combiner) => plan.With(link => link with { Combiner = combiner }),
            IdleOn = (link, method) => WithoutRivals(link, method) ?? (link is Downlink ? "a downlink" : link.IsJoint ? "joint-ml" : null),
            Default = "mrc",
            Example = "mmse",
            AxisLabel = "Combiner",
            FormLabel = "Combiner",
            Menu = [new("mrc", "Max. ratio (MRC)"), new("zf", "Zero-forcing (ZF)"), new("mmse", "Least error (MMSE)")],
            Stated = ("Combiner", plan => plan.Link is Uplink { Receiver: not Receiver.JointMl, TakesTurns: false } ? (FormattableString)$"{Names.Of(plan.Link.Combiner)}" : null),
        };

    public static Setting<double> Residual { get; } =
        new("sic-residual", Shapes.Share, "For outage, rate and the code ideal: the share of each cancelled signal's power that stays as interference.")
        {
            Change = (plan, share) => plan.With(link => link with { SicResidual = share }),
            IdleOn = (link, method) =>
                WithoutRivals(link, method)
                ?? (link.Receiver == Receiver.Linear ? "a receiver that cancels nobody" : link.Packets?.IsCoded == true ? "the code ldpc" : null),
            Metrics = [.. MethodOptions.OfSinrs, .. MethodOptions.OfPackets],
            Refusal = "an error rate follows each wrong decision, and has no residual; leave it out, or ask for outage or rate",
            Default = "0",
            Example = "0.05",
            AxisLabel = "SIC residual",
            FormLabel = "SIC residual (0 to 1)",
            Stated = ("SIC residual", plan => plan.Link is { TakesTurns: false, Receiver: not Receiver.Linear, Packets: null or { IsCoded: false } } ? (FormattableString)$"{plan.Link.SicResidual}" : null),
        };

    public static IReadOnlyList<Setting> All { get; } =
    [
        Orders,
        new Setting<Receiver>("receiver", Shapes.OneOf<Receiver>() with { Placeholder = "NAME", InPrint = InPrint }, "sic, perfect-sic, joint-ml, linear, which cancels nothing, or for outage and packets iterative-sic.")
        {
            Change = (plan, receiver) => plan.With(link => link with { Receiver = receiver }),
            IdleOn = (link, method) => WithoutRivals(link, method) ?? (link.Receiver == Receiver.PerfectSic ? WhereSicIsPerfect(link, method) : null),
            Default = "sic",
            Example = "perfect-sic",
            AxisLabel = "Receiver",
            FormLabel = "Receiver",
            Menu = [new("linear", "Linear, without SIC")],
            Stated = ("Receiver", plan => plan.Link.TakesTurns ? null : (FormattableString)$"{Names.Of(plan.Link.Receiver)}"),
        },
        Antennas,
        Combining,
        new Setting<double>("csi-error", Shapes.Share, "The share of each channel's power that the receiver does not know.")
        {
            Change = (plan, share) => plan.With(link => link with { CsiError = share }),
            Default = "0",
            Example = "0.01",
            AxisLabel = "CSI error",
            FormLabel = "CSI error (0 to 1)",
            Stated = ("CSI error", plan => $"{plan.Link.CsiError}"),
        },
        new Setting<double>("evm", Shapes.Share, "The transmitters' root-mean-square distortion, as a share of their amplitude. It is never cancelled.")
        {
            Change = (plan, share) => plan.With(link => link with { Evm = share }),
            Otherwise = "0",
            Example = "0.2",
            AxisLabel = "EVM",
            Symbol = "κ",
            FormLabel = "EVM (0 to 1)",
            Stated = ("EVM", plan => plan.Link.Evm == 0 && !plan.IsSwept("evm") ? null : (FormattableString)$"{plan.Link.Evm}"),
        },
    ];

    /// <summary>The name of an order, a receiver or a combiner as a paper spells it.</summary>
    public static string InPrint(string name) =>
        name switch
        {
            "perfect-sic" => "Perfect SIC",
            "iterative-sic" => "Iterative SIC",
            "joint-ml" => "Joint ML",
            "sic" or "sinr" or "mrc" or "zf" or "mmse" => name.ToUpperInvariant(),
            _ => Text.Capitalised(name),
        };

    public static string? Alone(Link link, ErrorRateMethod _) => link.Users.Count == 1 ? "a user who is alone" : null;

    public static string? WithoutRivals(Link link, ErrorRateMethod method) => link.TakesTurns ? "users who take turns" : Alone(link, method);

    public static string Meaning(DecodingOrder order, bool onDownlink) =>
        (order, onDownlink) switch
        {
            (DecodingOrder.Dynamic, false) => "largest |h| first; powers belong to positions",
            (DecodingOrder.Dynamic, true) => "the layer of the smallest |h| first; powers belong to positions",
            (DecodingOrder.Fixed, _) => "user 1 first; powers belong to users",
            (DecodingOrder.Sinr, _) => "largest SINR at each stage; powers belong to users",
            (_, false) => "largest p·|h|² first; powers belong to users",
            (_, true) => "largest p first; powers belong to users",
        };

    /// <summary>What an order means on both links.</summary>
    public static string Meaning(DecodingOrder order) =>
        order is DecodingOrder.Fixed or DecodingOrder.Sinr ? Meaning(order, false) : $"uplink: {Meaning(order, false).Split(';')[0]}; downlink: {Meaning(order, true)}";

    private static string? WhereSicIsPerfect(Link link, ErrorRateMethod method) =>
        method.Metric == Metric.Rate ? "a mean rate, which counts only a user's own stage"
        : method is AsymptoteMethod && RayleighAsymptote.Solver.Coverage.Covers(Problem.Of(link, method.Metric))
            ? "this asymptote, where errors that propagate have vanished"
        : null;
}
