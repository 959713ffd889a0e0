namespace NomaBer;

/// <summary>A function on an interval, as the Chebyshev series through its values at 17 extrema, which include both ends.</summary>
internal sealed class ChebyshevPanel
{
    private const int Degree = 16;

    private readonly double[] coefficients = new double[Degree + 1];

    public ChebyshevPanel(Func<double, double> function, double from, double to)
    {
        (From, To) = (from, to);
        for (int node = 0; node <= Degree; node++)
        {
            double value = function(Elementary.Lerp(from, to, (1 + Math.Cos(Math.PI * node / Degree)) / 2));
            for (int degree = 0; degree <= Degree; degree++)
            {
                coefficients[degree] +=
                    Halved(node) * Halved(degree) * 2 / Degree * value * Math.Cos(Math.PI * node * degree / Degree);
            }
        }
    }

    public double From { get; }

    public double To { get; }

    /// <summary>The size of the last terms, which is about the series' error.</summary>
    public double Error => Math.Abs(coefficients[^1]) + Math.Abs(coefficients[^2]);

    /// <summary>By Clenshaw's recurrence.</summary>
    public double At(double value)
    {
        double twice = 2 * ((2 * value) - From - To) / (To - From);
        var (next, after) = (0.0, 0.0);
        for (int degree = Degree; degree > 0; degree--)
        {
            (next, after) = (coefficients[degree] - after + (twice * next), next);
        }

        return coefficients[0] - after + (twice / 2 * next);
    }

    private static double Halved(int index) => index is 0 or Degree ? 0.5 : 1;
}
