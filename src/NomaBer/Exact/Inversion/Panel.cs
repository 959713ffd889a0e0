using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics.Integration;

namespace NomaBer;

/// <summary>
/// The interval of ln r from Index to Index + 1 times 2^−Level, with 16 Gauss–Legendre nodes. A function's values there
/// give its Legendre series, and so its running integral and a measure of how well it is resolved.
/// </summary>
internal readonly record struct Panel(int Level, long Index)
{
    public const int Size = 16;

    private static readonly GaussLegendreRule Rule = new(-1, 1, Size);
    private static readonly double[] Nodes = Rule.Abscissas;
    private static readonly double[] Weights = Rule.Weights;

    // Each row takes the values at the nodes to one Legendre coefficient, or to the integral from −1 up to one node.
    private static readonly double[][] ToCoefficients = Table((degree, node) => (degree + 0.5) * Weights[node] * Legendre(degree, Nodes[node]));
    private static readonly double[][] ToRunning = Table((upTo, node) =>
        Enumerable.Range(0, Size).Sum(degree => ToCoefficients[degree][node] * LegendreIntegral(degree, Nodes[upTo]))
    );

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
        var pairs = MemoryMarshal.Cast<Complex, Doubles>(values[..Size]);
        var weights = MemoryMarshal.Cast<double, Doubles>(row.AsSpan(0, Size));
        var sum = Doubles.Zero;
        for (int i = 0; i < weights.Length; i++)
        {
            sum += (pairs[2 * i] * Vector256.Shuffle(weights[i], Vector256.Create(0, 0, 1, 1)))
                + (pairs[(2 * i) + 1] * Vector256.Shuffle(weights[i], Vector256.Create(2, 2, 3, 3)));
        }

        return new(sum[0] + sum[2], sum[1] + sum[3]);
    }

    private static double[][] Table(Func<int, int, double> entry) =>
        [.. Enumerable.Range(0, Size).Select(row => Enumerable.Range(0, Size).Select(column => entry(row, column)).ToArray())];

    private static double Legendre(int degree, double x)
    {
        double before = 0;
        double value = 1;
        for (int n = 0; n < degree; n++)
        {
            (value, before) = (((((2 * n) + 1) * x * value) - (n * before)) / (n + 1), value);
        }

        return value;
    }

    private static double LegendreIntegral(int degree, double x) =>
        degree == 0 ? x + 1 : (Legendre(degree + 1, x) - Legendre(degree - 1, x)) / ((2 * degree) + 1);
}
