namespace NomaBer;

/// <summary>The probability that a stage which a user needs falls short of its target rate.</summary>
internal sealed class OutageProbability : SinrQuantity
{
    public override Metric Metric => Metric.Outage;

    public override string InPrint => "outage";

    public override string Noun => "outage";

    public override string Event => "outage";

    public override string WhenDrowned => "outage is the rule";

    public override bool ReadsTargets => true;

    public override bool TotalFollowsFromUsers => false;

    public override string Heading(string more = "") => $"Outage probability{more}";

    public override (string Setting, string Message)? FindConflict(Link link, SnrUnit unit)
    {
        double needed = link.Users.Count * link.Users.Max(user => user.TargetRate ?? 0);
        return base.FindConflict(link, unit) is { } conflict ? conflict
            : link.Users.Any(user => user.TargetRate is null)
                ? ("target-rate", "outage needs each user's target rate; give it in bit/s/Hz, such as 1")
            : link.TakesTurns && needed > Limits.TargetRate
                ? (
                    "target-rate",
                    Invariant(
                        $"in its turn a user would need {needed} bit/s/Hz, past the limit of {Limits.TargetRate}; lower the target"
                    )
                )
            : null;
    }

    public override User InTurn(User user, Link link) => user with { TargetRate = link.Users.Count * user.TargetRate };

    /// <summary>The probability that anyone is in outage, if the users are so independently.</summary>
    public override double Total(double[] values, Link link) => AnyOf(values);

    public override double CheckTarget(double target) => Limits.CheckRange(target, 1e-30, 0.45, "a target outage");

    public override bool HasLimit(Link link, SnrUnit unit, int user) => StageLimit.LeavesFloor(link, user);

    public override double? ThresholdOrder(Link link, SnrUnit unit) => StageLimit.IsAtThreshold(link, 1e-9) ? 1 : null;

    /// <summary>Those below its level on each antenna.</summary>
    public override double Support(SampledFading samples, double value, int antennas) =>
        samples.Count * Math.Pow(value, 1.0 / antennas);
}
