namespace NomaBer;

/// <summary>
/// The nodes on which functions of a norm are tabulated. They run from 0 to where no user has any mass, and are
/// closest where narrow laws have theirs.
/// </summary>
internal sealed class NormGrid
{
    // A step is this share of the width that the product of all densities has, which leaves a chord within 1/8 nat.
    private const double StepOverWidth = 1;

    // Past a law's range, steps grow by this share of the distance from it.
    private const double Growth = 0.25;

    // Tables are flat in the first cell. That overstates its mass, so it lies this far down the tails.
    private const double FirstCellNats = 12;

    /// <summary>The noise floor is a norm at which no user's signal rises above the noise.</summary>
    public NormGrid(NormLaw[] laws, double noiseFloor)
    {
        List<double> nodes = [0, laws.Min(law => law.FallenBelow(noiseFloor, FirstCellNats))];
        for (double top = laws.Max(law => law.Highest); nodes[^1] < top;)
        {
            double norm = nodes[^1];
            nodes.Add(norm * Math.Exp(1 / Math.Sqrt(laws.Sum(law => Math.Pow(StepFor(law, norm), -2)))));
        }

        Nodes = [.. nodes];
        Descending = [.. nodes.Select(node => -node).Reverse()];
    }

    public double[] Nodes { get; }

    /// <summary>The nodes mirrored, so that a table over them accumulates from the top.</summary>
    public double[] Descending { get; }

    public int Cells => Nodes.Length - 1;

    /// <summary>The same place on the other axis.</summary>
    public Place Mirror(Place place) => new(Cells - 1 - place.Cell, -place.At);

    /// <summary>The logarithms of a rising function at the nodes; the first cell takes the value at its top.</summary>
    public double[] Tabulate(Func<double, double> logarithm)
    {
        var values = new double[Nodes.Length];
        for (int node = 1; node < values.Length; node++)
        {
            values[node] = logarithm(Nodes[node]);
        }

        values[0] = values[1];
        return values;
    }

    private static double StepFor(NormLaw law, double norm)
    {
        // Every law's upper tail is Gaussian in r, and so bends ever more sharply than its bulk.
        const double LargestStep = 0.35;
        double outside = Math.Log(Math.Max(1, Math.Max(law.Lowest / norm, norm / law.Highest)));
        return Math.Min(LargestStep, (StepOverWidth * law.LogWidth) + (Growth * outside));
    }
}
