namespace NomaBer;

/// <summary>
/// A packet of A bits in n symbols is decoded if n·ln(1 + γ) + Z·√(n·V) ≥ A·ln 2, where V = 1 − (1 + γ)⁻² and Z is a standard normal
/// (Polyanskiy, Poor and Verdú, IEEE Trans. Inf. Theory 56, 2010, without the term ½·log n).
/// </summary>
internal static class NormalApproximation
{
    // The range of ln γ that holds every threshold.
    private const double Reach = 200;

    /// <summary>The most that −Z can be for a packet to be decoded.</summary>
    public static double Margin(double sinr, int payload, int symbols)
    {
        double nats = Elementary.LogP1(sinr);
        return ((symbols * nats) - (payload * Math.Log(2))) / Math.Sqrt(symbols * -Elementary.ExpM1(-2 * nats));
    }

    /// <summary>The SINR that gives a margin.</summary>
    public static double Threshold(double margin, int payload, int symbols) =>
        Math.Exp(MathNet.Numerics.RootFinding.Bisection.FindRoot(log => Math.Clamp(Margin(Math.Exp(log), payload, symbols) - margin, -1, 1), -Reach, Reach, 1e-9));

    /// <summary>The chance that −Z passes a margin.</summary>
    public static double Loss(double margin) => MathNet.Numerics.SpecialFunctions.Erfc(margin / Math.Sqrt(2)) / 2;
}
