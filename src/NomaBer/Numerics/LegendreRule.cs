using MathNet.Numerics.Integration;

namespace NomaBer;

/// <summary>Gauss–Legendre nodes on (−1, 1). A function's values there give its Legendre series, and so its running integral.</summary>
internal static class LegendreRule
{
    public const int Size = 16;

    private static readonly GaussLegendreRule Rule = new(-1, 1, Size);

    public static double[] Nodes { get; } = Rule.Abscissas;

    public static double[] Weights { get; } = Rule.Weights;

    /// <summary>Each row takes the values at the nodes to one Legendre coefficient.</summary>
    public static double[][] ToCoefficients { get; } = Table((degree, node) => (degree + 0.5) * Weights[node] * Legendre(degree, Nodes[node]));

    /// <summary>Each row takes the values at the nodes to the integral from −1 up to one node.</summary>
    public static double[][] ToRunning { get; } = Table((upTo, node) =>
        Enumerable.Range(0, Size).Sum(degree => ToCoefficients[degree][node] * LegendreIntegral(degree, Nodes[upTo]))
    );

    /// <summary>The Legendre series through some values at the nodes.</summary>
    public static double[] Series(double[] values) => Array.ConvertAll(ToCoefficients, row => row.Zip(values, (factor, value) => factor * value).Sum());

    /// <summary>A series at a point, by Clenshaw's recurrence.</summary>
    public static double Sum(double[] series, double x)
    {
        var (next, after) = (0.0, 0.0);
        for (int degree = series.Length - 1; degree >= 0; degree--)
        {
            (next, after) = (series[degree] + (((2 * degree) + 1.0) / (degree + 1) * x * next) - ((degree + 1.0) / (degree + 2) * after), next);
        }

        return next;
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
