namespace NomaBer;

/// <summary>
/// A bound on the probability of a <see cref="NomaBer.Crossing"/>, on either side, as a function of the receiver's norm r.
/// With the margin m that the symbols leave, that probability is Q(√2·r·m/σ). ln Q lies below each of its tangents, and
/// the mean of a tangent's exponential has one factor for each layer that pushes. Each cell of r takes its best tangent.
/// The bound's logarithm is then convex in r, so it lies below its chord over the cell.
/// </summary>
internal sealed class CrossingBound
{
    // The tangents touch at every step from −37 to 38, past which Q is 1 or 0 to a double.
    private const double TouchStep = 0.02;
    private const int StepsBelowZero = 1850;
    private const int StepsAboveZero = 1900;

    private static readonly (double Slope, double Intercept)[] Tangents =
    [
        .. from step in Enumerable.Range(-StepsBelowZero, StepsBelowZero + StepsAboveZero + 1)
        let touch = step * TouchStep
        let slope = Elementary.Hazard(touch)
        select (slope, Elementary.LogQ(touch) + (slope * touch)),
    ];

    private readonly (int Levels, double Step)[] pushing;

    // m/σ is at least leastRatio + ratioSlope·(m − the least m).
    private readonly double leastRatio;
    private readonly double ratioSlope;
    private readonly double logFactor;
    private readonly int[] tangents;

    /// <param name="crossing">The crossing.</param>
    /// <param name="layers">Each layer's levels on the crossing's axis, and the distance between them.</param>
    /// <param name="largestDeviation">The largest σ that goes with a margin, which a channel error raises above 1.</param>
    /// <param name="norms">The receiver's norm at each node of the grid.</param>
    public CrossingBound(Crossing crossing, (int Levels, double Step)[] layers, Func<double, double> largestDeviation, double[] norms)
    {
        Crossing = crossing;
        pushing = [.. layers.Where((_, layer) => crossing.IsPushedBy(layer))];
        double reach = pushing.Sum(layer => layer.Step * (layer.Levels - 1) / 2);
        double least = crossing.Distance - reach;
        double most = crossing.Distance + reach;

        // For positive margins m/σ is concave, so it lies above its chord.
        double deviation = largestDeviation(most);
        bool hasChord = least > 0 && reach > 0 && deviation > 1;
        leastRatio = least / (hasChord ? largestDeviation(least) : deviation);
        ratioSlope = hasChord ? ((most / deviation) - leastRatio) / (most - least) : 1 / deviation;
        LogShare = Math.Log(crossing.Layer is { } erring ? 2.0 * (layers[erring].Levels - 1) / layers[erring].Levels : 2);

        // Where the margin is negative, a smaller σ raises Q, but from at least one half.
        logFactor = LogShare + (deviation > 1 && least < 0 ? Math.Log(2) : 0);
        tangents = new int[norms.Length - 1];
        Ends = new (double, double)[tangents.Length];
        for (int cell = 0, tangent = StepsBelowZero; cell < tangents.Length; cell++)
        {
            tangent = tangents[cell] = Descend(tangent, (norms[cell] + norms[cell + 1]) / 2);
            Ends[cell] = (LogBound(tangent, norms[cell]), LogBound(tangent, norms[cell + 1]));
        }
    }

    public Crossing Crossing { get; }

    /// <summary>ln of the mean number of sides on which the erring layer has another level.</summary>
    public double LogShare { get; }

    /// <summary>The bound's logarithm at the start and the end of each cell.</summary>
    public (double Start, double End)[] Ends { get; }

    /// <summary>The tilt that goes with the bound, for each unit by which a layer pushes.</summary>
    public double TiltAt(int cell, double norm) => Tilt(tangents[cell], norm);

    /// <summary>How fast a tangent falls with the margin.</summary>
    private double Tilt(int tangent, double norm) => Tangents[tangent].Slope * Math.Sqrt(2) * norm * ratioSlope;

    private double LogBound(int tangent, double norm)
    {
        double tilt = Tilt(tangent, norm);
        double sum = logFactor + Tangents[tangent].Intercept - (Tangents[tangent].Slope * Math.Sqrt(2) * norm * leastRatio);
        foreach (var (levels, step) in pushing)
        {
            sum += LevelTilt.LogMean(tilt * step, levels);
        }

        return sum;
    }

    /// <summary>The bound is convex in the tangent's slope, and the best one moves little from cell to cell.</summary>
    private int Descend(int tangent, double norm)
    {
        double least = LogBound(tangent, norm);
        foreach (int direction in (ReadOnlySpan<int>)[1, -1])
        {
            for (int next = tangent + direction; next >= 0 && next < Tangents.Length; next += direction)
            {
                double offered = LogBound(next, norm);
                if (offered >= least)
                {
                    break;
                }

                tangent = next;
                least = offered;
            }
        }

        return tangent;
    }
}
