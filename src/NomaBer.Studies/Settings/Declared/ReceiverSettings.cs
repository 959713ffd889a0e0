namespace NomaBer.Studies;

/// <summary>The settings that describe the receiver.</summary>
internal static class ReceiverSettings
{
    public static Setting<DecodingOrder[]> Orders { get; } =
        new("order", Shapes.OneOf<DecodingOrder>(Meaning).List(dropsRepeats: true), "Decoding orders: dynamic, fixed, received-power.")
        {
            Change = (plan, orders) => plan.With(uplink => uplink with { Order = orders[0] }) with { Orders = orders },
            Default = "dynamic",
            Example = "fixed",
            FormLabel = "Decoding orders",
        };

    public static Setting<int> Antennas { get; } =
        new("antennas", Shapes.Whole(1, Limits.Antennas, "a number of antennas"), "Receive antennas, with maximum-ratio combining.")
        {
            Change = (plan, count) => plan.With(uplink => uplink with { Antennas = count }),
            Default = "1",
            Example = "2",
            AxisLabel = "Antennas",
            FormLabel = "Antennas (count)",
            Stated = ("Antennas", uplink => $"{uplink.Antennas}"),
        };

    public static IReadOnlyList<Setting> All { get; } =
    [
        Orders,
        new Setting<Receiver>("receiver", Shapes.OneOf<Receiver>() with { Placeholder = "NAME" }, "sic, perfect-sic or joint-ml.")
        {
            Change = (plan, receiver) => plan.With(uplink => uplink with { Receiver = receiver }),
            Default = "sic",
            Example = "perfect-sic",
            FormLabel = "Receiver",
            Stated = ("Receiver", uplink => $"{Names.Of(uplink.Receiver)}"),
        },
        Antennas,
        new Setting<double>("csi-error", Shapes.Share, "The share of each channel's power that the receiver does not know.")
        {
            Change = (plan, share) => plan.With(uplink => uplink with { CsiError = share }),
            Default = "0",
            Example = "0.01",
            AxisLabel = "CSI error",
            FormLabel = "CSI error (0 to 1)",
            Stated = ("CSI error", uplink => $"{uplink.CsiError}"),
        },
    ];

    public static string Meaning(DecodingOrder order) =>
        order switch
        {
            DecodingOrder.Dynamic => "largest |h| first; powers belong to positions",
            DecodingOrder.Fixed => "user 1 first; powers belong to users",
            _ => "largest p·|h|² first; powers belong to users",
        };
}
