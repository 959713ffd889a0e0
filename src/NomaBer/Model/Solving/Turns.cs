namespace NomaBer;

/// <summary>Orthogonal access as one link of a single user for each turn, so that no solver has a case for it.</summary>
internal static class Turns
{
    /// <summary>What keeps its meaning for a user alone, or then has none. Each turn needs a solver that covers it too.</summary>
    public static Coverage Coverage { get; } =
        Coverage.Of(Metric.Ber, Metric.Ser, Metric.Outage, Metric.Rate, Metric.Bler, Metric.Throughput)
            .Accesses(Access.Oma)
            .Sending(Kinds.Grids, Kinds.Psk, Kinds.OwnPoints, Kinds.Gaussian)
            .AnyChannel()
            .EveryReceiver()
            .WholeCell()
            .Reading(nameof(Link.Packets), nameof(User.Payload), nameof(Link.LlrScale))
            .Reading(nameof(Link.Antennas), nameof(Link.CsiError), nameof(Link.Evm), nameof(Link.NaturalLabels), nameof(Link.SicResidual));

    /// <summary>The share of the time that each user gets. A packet takes whole symbols.</summary>
    public static double TimeShare(Link link) =>
        link.Packets is { BlockLength: var symbols } ? (double)(symbols / link.Users.Count) / symbols : 1.0 / link.Users.Count;

    /// <summary>One user with nobody to cancel. Both links are then the same.</summary>
    public static Link Alone(Link link, User user, double power) =>
        new Uplink(link.WithUsers([user], Powers.Alone(power)))
        {
            Access = Access.Noma,
            Order = DecodingOrder.Dynamic,
            Receiver = Receiver.Sic,
            Combiner = Combiner.Mrc,
            SicResidual = 0,
            PowerRule = link.PowerRule.Drawn is { } drawn ? PowerRule.Of(drawn.Summed) : PowerRule.Fixed,
        };

    /// <summary>Each user's turn; or one link for all, where the chance that anyone fails needs their ranks or their draws together.</summary>
    public static IEnumerable<Link> Of(Link link, Quantity quantity, SnrUnit unit)
    {
        int turns = link.Users.Count;

        var packets = quantity.IsOfPackets ? link.Packets!.InTurn(turns) : null;

        // Eb/N0 gives a symbol with more bits more energy, which the power takes back.
        double power = link.Powers.Sum() / (unit != SnrUnit.EbN0 ? 1 : packets is null ? turns : 1 / TimeShare(link));
        var alone = link.Users.Select(user => Alone(link, quantity.InTurn(user, link), power) with { Packets = packets }).ToList();
        if (quantity.TotalFollowsFromUsers || (link.Pool?.IsSettled != false && link.Draws is null))
        {
            return alone;
        }

        var together = alone[0].WithUsers(alone.Select(turn => turn.Users[0]), Powers.Alone(power).Reordered(new int[turns]));
        return [new Downlink(together) { Order = DecodingOrder.Fixed, Receiver = Receiver.PerfectSic, IsOrthogonal = true }];
    }

    /// <summary>The link's values from those of its turns. A user's position is its turn.</summary>
    public static Estimates Join(ErrorRateMethod method, Link link, IReadOnlyList<Estimates> turns)
    {
        double share = method.Quantity.TurnShare(link.For(method.Metric));
        Estimate[] users = [.. turns.SelectMany(turn => turn.Users).Select(user => user.Times(share))];
        var positions = users.Select((estimate, user) => new PositionEstimate(user, user, 1, estimate));
        return new(method, link, users, positions, turns is [var together] ? together.Total : null);
    }
}
