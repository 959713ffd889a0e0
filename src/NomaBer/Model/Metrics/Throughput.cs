namespace NomaBer;

/// <summary>The payload that arrives, in bit/s/Hz: (1 − BLER)·A/n.</summary>
internal sealed class Throughput : PacketQuantity
{
    public override Metric Metric => Metric.Throughput;

    public override string InPrint => "throughput";

    public override string Noun => "throughput";

    public override string TotalName => "Sum throughput";

    public override string? Event => null;

    public override string WhenDrowned => "every throughput is near 0";

    public override string LimitName => "ceiling";

    public override string PastLimit => "above-ceiling";

    public override bool IsProbability => false;

    public override double Largest => 1e4;

    public override bool CountsTotal => false;

    public override double DefaultPrecision => 0.01;

    public override double LargestOf(Link link, int user) => link.Packets!.RateOf(link.Users[user]);

    public override string Heading(string more = "") => $"Throughput{more} (bit/s/Hz)";

    public override string Print(Estimate estimate) => estimate.InDecimals();

    public override string PrintWithUnit(Estimate estimate) => $"{Print(estimate)} bit/s/Hz";

    public override double TurnShare(Link link) => Turns.TimeShare(link);

    public override double Total(double[] values, Link link) => values.Sum();

    public override double Cost(double value) => 1 / value;

    public override double CheckTarget(double target) => Limits.CheckRange(target, 1e-6, Limits.TargetRate, "a target throughput in bit/s/Hz");

    public override bool HasLimit(Link link, SnrUnit unit, int user) => true;

    public override bool IsNeverReached(Link link, int user, double target) => target >= LargestOf(link, user);
}
