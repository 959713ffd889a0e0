using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace NomaBer;

/// <summary>
/// The unit sphere in Cᴬ and its von Mises–Fisher laws, whose density is exp(κ·u)/Φ(κ) at the cosine u to a centre.
/// Φ(κ) = Γ(A)·(2/κ)^(A−1)·I_{A−1}(κ) = Σ (κ²/4)ⁿ/(n!·(A)ₙ). For A = 1 it is I₀, and the law is von Mises'.
/// </summary>
/// <remarks>
/// Both Φ and the draws follow Wood (Communications in Statistics 23(1), 1994). With p = 2A − 1 and
/// x = 2κ/(p + √(p² + 4κ²)), his envelope has the logarithmic mass κ·x + (p/2)·ln(1 − x²). What ln Φ lacks of that is
/// small and smooth in x, and is read from a table.
/// </remarks>
internal sealed class Sphere
{
    // Linear interpolation is then good to about 1e-6.
    private const int Steps = 512;

    private static readonly ConcurrentDictionary<int, Sphere> Known = new();

    private readonly double freedom;
    private readonly double[] shortfalls = new double[Steps + 2];

    private Sphere(int antennas)
    {
        freedom = (2 * antennas) - 1;
        for (int step = 1; step < Steps; step++)
        {
            double x = (double)step / Steps;
            double kappa = freedom * x / (1 - (x * x));
            shortfalls[step] = LogSeries(antennas, kappa) - (kappa * x) - (freedom / 2 * Math.Log(1 - (x * x)));
        }

        // The limit of a large κ.
        shortfalls[Steps] = shortfalls[Steps + 1] = LogFarFactor(antennas) + (freedom / 2 * (1 - Math.Log(freedom)));
    }

    public static Sphere Circle { get; } = Of(1);

    public static Sphere Of(int antennas) => Known.GetOrAdd(antennas, count => new Sphere(count));

    /// <summary>ln of the limit of Φ(κ)·κ^(A−½)·exp(−κ) as κ grows.</summary>
    public static double LogFarFactor(int antennas) =>
        SpecialFunctions.GammaLn(antennas) + ((antennas - 1) * Math.Log(2)) - (Math.Log(Math.Tau) / 2);

    /// <summary>Σ conj(along)·values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complex Project(ReadOnlySpan<Complex> values, ReadOnlySpan<Complex> along)
    {
        var sum = Complex.Zero;
        for (int i = 0; i < values.Length; i++)
        {
            sum += values[i] * Complex.Conjugate(along[i]);
        }

        return sum;
    }

    /// <summary>Scales a vector to length 1, and returns the length that it had.</summary>
    public static double Normalise(Span<Complex> vector)
    {
        double length = Math.Sqrt(Project(vector, vector).Real);
        foreach (ref var value in vector)
        {
            value = value.Times(1 / length);
        }

        return length;
    }

    /// <summary>ln Φ(κ), for κ ≥ 0.</summary>
    public double LogMean(double kappa)
    {
        var (x, squaredWidth) = Envelope(kappa);
        return kappa == 0 ? 0 : (kappa * x) + (freedom / 2 * Math.Log(squaredWidth)) + Shortfall(x);
    }

    /// <inheritdoc cref="LogMean(double)"/>
    [MethodImpl(Compile.Apart)]
    public Doubles LogMean(Doubles kappa)
    {
        var inverse = Lanes.Create(2.0) / (Lanes.Create(freedom) + Lanes.Sqrt(Lanes.Create(freedom * freedom) + (kappa * kappa * 4)));
        Doubles x = kappa * inverse, shortfall = default;
        for (int lane = 0; lane < DoubleLanes.Count; lane++)
        {
            shortfall.At(lane) = Shortfall(x.At(lane));
        }

        return (kappa * x) + (DoubleLanes.Log(inverse * freedom) * (freedom / 2)) + shortfall;
    }

    /// <summary>Nearly the mean cosine Φ′/Φ, and much cheaper.</summary>
    public double RoughMeanCosine(double kappa) => kappa / ((freedom / 2) + Math.Sqrt((kappa * kappa) + ((freedom + 2) * (freedom + 2) / 4)));

    /// <summary>A draw about a centre of length 1, which is not read where κ is 0. It returns the cosine to the centre.</summary>
    public double Draw(BufferedRandom random, double kappa, ReadOnlySpan<Complex> centre, Span<Complex> direction)
    {
        foreach (ref var value in direction)
        {
            value = random.Gaussian();
        }

        if (kappa == 0)
        {
            Normalise(direction);
            return 0;
        }

        double along = Project(direction, centre).Real;
        for (int i = 0; i < direction.Length; i++)
        {
            direction[i] -= centre[i].Times(along);
        }

        Normalise(direction);
        var (cosine, sine) = DrawAngle(random, kappa);
        for (int i = 0; i < direction.Length; i++)
        {
            direction[i] = centre[i].Times(cosine) + direction[i].Times(sine);
        }

        return cosine;
    }

    /// <summary>A draw in each lane, about a centre of length 1.</summary>
    [MethodImpl(Compile.Apart)]
    public void Draw(BufferedRandom random, Doubles kappa, ReadOnlySpan<Pairs> centre, Span<Pairs> direction)
    {
        Doubles cosines = default, sines = default;
        for (int lane = 0; lane < DoubleLanes.Count; lane++)
        {
            (cosines.At(lane), sines.At(lane)) = DrawAngle(random, kappa.At(lane));
        }

        random.Fill(direction);
        ComplexLanes.Subtract(direction, centre, new(ComplexLanes.Project(direction, centre).Re, Doubles.Zero));
        ComplexLanes.Scale(direction, sines / Lanes.Sqrt(ComplexLanes.SquaredLength(direction)), direction);
        ComplexLanes.Subtract(direction, centre, new(-cosines, Doubles.Zero));
    }

    /// <summary>The cosine and the sine of a draw's angle to the centre; on the circle, a von Mises phasor about 1.</summary>
    public Complex DrawPhasor(BufferedRandom random, double kappa)
    {
        var (cosine, sine) = DrawAngle(random, kappa);
        return new(cosine, sine);
    }

    private static double LogSeries(int antennas, double kappa)
    {
        const double Rescale = 1e250;
        double logScale = 0;
        double sum = 1;
        for (double term = 1, n = 1; term > 1e-17 * sum; n++)
        {
            term *= kappa * kappa / (4 * n * (antennas + n - 1));
            sum += term;
            if (sum > Rescale)
            {
                term /= Rescale;
                sum /= Rescale;
                logScale += Math.Log(Rescale);
            }
        }

        return logScale + Math.Log(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Shortfall(double x)
    {
        int step = (int)(x * Steps);
        return Elementary.Lerp(shortfalls[step], shortfalls[step + 1], (x * Steps) - step);
    }

    /// <summary>x and 1 − x², without cancellation.</summary>
    private (double X, double SquaredWidth) Envelope(double kappa)
    {
        double inverse = 2 / (freedom + Math.Sqrt((freedom * freedom) + (4 * kappa * kappa)));
        return (kappa * inverse, freedom * inverse);
    }

    /// <summary>Moves a uniform direction towards the centre by a Möbius map, and keeps it at least two times in three.</summary>
    private (double Cosine, double Sine) DrawAngle(BufferedRandom random, double kappa)
    {
        var (x, squaredWidth) = Envelope(kappa);
        while (true)
        {
            var start = random.Gaussian();
            double across = freedom == 1 ? start.Imaginary : Math.Sqrt(random.Gamma(freedom / 2));
            double length = Math.Sqrt((start.Real * start.Real) + (across * across));
            double cosine = start.Real / length;
            double stretch = 1 + (x * cosine);
            if (random.Gaussian().Power() > freedom * (Math.Log(stretch) - (x * cosine / stretch)))
            {
                return ((cosine + x) / stretch, across / length * Math.Sqrt(squaredWidth) / stretch);
            }
        }
    }
}
