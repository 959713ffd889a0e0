namespace NomaBer;

/// <summary>What the exact outage and the exact rate both cover.</summary>
internal static class SinrCoverage
{
    public static Coverage OfOneUser(Metric metric) =>
        OfAnyPowerLaw(metric).Users(1, 1).EveryReceiver().Reading(nameof(Link.Antennas), nameof(Link.Evm));

    public static Coverage OfDownlink(Metric metric) =>
        OfAnyPowerLaw(metric)
            .On(typeof(Downlink))
            .Users(2, Limits.Users)
            .Orders(DecodingOrder.Dynamic, DecodingOrder.Fixed, DecodingOrder.ReceivedPower)
            .Reading(nameof(Link.Antennas), nameof(Link.Evm));

    /// <summary>One antenna. It leaves the users and the orders to be named.</summary>
    public static Coverage OfUplink(Metric metric) => OfAnyPowerLaw(metric).On(typeof(Uplink));

    private static Coverage OfAnyPowerLaw(Metric metric) =>
        Coverage.OfSinrs(metric)
            .Fading([.. Kinds.Densities, Kinds.Awgn])
            .Receivers(Receiver.Sic, Receiver.PerfectSic, Receiver.Linear)
            .Reading(nameof(Link.CsiError), nameof(Link.SicResidual));
}
