namespace NomaBer;

/// <summary>
/// A law for a branch's channel ratio ρ that goes where the first decision can be wrong: the true density times the chance that
/// the noise reaches a boundary from the interferer's outermost point. Its mass bounds what any one point can add to an integral.
/// </summary>
internal sealed class RatioQuantiles
{
    private const int Cells = 2048;

    // The density of ln ρ falls at least as ρ^±2, so this far from all that matters it has lost 1e-12.
    private const double Reach = 14;

    private readonly Branch branch;
    private readonly double start;
    private readonly double step;

    // At each node: ln of the table's density, which is linear between them, and its integral so far.
    private readonly double[] logs = new double[Cells + 1];
    private readonly double[] sums = new double[Cells + 1];

    public RatioQuantiles(Branch branch)
    {
        this.branch = branch;
        double peak = 2 * branch.SecondHalfSpacing * Math.Sqrt(branch.Second.PeakEnergy);
        double reach = Reach * Math.Min(1, branch.LogRatioWidth * 2);
        start = Math.Log(Math.Min(branch.TypicalRatio, branch.LargestRatio)) - reach;
        double end = Math.Min(Math.Log(branch.LargestRatio), Math.Log(Math.Max(branch.TypicalRatio, branch.FirstHalfSpacing / peak)) + reach);
        step = (end - start) / Cells;
        for (int node = 0; node <= Cells; node++)
        {
            // The next node's bound holds up to there.
            double ratio = Math.Exp(start + (node * step));
            double further = ratio * Math.Exp(step);
            double clearance = Math.Max(0, branch.FirstHalfSpacing - (further * peak)) / branch.NoiseUnit(further);
            logs[node] = Math.Log(Math.Max(ExactMethod.Smallest, branch.LogRatioDensity(ratio) * branch.Noise.Outside(clearance * clearance)));
            sums[node] = node == 0 ? 0 : sums[node - 1] + Math.Exp(LogLinear.LogMass(logs[node - 1], logs[node], step));
        }
    }

    public double Mass => sums[^1];

    /// <summary>The ρ below which a share of the mass lies, and there the true density over the table's, as if its mass were 1.</summary>
    public (double Ratio, double Weight) At(double share)
    {
        int cell = Math.Clamp(Sorted.FirstAbove(sums, share * Mass) - 1, 0, Cells - 1);
        double part = Math.Clamp(((share * Mass) - sums[cell]) / (sums[cell + 1] - sums[cell]), 0, 1);
        double rise = logs[cell + 1] - logs[cell];
        double through = Math.Abs(rise) < 1e-9 ? part : Elementary.LogP1(part * Elementary.ExpM1(rise)) / rise;
        double ratio = Math.Exp(start + ((cell + through) * step));
        return (ratio, branch.LogRatioDensity(ratio) / Math.Exp(logs[cell] + (through * rise)));
    }
}
