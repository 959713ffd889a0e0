using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static NomaBer.LegendreRule;

namespace NomaBer;

/// <summary>
/// The interval of ln r from Index to Index + 1 times 2^−Level, with the nodes of <see cref="LegendreRule"/>. A function's
/// values there give its running integral, and a measure of how well it is resolved.
/// </summary>
internal readonly record struct Panel(int Level, long Index)
{
    public const int Size = LegendreRule.Size;

    public double Width => 1.0 / (1L << Level);

    public double Start => Index * Width;

    public double End => (Index + 1) * Width;

    public double[] ListNodes()
    {
        var (start, width) = (Start, Width);
        return Array.ConvertAll(Nodes, node => start + (width * (node + 1) / 2));
    }

    public Complex Integral(ReadOnlySpan<Complex> values) => Dot(Weights, values).Times(Width / 2);

    /// <summary>A start plus the integral up to each node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Accumulate(Complex start, ReadOnlySpan<Complex> values, Span<Complex> sums)
    {
        double half = Width / 2;
        for (int node = 0; node < Size; node++)
        {
            sums[node] = start + Dot(ToRunning[node], values).Times(half);
        }
    }

    /// <summary>About the error of a running integral: that of the series' last two terms, whose integrals are 1/n of their size.</summary>
    public double Roughness(ReadOnlySpan<Complex> values) =>
        Width / Size * Math.Sqrt(Dot(ToCoefficients[^1], values).Power() + Dot(ToCoefficients[^2], values).Power());

    /// <summary>About the integral of the magnitude.</summary>
    public double AbsoluteIntegral(ReadOnlySpan<Complex> values)
    {
        double sum = 0;
        for (int node = 0; node < Size; node++)
        {
            sum += Weights[node] * (Math.Abs(values[node].Real) + Math.Abs(values[node].Imaginary));
        }

        return sum * Width / 2;
    }

    /// <summary>The Legendre series of values at the nodes.</summary>
    public static double[] Fit(double[] values) => Array.ConvertAll(ToCoefficients, row => row.Zip(values, (weight, value) => weight * value).Sum());

    /// <summary>A series from <see cref="Fit"/> at a value of ln r, by Clenshaw's recurrence.</summary>
    public double Evaluate(double[] series, double logNorm)
    {
        double x = (2 * (logNorm - Start) / Width) - 1;
        double next = 0;
        double sum = 0;
        for (int n = Size - 1; n >= 0; n--)
        {
            (sum, next) = (series[n] + (((2 * n) + 1) * x * sum / (n + 1)) - ((n + 1) * next / (n + 2)), sum);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Complex Dot(double[] row, ReadOnlySpan<Complex> values)
    {
        var pairs = MemoryMarshal.Cast<Complex, Quad>(values[..Size]);
        var weights = MemoryMarshal.Cast<double, Quad>(row.AsSpan(0, Size));
        var sum = Quad.Zero;
        for (int i = 0; i < weights.Length; i++)
        {
            sum += (pairs[2 * i] * Vector256.Shuffle(weights[i], Vector256.Create(0, 0, 1, 1)))
                + (pairs[(2 * i) + 1] * Vector256.Shuffle(weights[i], Vector256.Create(2, 2, 3, 3)));
        }

        return new(sum[0] + sum[2], sum[1] + sum[3]);
    }
}
