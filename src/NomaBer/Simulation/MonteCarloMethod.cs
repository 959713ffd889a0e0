namespace NomaBer;

/// <summary>Plain simulation of any link, on SIMD and all cores. A rate p takes about 1,500/p trials for ±5%.</summary>
public sealed class MonteCarloMethod : SimulationMethod
{
    /// <inheritdoc/>
    public override string Name => "montecarlo";

    private protected override Proposal? Propose(ScaledLink link, CancellationToken cancellation) => null;
}
