namespace NomaBer;

/// <summary>Plain simulation of any link, on SIMD and all cores. A rate p takes about 1,500/p trials for ±5%.</summary>
public sealed class MonteCarloMethod : SimulationMethod
{
    // A probability may be too small for any number of plain trials, so this is the last resort.
    private const double RareSeconds = 1000;

    private static readonly Solver[] All =
    [
        Simulating("plain trials", ErrorKernel.Coverage.WithinRange().Unblurred(), RareSeconds),
        Simulating("plain trials", StageKernel.Coverage.For(Metric.Outage).WithinRange().Unrounded(_ => false), RareSeconds),
        OfMeans,
        Simulating("plain trials", PacketStages.Coverage.WithinRange(), RareSeconds),
    ];

    /// <inheritdoc/>
    public override string Name => "montecarlo";

    /// <summary>A mean has nothing rare in it.</summary>
    internal static Solver OfMeans => Simulating("plain trials", StageKernel.Coverage.For(Metric.Rate).WithinRange(), UsualSeconds);

    internal override IReadOnlyList<Solver> Solvers => All;

    private protected override Proposal? Propose(ScaledLink link, CancellationToken cancellation) => null;

    private protected override string Instead(Link link) => "use auto";
}
