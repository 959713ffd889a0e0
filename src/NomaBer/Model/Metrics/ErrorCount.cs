namespace NomaBer;

/// <summary>The share of the bits, or of the symbols, that are decided wrongly.</summary>
internal sealed class ErrorCount(Metric metric) : Quantity
{
    private const int MostBits = 12;

    public override Metric Metric => metric;

    public override string InPrint => metric.ToString().ToUpperInvariant();

    public override string Command => "ber";

    public override string Event => "error";

    public override string WhenDrowned => "every rate is no better than guessing, near one half for bits";

    public override string Signals => "Labels are Gray.";

    public override bool HasEbN0 => true;

    public override bool HasFloorThreshold => true;

    public override bool CountsTotal => false;

    public override string Heading(string more = "") => InPrint + more;

    public override User Reduce(User user, Link link) => user.TargetRate is null ? user : user with { TargetRate = null };

    public override (string Setting, string Message)? FindConflict(Link link, SnrUnit unit)
    {
        if (link.SicResidual > 0)
        {
            return (
                "sic-residual",
                "an error rate follows each wrong decision, and has no residual; leave it out, or ask for outage or rate"
            );
        }

        if (FindRounds(link, "a symbol has no check that it failed") is { } rounds)
        {
            return rounds;
        }

        int turns = link.Users.Count;
        var largest = link.Users.Select(user => user.Modulation).MaxBy(modulation => modulation.BitsPerSymbol)!;
        int bits = turns * largest.BitsPerSymbol;
        return link.TakesTurns && bits > MostBits
            ? (
                "access",
                Invariant(
                    $"in turns, {turns} users of {largest} need {bits} bits in a symbol, past the limit of {MostBits} (4096-QAM); "
                ) + "use fewer users or a smaller modulation, or compare outage or rate"
            )
            : null;
    }

    /// <summary>It sends the square or 2:1 constellation that carries its bits in 1/N of the time.</summary>
    public override User InTurn(User user, Link link)
    {
        int bits = link.Users.Count * user.Modulation.BitsPerSymbol;
        return user with { Modulation = Modulation.Qam(1 << ((bits + 1) / 2), 1 << (bits / 2)) };
    }

    public override string DescribeTurn(int turns) =>
        Invariant($"A symbol keeps its energy and holds {turns} times the bits, so the data rate is noma's too.");

    public override int Units(User user) => user.Modulation.Units(metric);

    public override double Total(double[] values, Link link) =>
        values.Zip(link.Users, (value, user) => value * Units(user)).Sum() / link.Users.Sum(Units);

    public override double CheckTarget(double target) => Limits.CheckRange(target, 1e-30, 0.45, "a target rate");

    public override bool HasLimit(Link link, SnrUnit unit, int user) => FloorCondition.Floored(link, unit).ElementAt(user);

    public override double? ThresholdOrder(Link link, SnrUnit unit) =>
        link is Uplink { Users.Count: > 1 } && FloorCondition.DistanceToThreshold(link, unit, byPosition: true) < 1e-9 ? 0.75 : null;

    /// <summary>Noise can undo an error that interference makes.</summary>
    public override bool IsMonotonic(Link link) => link.Users.Count == 1 || link.TakesTurns;

    public override double Support(SampledFading samples, double value, int antennas) => samples.Support(value, antennas);
}
