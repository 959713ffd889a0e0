namespace NomaBer;

/// <summary>A metric of Gaussian signals, for which only the stages' SINRs matter.</summary>
internal abstract class SinrQuantity : Quantity
{
    public override string Command => InPrint;

    public override string Signals => "Signals are Gaussian, so a stage carries log2(1 + SINR).";

    public override bool HasEbN0 => false;

    public override bool HasFloorThreshold => false;

    public override bool CountsTotal => true;

    public override bool IsSetByChannels => true;

    public override User Reduce(User user, Link link) => user with { Input = GaussianInput.Unit, TargetRate = ReadsTargets ? user.TargetRate : null };

    public override (string Setting, string Message)? FindConflict(Link link, SnrUnit unit) =>
        unit == SnrUnit.EbN0
            ? ("ebn0", "outage and rate have no fixed number of bits in a symbol, and so no Eb/N0; give Es/N0, or a transmit power")
        : link.IsJoint && !link.TakesTurns
            ? ("receiver", "joint-ml has no stages, and so no SINR for outage or rate; use sic, perfect-sic or linear")
        : null;

    public override string DescribeTurn(int turns) => Invariant($"Its rate is log2(1 + SNR)/{turns}.");

    /// <summary>With less noise the sinr order can change, and mmse nulls harder, which lets more of a residual through. The rule targets moves power to later users.</summary>
    public override bool IsMonotonic(Link link) =>
        link.TakesTurns || link.For(Metric) is not ({ Order: DecodingOrder.Sinr } or { PowerRule.Follows: PowerRule.Source.Targets }
            or { Combiner: Combiner.Mmse, SicResidual: > 0 } or { Combiner: Combiner.Mmse, Evm: > 0 });
}
