namespace NomaBer;

/// <summary>Orthogonal access as one link of a single user for each turn, so that no method has a case for it.</summary>
internal static class Turns
{
    private const int MostBits = 12;

    /// <summary>What a user's turn cannot carry; null for nothing.</summary>
    public static (string Setting, string Message)? FindConflict(Link link, Metric metric)
    {
        int turns = link.Users.Count;
        var largest = link.Users.Select(user => user.Modulation).MaxBy(modulation => modulation.BitsPerSymbol)!;
        int bits = turns * largest.BitsPerSymbol;
        double target = turns * link.Users.Max(user => user.TargetRate ?? 0);
        return !link.TakesTurns ? null
            : metric.CountsErrors() && bits > MostBits
                ? ("access", Invariant($"in turns, {turns} users of {largest} need {bits} bits in a symbol, past the limit of {MostBits} (4096-QAM); ")
                    + "use fewer users or a smaller modulation, or compare outage or rate")
            : metric == Metric.Outage && target > Limits.TargetRate
                ? ("target-rate", Invariant($"in its turn a user would need {target} bit/s/Hz, past the limit of {Limits.TargetRate}; lower the target"))
            : null;
    }

    /// <summary>The square or 2:1 constellation that carries a modulation's bits in 1/N of the time.</summary>
    public static Modulation Enlarged(Modulation modulation, int turns)
    {
        int bits = turns * modulation.BitsPerSymbol;
        return Modulation.Qam(1 << ((bits + 1) / 2), 1 << (bits / 2));
    }

    /// <summary>Each user's turn.</summary>
    public static Link[] Of(Link link, Metric metric, SnrUnit unit)
    {
        int turns = link.Users.Count;

        // Eb/N0 gives the larger constellation N times the energy, which the power takes back.
        var power = Powers.Alone(link.Powers.Sum() / (unit == SnrUnit.EbN0 ? turns : 1));
        User InTurn(User user) => user with
        {
            Modulation = metric.CountsErrors() ? Enlarged(user.Modulation, turns) : Modulation.Bpsk,
            TargetRate = metric == Metric.Outage ? turns * user.TargetRate : null,
        };
        Link Alone(User user) =>
            new Uplink([InTurn(user)], power) { Antennas = link.Antennas, CsiError = link.CsiError, NaturalLabels = link.NaturalLabels };
        return [.. link.Users.Select(Alone)];
    }

    /// <summary>The link's rates from those of its turns. A user's position is its turn.</summary>
    public static ErrorRates Join(ErrorRateMethod method, Link link, IEnumerable<ErrorRates> turns)
    {
        double share = method.Metric == Metric.Rate ? 1.0 / link.Users.Count : 1;
        ErrorRate Scaled(ErrorRate rate) =>
            new(rate.Value * share, rate.Status) { Low = rate.Low * share, High = rate.High * share, Trials = rate.Trials, Errors = rate.Errors };
        ErrorRate[] users = [.. turns.Select(turn => Scaled(turn.Users[0]))];
        return new(method, link, users, users.Select((rate, user) => new PositionRate(user, user, 1, rate)));
    }
}
