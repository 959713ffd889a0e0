namespace NomaBer;

/// <summary>Orthogonal access as one link of a single user for each turn, so that no solver has a case for it.</summary>
internal static class Turns
{
    /// <summary>What keeps its meaning for a user alone, or then has none. Each turn needs a solver that covers it too.</summary>
    public static Coverage Coverage { get; } =
        Coverage.Of(Metric.Ber, Metric.Ser, Metric.Outage, Metric.Rate)
            .Accesses(Access.Oma)
            .Sending(Kinds.Grids, Kinds.Gaussian)
            .Fading([.. Kinds.Densities, Kinds.Awgn, Kinds.Samples])
            .EveryReceiver()
            .Reading(nameof(Link.Antennas), nameof(Link.CsiError), nameof(Link.NaturalLabels), nameof(Link.SicResidual), nameof(User.TargetRate));

    /// <summary>One user with nobody to cancel. Both links are then the same.</summary>
    public static Link Alone(Link link, User user, double power) =>
        new Uplink(link.WithUsers([user], Powers.Alone(power)))
        {
            Access = Access.Noma,
            Order = DecodingOrder.Dynamic,
            Receiver = Receiver.Sic,
            Combiner = Combiner.Mrc,
            SicResidual = 0,
        };

    /// <summary>Each user's turn.</summary>
    public static IEnumerable<Link> Of(Link link, Quantity quantity, SnrUnit unit)
    {
        int turns = link.Users.Count;

        // Eb/N0 gives the larger constellation N times the energy, which the power takes back.
        double power = link.Powers.Sum() / (unit == SnrUnit.EbN0 ? turns : 1);
        return link.Users.Select(user => Alone(link, quantity.InTurn(user, turns), power));
    }

    /// <summary>The link's values from those of its turns. A user's position is its turn.</summary>
    public static Estimates Join(ErrorRateMethod method, Link link, IEnumerable<Estimates> turns)
    {
        Estimate[] users = [.. turns.Select(turn => turn.Users[0].Times(method.Quantity.TurnShare(link.Users.Count)))];
        return new(method, link, users, users.Select((estimate, user) => new PositionEstimate(user, user, 1, estimate)));
    }
}
