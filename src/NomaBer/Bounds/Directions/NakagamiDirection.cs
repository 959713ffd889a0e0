using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace NomaBer;

/// <summary>
/// Nakagami fading with several antennas. The direction is that of a vector g with independent |g_a|² ~ Gamma(m) and
/// uniform phases. Tilting g by exp(τ·Re tᴴg) towards a target t keeps the antennas independent, with the mass
/// Π M(τ·|t_a|), where M(x) = ₁F₁(m; 1; x²/4). It tilts the direction by G(τ·u), where G(z) = E exp(z·‖g‖). G is
/// log-convex, so it lies above its tangent, which is exp(κ·u) times a constant when τ is chosen to match κ.
/// </summary>
internal sealed class NakagamiDirection : DirectionLaw
{
    // The tilts τ that are tabulated, as a geometric series. Past the last, the tilt stays there and the bound widens.
    private const double FirstTilt = 0.02;
    private const double TiltGrowth = 1.03;
    private const double LargestTiltPerAntenna = 200;

    private readonly double m;
    private readonly int antennas;
    private readonly double logConstant;
    private readonly double logDirichlet;
    private readonly double[] tilts;
    private readonly double[] kappas;
    private readonly double[] logBounds;

    public NakagamiDirection(double m, int antennas)
    {
        this.m = m;
        this.antennas = antennas;
        logConstant = Math.Log(2) - SpecialFunctions.GammaLn(m * antennas);
        logDirichlet = SpecialFunctions.GammaLn(m * antennas) - (antennas * SpecialFunctions.GammaLn(m)) - SpecialFunctions.GammaLn(antennas);
        List<(double Tilt, double Kappa, double LogBound)> rows = [(0, 0, 0)];
        double largest = LargestTiltPerAntenna * Math.Sqrt(antennas);
        for (double tilt = FirstTilt / Math.Sqrt(m * antennas); tilt < largest; tilt *= TiltGrowth)
        {
            rows.Add(Tangent(tilt));
        }

        tilts = [.. rows.Select(row => row.Tilt)];
        kappas = [.. rows.Select(row => row.Kappa)];
        logBounds = [.. rows.Select(row => row.LogBound)];
    }

    /// <summary>The antennas' shares of the power have Dirichlet's law.</summary>
    [MethodImpl(Compile.Apart)]
    public override Doubles LogDensity(Doubles lengths, ReadOnlySpan<Pairs> direction)
    {
        var sum = Lanes.Create(logDirichlet);
        foreach (ref readonly var entry in direction)
        {
            sum += DoubleLanes.Log(entry.Power) * (m - 1);
        }

        return sum;
    }

    public override double LogLargestDensity(double length) => m < 1 ? double.PositiveInfinity : logDirichlet - ((m - 1) * antennas * Math.Log(antennas));

    /// <summary>Since u ≤ 1, a κ past the table costs at most its excess.</summary>
    public override double LogBound(double kappa, double length) => LookUp(logBounds, kappa) + Math.Max(0, kappa - kappas[^1]);

    [MethodImpl(Compile.Apart)]
    public override void Draw(BufferedRandom random, Doubles lengths, Span<Pairs> direction)
    {
        var powers = Doubles.Zero;
        foreach (ref var entry in direction)
        {
            for (int lane = 0; lane < DoubleLanes.Count; lane++)
            {
                powers.At(lane) = random.Gamma(m);
            }

            entry = random.Phasors(powers);
        }

        ComplexLanes.Normalise(direction);
    }

    public override double Draw(BufferedRandom random, double kappa, double length, ReadOnlySpan<Complex> target, Span<Complex> direction)
    {
        double tilt = LookUp(tilts, kappa);
        double logMass = 0;
        for (int antenna = 0; antenna < antennas; antenna++)
        {
            if (kappa == 0)
            {
                direction[antenna] = random.Phasor() * Math.Sqrt(random.Gamma(m));
                continue;
            }

            // The n-th term of M's series is the probability that |g|² is Gamma(m + n).
            double size = Math.Sqrt(target[antenna].Power());
            var (logSum, _, term) = Series(tilt * size, random);
            double magnitude = Math.Sqrt(random.Gamma(m + term));
            direction[antenna] = target[antenna] * Sphere.Circle.DrawPhasor(random, tilt * size * magnitude) * (magnitude / size);
            logMass += logSum;
        }

        Sphere.Normalise(direction);
        return kappa == 0 ? 0 : logMass - LengthTransform(tilt * Sphere.Project(direction, target).Real).LogValue;
    }

    private double LookUp(double[] column, double kappa)
    {
        int row = Math.Max(1, Sorted.FirstAbove(kappas, kappa));
        return Elementary.Lerp(column[row - 1], column[row], Math.Min(1, (kappa - kappas[row - 1]) / (kappas[row] - kappas[row - 1])));
    }

    /// <summary>
    /// The tangent at the mean of u. ln M is concave in x² for m above 1, so the worst target has equal magnitudes;
    /// below 1 it is convex, and the worst has one antenna alone.
    /// </summary>
    private (double Tilt, double Kappa, double LogBound) Tangent(double tilt)
    {
        int sharers = m > 1 ? antennas : 1;
        var (logSum, meanTerm, _) = Series(tilt / Math.Sqrt(sharers), null);

        // Given the terms, Re tᴴg has the mean 2·Σn/τ, and ‖g‖² the mean m·A + Σn.
        double terms = sharers * meanTerm;
        double cosine = Math.Min(1, 2 * terms / tilt / Math.Sqrt((m * antennas) + terms));
        var (logValue, meanLength) = LengthTransform(tilt * cosine);
        double kappa = tilt * meanLength;
        return (tilt, kappa, (sharers * logSum) - logValue + (kappa * cosine));
    }

    /// <summary>ln M(x) from its terms (m)ₙ·(x²/4)ⁿ/n!², with the mean of n and, if asked for, a draw of it.</summary>
    private (double LogSum, double Mean, int Drawn) Series(double x, BufferedRandom? random)
    {
        // The terms are summed outwards from the largest, and relative to it.
        double z = x * x / 4;
        int peak = (int)((z + Math.Sqrt(Math.Max(0, (z * z) + (4 * z * (m - 1))))) / 2);
        double logPeak = peak == 0
            ? 0
            : SpecialFunctions.GammaLn(m + peak) - SpecialFunctions.GammaLn(m) + (peak * Math.Log(z)) - (2 * SpecialFunctions.FactorialLn(peak));
        var (sum, moment, _) = Accumulate(z, peak, double.PositiveInfinity);
        return (logPeak + Math.Log(sum), moment / sum, random is null ? 0 : Accumulate(z, peak, random.Uniform() * sum).Last);
    }

    /// <summary>Adds up terms until they are spent, or their sum reaches the limit.</summary>
    private (double Sum, double Moment, int Last) Accumulate(double z, int peak, double limit)
    {
        const double Negligible = 1e-9;
        double sum = 1;
        double moment = peak;
        int last = peak;
        foreach (int step in (ReadOnlySpan<int>)[-1, 1])
        {
            double term = 1;
            for (int n = peak + step; n >= 0 && term > Negligible && sum < limit; n += step)
            {
                term *= step > 0 ? (m + n - 1) * z / ((double)n * n) : (n + 1.0) * (n + 1) / ((m + n) * z);
                sum += term;
                moment += term * n;
                last = n;
            }
        }

        return (sum, moment, last);
    }

    /// <summary>ln G(z) and its slope, by the trapezoid rule in ln ‖g‖ outwards from the peak, which is good to 1e-6.</summary>
    private (double LogValue, double Slope) LengthTransform(double z)
    {
        const double Negligible = 1e-8;
        double shape = m * antennas;
        double peak = (z + Math.Sqrt((z * z) + (16 * shape))) / 4;
        double step = Math.Min(0.25, 0.8 / Math.Sqrt(2 * (shape + (peak * peak))));
        double sum = 1;
        double moment = peak;
        foreach (double stride in (ReadOnlySpan<double>)[-step, step])
        {
            double growth = Math.Exp(stride);
            double length = peak;
            for (double n = 1, term = 1; term > Negligible; n++)
            {
                length *= growth;
                term = Math.Exp((2 * shape * n * stride) + ((length - peak) * (z - length - peak)));
                sum += term;
                moment += term * length;
            }
        }

        return (logConstant + (2 * shape * Math.Log(peak)) + (peak * (z - peak)) + Math.Log(sum * step), moment / sum);
    }
}
