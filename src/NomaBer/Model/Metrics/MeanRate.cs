namespace NomaBer;

/// <summary>The mean of log2(1 + SINR) at a user's own stage, in bit/s/Hz.</summary>
internal sealed class MeanRate : SinrQuantity
{
    public override Metric Metric => Metric.Rate;

    public override string InPrint => "rate";

    public override string TotalName => "Sum rate";

    public override string? Event => null;

    public override string WhenDrowned => "every rate is near 0";

    public override string LimitName => "ceiling";

    public override string PastLimit => "above-ceiling";

    public override bool IsProbability => false;

    public override double Largest => 1e4;

    public override string Heading(string more = "") => $"Mean rate{more} (bit/s/Hz)";

    public override string Print(Estimate estimate) => estimate.InDecimals();

    public override string PrintWithUnit(Estimate estimate) => $"{Print(estimate)} bit/s/Hz";

    public override (string Setting, string Message)? FindConflict(Link link, SnrUnit unit) =>
        base.FindConflict(link, unit) ?? FindRounds(link, "a mean rate has no target to fail");

    public override double TurnShare(Link link) => Turns.TimeShare(link);

    public override double Total(double[] values, Link link) => values.Sum();

    public override double Cost(double value) => 1 / value;

    public override double CheckTarget(double target) => Limits.CheckRange(target, 1e-6, Limits.TargetRate, "a target rate in bit/s/Hz");

    public override bool HasLimit(Link link, SnrUnit unit, int user) => StageLimit.LeavesCeiling(link, user);

    public override bool IsNeverReached(Link link, int user, double target)
    {
        if (link is { PowerRule.Follows: PowerRule.Source.Targets, TakesTurns: false } && new FixedRanking(link) is { Link.Order: DecodingOrder.Fixed } ranking)
        {
            // The rule gives every user but the last no more than its target.
            return ranking.Ranked(user) < link.Users.Count - 1 && target >= link.Users[user].TargetRate;
        }

        var stages = StageLimit.Of(link.WithUsers((each, _) => each with { TargetRate = target }));
        return (!link.TakesTurns || link.Evm > 0) && link.HasKnownFloors && stages.Where(stage => stage.User == user).All(stage => stage.IsHopeless);
    }

    public override double Support(SampledFading samples, double value, int antennas) => samples.Count;
}
