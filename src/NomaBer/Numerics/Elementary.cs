using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace NomaBer;

/// <summary>Functions that neither .NET nor Math.NET gives to full precision.</summary>
internal static class Elementary
{
    /// <summary>eˣ − 1. .NET's subtracts, and Math.NET's series stops at about 1e-7.</summary>
    public static double ExpM1(double x) => Math.Abs(x) < 1 ? 2 * Math.Exp(x / 2) * Math.Sinh(x / 2) : Math.Exp(x) - 1;

    /// <summary>ln(1 + x). Dividing by what was really added undoes the rounding of the sum (Goldberg, 1991).</summary>
    public static double LogP1(double x)
    {
        double sum = 1 + x;
        return sum == 1 ? x : Math.Abs(x) > 0.5 ? Math.Log(sum) : Math.Log(sum) * x / (sum - 1);
    }

    /// <inheritdoc cref="LogP1(double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad LogP1(Quad x)
    {
        var sum = Quad.One + x;
        return Vector256.ConditionalSelect(Vector256.Equals(sum, Quad.One), x, Vector256.Log(sum) * (x / (sum - Quad.One)));
    }

    /// <summary>ln Q(z), the upper tail of the standard normal law, far past where Q underflows.</summary>
    public static double LogQ(double z)
    {
        if (z < 30)
        {
            return Math.Log(SpecialFunctions.Erfc(z / Math.Sqrt(2)) / 2);
        }

        double inverse = 1 / (z * z);
        double series = 1 - (inverse * (1 - (3 * inverse * (1 - (5 * inverse)))));
        return Math.Log(series / (z * Math.Sqrt(Math.Tau))) - (z * z / 2);
    }

    /// <summary>−d ln Q(z)/dz: the normal density over its upper tail.</summary>
    public static double Hazard(double z) => Math.Exp(-(z * z / 2) - LogQ(z)) / Math.Sqrt(Math.Tau);

    /// <summary>ln Σ exp(term).</summary>
    public static double LogSum(params ReadOnlySpan<double> terms)
    {
        double largest = terms[0];
        foreach (double term in terms)
        {
            largest = double.MaxNative(largest, term);
        }

        if (terms.Length == 1 || double.IsNegativeInfinity(largest))
        {
            return largest;
        }

        double sum = 0;
        foreach (double term in terms)
        {
            sum += term == largest ? 1 : Math.Exp(term - largest);
        }

        return largest + Math.Log(sum);
    }

    /// <summary>|z|², without the square root that <see cref="Complex.Magnitude"/> takes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Power(this Complex value) => (value.Real * value.Real) + (value.Imaginary * value.Imaginary);

    /// <summary>z·x, without the operator's tests for infinities, which keep it from being inlined.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complex Times(this Complex value, double factor) => new(value.Real * factor, value.Imaginary * factor);

    /// <summary>The value a share of the way between two. Unlike .NET's, it rounds alike with and without fused multiply-add.</summary>
    public static double Lerp(double start, double end, double share) => (start * (1 - share)) + (end * share);
}
