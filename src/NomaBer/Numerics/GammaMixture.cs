using MathNet.Numerics;

namespace NomaBer;

/// <summary>
/// Gamma(Shape + J, Rate) with J ~ Poisson(Noncentrality): the Gamma law itself, or a scaled noncentral χ².
/// </summary>
internal sealed record GammaMixture(double Shape, double Rate, double Noncentrality)
{
    private const double Tiny = 1e-290;

    public double Mean => (Shape + Noncentrality) / Rate;

    /// <summary>The standard deviation over the mean.</summary>
    public double Spread => Math.Sqrt(Shape + (2 * Noncentrality)) / (Shape + Noncentrality);

    public GammaMixture Scaled(double factor) => this with { Rate = Rate / factor };

    /// <summary>ln E exp(−s·X).</summary>
    public double LogTransform(double s) => (-Shape * Elementary.LogP1(s / Rate)) - (Noncentrality * s / (Rate + s));

    /// <summary>P(X ≤ x), P(X &gt; x) and the density of ln X, each to its own relative precision.</summary>
    public (double Below, double Above, double LogScaleDensity) At(double x)
    {
        double y = Rate * x;
        if (Noncentrality == 0)
        {
            return Term(Shape, y);
        }

        // This far out, both the tail and the density are below the smallest double.
        if (Math.Abs(Math.Sqrt(y) - Math.Sqrt(Shape + Noncentrality)) > 30)
        {
            return x < Mean ? (0, 1, 0) : (1, 0, 0);
        }

        // The terms that matter lie between the Poisson mode and the J at which the two laws overlap most.
        double overlap = (Math.Sqrt((Shape * Shape) + (4 * Noncentrality * y)) - Shape) / 2;
        double centre = Math.Min(overlap, (4 * Noncentrality) + 400),
            reach = 10 + (9 * Math.Sqrt(centre));
        int first = (int)Math.Max(0, centre - reach),
            last = (int)(centre + reach);
        bool low = x < Mean;

        // The smaller tail is summed in the direction in which its recurrence only adds.
        var start = Term(Shape + (low ? last : first), y);
        double tail = low ? start.Below : start.Above,
            sum = 0,
            density = 0;
        double weight = 0,
            term = 0;
        for (int step = 0; step <= last - first; step++)
        {
            // Each factor follows from the one before, unless that has lost digits by underflow.
            int j = low ? last - step : first + step;
            weight = weight < Tiny ? Kernel(j + 1, Noncentrality) / Noncentrality : weight * (low ? (j + 1) / Noncentrality : Noncentrality / j);
            term = term < Tiny ? Kernel(Shape + j, y) : term * (low ? (Shape + j) / y : y / (Shape + j - 1));
            sum += weight * tail;
            density += weight * term;
            tail += low ? term / y : term / (Shape + j);
        }

        return low ? (sum, 1 - sum, density) : (1 - sum, sum, density);
    }

    private static double Kernel(double shape, double y) => Math.Exp((shape * Math.Log(y)) - y - SpecialFunctions.GammaLn(shape));

    private static (double Below, double Above, double LogScaleDensity) Term(double shape, double y)
    {
        double density = Kernel(shape, y);
        if (y >= shape + 1)
        {
            double above = density == 0 ? 0 : SpecialFunctions.GammaUpperRegularized(shape, y);
            return (1 - above, above, density);
        }

        // Math.NET returns 0 for a y below 1e-15, so the lower tail is summed here.
        double below = 0;
        for (double term = density / shape, n = 1; term > below * 1e-17; term *= y / (shape + n++))
        {
            below += term;
        }

        return (below, 1 - below, density);
    }
}
