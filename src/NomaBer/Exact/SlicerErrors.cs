using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>The error rate of one slicer whose input is the sent symbol, a known offset and faded noise.</summary>
internal sealed class SlicerErrors(Modulation modulation, Metric metric, bool naturalLabels, FadedNoise noise)
{
    private readonly bool bothAxes = metric == Metric.Ser && !modulation.IsReal;

    // The offset is circular, so each axis may take the mean of both axes' boundaries.
    private readonly (int Distance, double Weight)[] boundaries =
        metric == Metric.Ber ? GrayCode.BoundaryWeights(modulation, naturalLabels) : [(1, modulation.Axes.Average(modulation.Neighbours))];
    private readonly double hasCorner = modulation.Neighbours(Axis.InPhase) * modulation.Neighbours(Axis.Quadrature) / 4;

    /// <summary>Whether the offset's imaginary part matters. A BER is found on one axis, as both are alike on average.</summary>
    public bool UsesBothAxes => bothAxes;

    /// <summary>The distances to the boundaries that matter, in units of the half spacing.</summary>
    public IEnumerable<int> Distances => boundaries.Select(boundary => boundary.Distance);

    /// <summary>The boundaries two at a time, each once for either side.</summary>
    private (Quad Distances, Quad Weights)[] Pairs =>
        field ??=
        [
            .. from pair in boundaries.Chunk(2)
               let last = pair.Length > 1 ? pair[1] : pair[0] with { Weight = 0 }
               select (Vector256.Create(pair[0].Distance, pair[0].Distance, last.Distance, (double)last.Distance), Vector256.Create(pair[0].Weight, pair[0].Weight, last.Weight, last.Weight)),
        ];

    /// <summary>The rate averaged over the symbols sent, with all lengths in the noise's unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double At(double halfSpacing, double x = 0, double y = 0)
    {
        double rate = OneAxis(halfSpacing, x);
        if (!bothAxes)
        {
            return rate;
        }

        double corners =
            noise.Corner(halfSpacing - x, halfSpacing - y)
            + noise.Corner(halfSpacing - x, halfSpacing + y)
            + noise.Corner(halfSpacing + x, halfSpacing - y)
            + noise.Corner(halfSpacing + x, halfSpacing + y);
        return rate + OneAxis(halfSpacing, y) - (hasCorner * corners);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double OneAxis(double halfSpacing, double offset)
    {
        var (sum, offsets) = (Quad.Zero, Vector256.Create(-offset, offset, -offset, offset));
        foreach (var (distances, weights) in Pairs)
        {
            sum += weights * noise.Beyond((distances * halfSpacing) + offsets);
        }

        return Vector256.Sum(sum) / 2;
    }
}
