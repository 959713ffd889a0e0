using System.Numerics;

namespace NomaBer;

/// <summary>
/// The Φ of <see cref="Sphere"/> along a ray z = θ·x in the first quadrant, to about 1e-12. It takes the power series
/// near 0, and Hankel's expansion far out (NIST DLMF 10.40.5). In between it follows z·Φ″ + (2A − 1)·Φ′ = z·Φ by Taylor
/// series, which is stable because Φ is the dominant solution there.
/// </summary>
internal sealed class BesselRay
{
    // Enough for steps of 1.
    private const int Terms = 17;

    // The square of a term that ends a series.
    private const double Negligible = 1e-26;

    private readonly int antennas;
    private readonly Complex theta;
    private readonly double seriesEnd;
    private readonly double hankelStart;
    private readonly Scaled hankelFactor;
    private readonly List<(Complex[] Coefficients, double Log)> steps = [];

    /// <summary>θ has the magnitude 1.</summary>
    public BesselRay(int antennas, Complex theta)
    {
        this.antennas = antennas;
        this.theta = theta;
        seriesEnd = 4 * Math.Sqrt(antennas);
        hankelStart = Math.Max(30, antennas * antennas);
        hankelFactor = Scaled.Exp(new(Sphere.LogFarFactor(antennas), (0.5 - antennas) * theta.Phase));
    }

    public Scaled At(double x)
    {
        if (x <= seriesEnd)
        {
            return new(Series(x, antennas), 0);
        }

        if (x >= hankelStart)
        {
            return Hankel(x);
        }

        int index = (int)(x - seriesEnd);
        while (steps.Count <= index)
        {
            AddStep();
        }

        var (coefficients, log) = steps[index];
        double offset = x - seriesEnd - index;
        var sum = Complex.Zero;
        for (int n = Terms - 1; n >= 0; n--)
        {
            sum = sum.Times(offset) + coefficients[n];
        }

        return new(sum, log);
    }

    private Complex Series(double x, int shape)
    {
        var quarter = (theta * theta).Times(x * x / 4);
        var term = Complex.One;
        var sum = Complex.One;
        for (int n = 1; term.Power() > Negligible; n++)
        {
            term *= quarter.Times(1.0 / (n * (shape + n - 1)));
            sum += term;
        }

        return sum;
    }

    private void AddStep()
    {
        double x = seriesEnd + steps.Count;
        var square = theta * theta;
        var value = Complex.Zero;
        var slope = Complex.Zero;
        if (steps.Count == 0)
        {
            value = Series(x, antennas);
            slope = square * x / (2 * antennas) * Series(x, antennas + 1);
        }

        for (int n = 0; n < Terms && steps.Count > 0; n++)
        {
            value += steps[^1].Coefficients[n];
            slope += n * steps[^1].Coefficients[n];
        }

        double size = Math.Sqrt(value.Power() + slope.Power());
        var next = new Complex[Terms];
        next[0] = value / size;
        next[1] = slope / size;
        for (int n = 0; n < Terms - 2; n++)
        {
            var growth = square * ((x * next[n]) + (n > 0 ? next[n - 1] : 0));
            next[n + 2] = (growth - ((n + 1) * (n + (2 * antennas) - 1) * next[n + 1])) / (x * (n + 1) * (n + 2));
        }

        steps.Add((next, Math.Log(size) + (steps.Count > 0 ? steps[^1].Log : 0)));
    }

    private Scaled Hankel(double x)
    {
        int order = antennas - 1;
        var inverse = Complex.Conjugate(theta).Times(1 / (8 * x));
        var term = Complex.One;
        var rising = Complex.One;
        var falling = Complex.One;
        for (int k = 1; term.Power() > Negligible; k++)
        {
            term *= inverse.Times(((4.0 * order * order) - (((2 * k) - 1) * ((2 * k) - 1))) / k);
            rising += k % 2 == 0 ? term : -term;
            falling += term;
        }

        var z = theta.Times(x);
        var turn = Complex.FromPolarCoordinates(1, z.Imaginary);
        var reflected = Complex.Conjugate(turn) * falling * new Complex(0, (order % 2 == 0 ? 1 : -1) * Math.Exp(-2 * z.Real));
        return hankelFactor * new Scaled((turn * rising) + reflected, z.Real - ((antennas - 0.5) * Math.Log(x)));
    }
}
