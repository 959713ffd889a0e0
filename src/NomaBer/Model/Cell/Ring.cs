namespace NomaBer;

/// <summary>
/// The places between two radii, and their gains over the median one. A place is given by its odds: ln of the area outside it over
/// the area inside, which keeps its precision at both edges.
/// </summary>
internal sealed record Ring(double Inner, double Outer, PathLoss Loss)
{
    /// <summary>The squared distance of the inner edge, over the median's.</summary>
    public double Nearest => ((Inner * Inner) + (Loss.Height * Loss.Height)) / MedianSquare;

    /// <summary>What the outer edge adds to that.</summary>
    public double Span => (Outer - Inner) * (Outer + Inner) / MedianSquare;

    /// <summary>The gain over the median's is 1/(Flat + Falling·d^η), with the median's d as the unit.</summary>
    public double Flat => Loss.Law == PathLossLaw.Bounded ? 1 / (1 + Math.Pow(MedianSquare, Loss.Exponent / 2)) : 0;

    /// <inheritdoc cref="Flat"/>
    public double Falling => Loss.Law == PathLossLaw.Bounded ? 1 / (1 + Math.Pow(MedianSquare, -Loss.Exponent / 2)) : 1;

    /// <summary>Whether its gains are so nearly alike that the median stands for them all.</summary>
    public bool IsThin => Loss.Exponent == 0 || !(LogGain(LargestOdds) - LogGain(-LargestOdds) > 1e-6);

    /// <summary>The least and the most gain over the median's.</summary>
    public (double Least, double Most) Range =>
        (Math.Exp(LogGain(double.NegativeInfinity)), Math.Exp(LogGain(double.PositiveInfinity)));

    private static double LargestOdds => -TabulatedLaw.Deepest;

    private double MedianSquare => (((Inner * Inner) + (Outer * Outer)) / 2) + (Loss.Height * Loss.Height);

    /// <summary>ln of the gain over the median's, at some odds.</summary>
    public double LogGain(double logOdds) => new RingLaw.Shape(this).LogGain(logOdds);
}
