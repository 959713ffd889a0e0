using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace NomaBer;

/// <summary>
/// The interval of Fay and Feuer (Statistics in Medicine 16, 1997) for a sum of weighted rare events. It takes the
/// variance trial by trial, so errors that share a fade widen it, and its upper end allows for one more event of
/// the largest size. It is the exact Poisson interval for single errors, and the normal one for many.
/// </summary>
internal sealed class GammaInterval(double confidence)
{
    private readonly double normal = Normal.InvCDF(0, 1, (1 + confidence) / 2);

    /// <summary>The most events that can be expected where none is seen: 3.7 at 95%.</summary>
    public double UnseenEvents { get; } = -Math.Log((1 - confidence) / 2);

    /// <summary>The variance of the sum of independent trials.</summary>
    public static double VarianceOf(Moments moments, long trials) =>
        Math.Max(moments.SquareSum - (moments.Sum * moments.Sum / trials), moments.SquareSum / trials);

    /// <summary>An upper end that allows for a further variance, which is known and not measured.</summary>
    public double Widen(double sum, double high, double variance) => variance > 0 ? sum + double.Hypot(high - sum, normal * Math.Sqrt(variance)) : high;

    /// <summary>Bounds on the expected sum.</summary>
    public (double Low, double High) Around(Moments moments, long trials, double largestEvent) =>
        Around(moments.Sum, VarianceOf(moments, trials), largestEvent);

    /// <summary>The same for a sum whose variance has been found otherwise.</summary>
    public (double Low, double High) Around(double sum, double variance, double largestEvent)
    {
        double low = variance > 0 ? Math.Min(sum, Quantile(sum, variance, -1)) : 0;
        return (low, Quantile(sum + largestEvent, variance + (largestEvent * largestEvent), 1));
    }

    private double Quantile(double mean, double variance, int side)
    {
        double shape = mean * mean / variance;
        if (shape < 50)
        {
            return mean / shape * SpecialFunctions.GammaLowerRegularizedInv(shape, (1 + (side * confidence)) / 2);
        }

        // The cube-root approximation of Wilson and Hilferty, good to 1e-3 of the width from this shape on.
        double spread = 1 / (9 * shape);
        return mean * Math.Pow(1 - spread + (side * normal * Math.Sqrt(spread)), 3);
    }
}
