namespace NomaBer;

/// <summary>The share of the packets that are lost.</summary>
internal sealed class BlockErrors : PacketQuantity
{
    public override Metric Metric => Metric.Bler;

    public override string InPrint => "BLER";

    public override string Event => "lost packet";

    public override string WhenDrowned => "nearly every packet is lost";

    public override bool CountsTotal => true;

    public override bool TotalFollowsFromUsers => false;

    public override double DefaultPrecision => 0.1;

    public override string Heading(string more = "") => InPrint + more;

    /// <summary>The probability that any packet is lost, if they are so independently.</summary>
    public override double Total(double[] values, Link link) => AnyOf(values);

    public override double CheckTarget(double target) => Limits.CheckRange(target, 1e-30, 0.45, "a target BLER");

    /// <summary>A packet can be lost at any finite SINR, as if its target were the highest.</summary>
    public override bool HasLimit(Link link, SnrUnit unit, int user) =>
        StageLimit.LeavesFloor(link.WithUsers((each, _) => each with { TargetRate = Limits.TargetRate }), user);
}
