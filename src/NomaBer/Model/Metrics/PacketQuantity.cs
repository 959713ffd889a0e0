namespace NomaBer;

/// <summary>A metric of whole packets, of which each user sends one in a trial.</summary>
internal abstract class PacketQuantity : Quantity
{
    public override string Command => Coverage.Word(Metric);

    public override string Signals => "A trial is one packet of each user, and only a decoded packet is cancelled.";

    public override bool HasEbN0 => true;

    public override bool HasFloorThreshold => false;

    public override bool IsOfPackets => true;

    public override User Reduce(User user, Link link) =>
        user with { Input = link.Packets?.IsCoded == true ? user.Input : GaussianInput.Unit, TargetRate = null };

    public override (string Setting, string Message)? FindConflict(Link link, SnrUnit unit) => PacketConflicts.Find(link);

    public override User InTurn(User user, Link link) =>
        link.Packets!.IsCoded ? user with { Modulation = PacketConflicts.ModulationInTurn(link, user) } : user;

    public override string DescribeTurn(int turns) => Invariant($"Its packet keeps its payload, in 1/{turns} of the symbols.");

    /// <summary>Less noise can change the sinr order, what mmse lets pass, and the powers of a rule.</summary>
    public override bool IsMonotonic(Link link) =>
        link.TakesTurns || link.Users.Count == 1
        || link is { Order: not DecodingOrder.Sinr, PowerRule.IsFixed: true } and ({ Combiner: not Combiner.Mmse } or { SicResidual: 0, Evm: 0 });

    public override double Support(SampledFading samples, double value, int antennas) =>
        IsProbability ? samples.Count * Math.Pow(value, 1.0 / antennas) : samples.Count;
}
