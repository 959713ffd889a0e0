namespace NomaBer;

/// <summary>
/// Users who send at the same time to one base station: y = Σ √p·h·x + w, with independent channels h.
/// </summary>
public sealed record Uplink : Link
{
    /// <summary>Describes an uplink of 1 to 16 users, with one power coefficient for each.</summary>
    public Uplink(IEnumerable<User> users, Powers powers, DecodingOrder order = DecodingOrder.Dynamic)
        : base(users, powers, order) { }

    /// <summary>The uplink with another link's settings.</summary>
    internal Uplink(Link settings)
        : base(settings) { }

    internal override (double Least, double Most) RankingKey(int user)
    {
        // Powers that rise with the ranks leave their order as it is.
        var all = Enumerable.Range(0, Users.Count);
        bool PowersFollowRanks() => PowerRule.IsFixed && all.All(other => all.All(one => !IsRankedBelow(one, other) || Powers[one] <= Powers[other]));
        if (RanksStrictly && (PowersByPosition || (Order == DecodingOrder.ReceivedPower && PowersFollowRanks())))
        {
            return (Users[user].Rank!.Value, Users[user].Rank!.Value);
        }

        // An SINR can be near 0 whatever the channel's norm, and so can a power that a rule has set.
        var (least, most) = ChannelRange(user);
        least = Order == DecodingOrder.Sinr || !(PowerRule.IsFixed || PowersByPosition) ? 0 : least;
        double power = PowersByPosition ? 1 : Powers[user];
        return (least * power, most * power);
    }

    internal override (string Setting, string Message)? FindConflict() =>
        this switch
        {
            { Receiver: Receiver.JointMl, Combiner: not Combiner.Mrc } =>
                ("combiner", "joint-ml weighs all antennas and users at once, and has no combiner; leave it out, or use the receiver sic or linear"),
            { Receiver: Receiver.JointMl, Order: DecodingOrder.Sinr } =>
                ("order", "joint-ml has no stages for sinr to choose among; use the order fixed, or the receiver sic"),
            { Combiner: Combiner.Zf } when Antennas < Users.Count =>
                ("combiner", Invariant($"zf cannot separate {Users.Count} users with {Antennas} antenna(s); use mmse, or at least {Users.Count} antennas")),
            { Combiner: Combiner.Zf, Users.Count: > 1 } when Channels.Any(law => law.Fading.CanVanish) =>
                ("combiner", "zf cannot invert a channel whose samples or draws include 0; use mmse, or leave those out"),
            { Combiner: Combiner.Zf, Draws.Parallel: > 0 } =>
                ("combiner", Invariant($"zf cannot separate the users in {Draws.Parallel} draw(s), where their channels are parallel; use mmse")),
            _ => base.FindConflict(),
        };

    internal override Link Simplified()
    {
        // With one antenna, or two users, the SINRs rank as the received energies do.
        static int? Bits(User user) => (user.Input as Modulation)?.BitsPerSymbol;
        bool ranksByPower = (Antennas == 1 || Users.Count <= 2)
            && Users.All(user => Packets is null ? Bits(user) == Bits(Users[0]) : Packets.FadeCount == 1 && user.Payload == Users[0].Payload);
        var order = Order == DecodingOrder.Sinr && ranksByPower ? DecodingOrder.ReceivedPower : Order;
        var combiner = Antennas == 1 || Users.Count == 1 ? Combiner.Mrc : Combiner;
        return base.Simplified() with { Order = order, Combiner = combiner };
    }
}
