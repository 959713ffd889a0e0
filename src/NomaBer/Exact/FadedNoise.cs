using System.Runtime.CompilerServices;
using MathNet.Numerics.Integration;

namespace NomaBer;

/// <summary>
/// Gaussian noise divided by a Gamma-faded channel: circular, with P(|v| &gt; R) = (1 + R²)^−ν in its own unit.
/// Every probability here keeps its relative precision however small it is.
/// </summary>
internal sealed class FadedNoise
{
    private static readonly GaussLegendreRule Rule = new(0, 1, 32);
    private static readonly double[] Nodes = Rule.Abscissas,
        Weights = Rule.Weights;

    private readonly double[] binomials;

    public FadedNoise(int diversity)
    {
        Diversity = diversity;
        binomials = new double[diversity];
        binomials[0] = 1;
        for (int k = 1; k < diversity; k++)
        {
            binomials[k] = binomials[k - 1] * (diversity - 1 + k) / k;
        }
    }

    /// <summary>ν.</summary>
    public int Diversity { get; }

    /// <summary>P(|v|² &gt; squaredRadius).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Outside(double squaredRadius) => Power(1 / (1 + squaredRadius));

    /// <summary>The radius outside which the given probability lies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Radius(double probability) =>
        Math.Sqrt(double.MaxNative(0, (Diversity == 2 ? 1 / Math.Sqrt(probability) : Math.Pow(probability, -1.0 / Diversity)) - 1));

    /// <summary>
    /// P(Re v &gt; h) = ((1−μ)/2)^ν·Σ C(ν−1+k, k)·((1+μ)/2)^k with μ = h/√(1+h²): the ν-branch diversity formula
    /// (Proakis, Digital Communications), with 1 − μ written so that nothing cancels.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Beyond(double h)
    {
        double root = Math.Sqrt(1 + (h * h));
        double miss = 0.5 / (root * (root + Math.Abs(h))),
            sum = 0;
        for (int k = Diversity - 1; k >= 0; k--)
        {
            sum = (sum * (1 - miss)) + binomials[k];
        }

        double tail = Power(miss) * sum;
        return h >= 0 ? tail : 1 - tail;
    }

    /// <inheritdoc cref="Beyond(double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Quad Beyond(Quad h)
    {
        var root = Vector256.Sqrt(Quad.One + (h * h));
        var miss = Vector256.Create(0.5) / (root * (root + Vector256.Abs(h)));
        var (sum, power) = (Quad.Zero, Quad.One);
        for (int k = Diversity - 1; k >= 0; k--)
        {
            (sum, power) = ((sum * (Quad.One - miss)) + Vector256.Create(binomials[k]), power * miss);
        }

        return Vector256.ConditionalSelect(Vector256.LessThan(h, Quad.Zero), Quad.One - (power * sum), power * sum);
    }

    /// <summary>P(Re v &gt; x and Im v &gt; y).</summary>
    public double Corner(double x, double y)
    {
        if (x < 0 || y < 0)
        {
            return x < y ? Beyond(y) - Corner(-x, y) : Beyond(x) - Corner(x, -y);
        }

        return x == 0 || y == 0 ? Beyond(x + y) / 2 : Shadow(x, y) + Shadow(y, x);
    }

    /// <summary>The probability behind a half-line at distance h that starts s along: (1/2π)·∫ (1 + h²/sin²φ)^−ν dφ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Shadow(double h, double s)
    {
        double angle = Math.Atan2(h, s),
            q2 = 1 + (h * h),
            sum = 0;
        if (Outside(h * h) > 1e-4)
        {
            // Σ_j ∫_s^∞ ds/(q² + s²)^j by its recurrence. The subtraction loses few digits while h is small.
            double integral = Math.Atan2(Math.Sqrt(q2), s) / Math.Sqrt(q2),
                boundary = s;
            for (int j = 1; j <= Diversity; j++)
            {
                sum += integral;
                boundary /= q2 + (s * s);
                integral = ((((2 * j) - 1) * integral) - boundary) / (2 * j * q2);
            }

            return Math.Max(0, angle - (h * sum)) / Math.Tau;
        }

        // With u = tan(φ/2) the integrand is rational and smooth.
        double end = h / (s + Math.Sqrt((h * h) + (s * s)));
        for (int i = 0; i < Nodes.Length; i++)
        {
            double u = end * Nodes[i],
                slope = 2 / (1 + (u * u)),
                sine = u * slope;
            sum += Weights[i] * slope * Power(sine * sine / ((sine * sine) + (h * h)));
        }

        return sum * end / Math.Tau;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Power(double x)
    {
        double power = (Diversity & 1) == 0 ? 1 : x;
        for (int left = Diversity >> 1; left != 0; left >>= 1)
        {
            x *= x;
            power *= (left & 1) == 0 ? 1 : x;
        }

        return power;
    }
}
