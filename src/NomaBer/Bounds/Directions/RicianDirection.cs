using System.Numerics;
using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// Rician fading with several antennas. Given the direction φ of the line of sight, the channel's is von Mises–Fisher
/// about φ with concentration a = 2·√(K·(K+1)·A)·length. Tilted towards a target t, it is the same about v = a·φ + κ·t,
/// with the mass Φ(‖v‖)/Φ(a). That mass is log-concave in the cosine c between φ and t, so it lies below its tangent
/// exp(β·c), and this in turn is a von Mises tilt of each antenna's line of sight.
/// </summary>
internal sealed class RicianDirection(double k, int antennas) : DirectionLaw
{
    // Any tangent gives a bound. These steps move it to the mean of c, where it is tightest.
    private const int TangentSteps = 4;

    private readonly Sphere sphere = Sphere.Of(antennas);
    private readonly Sphere larger = Sphere.Of(antennas + 1);

    /// <summary>The sight's tilt has the mass Π I₀(β·|t_a|/√A), which is largest for a target of equal magnitudes.</summary>
    public override double LogBound(double kappa, double length)
    {
        double sight = SightConcentration(length);
        var (cosine, slope, logMass) = Tangent(kappa, sight);
        return logMass - sphere.LogMean(sight) - (slope * cosine) + (antennas * Sphere.Circle.LogMean(slope / antennas));
    }

    /// <summary>Each antenna's line of sight, averaged over its phase, brings a factor I₀.</summary>
    [MethodImpl(Compile.Apart)]
    public override Doubles LogDensity(Doubles lengths, ReadOnlySpan<Pairs> direction)
    {
        var sight = lengths * SightConcentration(1);
        var sum = -sphere.LogMean(sight);
        foreach (ref readonly var entry in direction)
        {
            sum += Sphere.Circle.LogMean(sight * Lanes.Sqrt(entry.Power * (1.0 / antennas)));
        }

        return sum;
    }

    public override double LogLargestDensity(double length) =>
        (antennas * Sphere.Circle.LogMean(SightConcentration(length) / antennas)) - sphere.LogMean(SightConcentration(length));

    [MethodImpl(Compile.Apart)]
    public override void Draw(BufferedRandom random, Doubles lengths, Span<Pairs> direction)
    {
        Span<Pairs> centre = stackalloc Pairs[antennas];
        foreach (ref var entry in centre)
        {
            entry = random.Phasors(Lanes.Create(1.0 / antennas));
        }

        sphere.Draw(random, lengths * SightConcentration(1), centre, direction);
    }

    public override double Draw(BufferedRandom random, double kappa, double length, ReadOnlySpan<Complex> target, Span<Complex> direction)
    {
        double sight = SightConcentration(length);
        double slope = kappa == 0 ? 0 : Tangent(kappa, sight).Slope;
        double share = 1 / Math.Sqrt(antennas);
        double logRatio = 0;
        Span<Complex> centre = stackalloc Complex[antennas];
        for (int antenna = 0; antenna < antennas; antenna++)
        {
            if (kappa == 0)
            {
                centre[antenna] = random.Phasor() * (sight * share);
                continue;
            }

            double size = Math.Sqrt(target[antenna].Power());
            double pull = slope * size * share;
            var turn = Sphere.Circle.DrawPhasor(random, pull);
            logRatio += Sphere.Circle.LogMean(pull) - (pull * turn.Real);
            centre[antenna] = target[antenna] * ((turn * (sight * share / size)) + kappa);
        }

        double concentration = Sphere.Normalise(centre);
        sphere.Draw(random, concentration, centre, direction);
        return kappa == 0
            ? 0
            : logRatio + sphere.LogMean(concentration) - sphere.LogMean(sight) - (kappa * Sphere.Project(direction, target).Real);
    }

    private double SightConcentration(double length) => 2 * Math.Sqrt(k * (k + 1) * antennas) * length;

    /// <summary>The point c of the tangent, and there the slope β and the value of ln Φ(‖v‖).</summary>
    private (double Cosine, double Slope, double LogMass) Tangent(double kappa, double sight)
    {
        double Length(double cosine) => Math.Sqrt((sight * sight) + (kappa * kappa) + (2 * sight * kappa * cosine));
        double cosine = 0;
        for (int step = 0; step < TangentSteps; step++)
        {
            double length = Length(cosine);
            cosine = Sphere.Circle.RoughMeanCosine(sphere.RoughMeanCosine(length) * sight * kappa / length / antennas);
        }

        // Φ′(x) = x/(2A) times the Φ of one more antenna.
        double logMass = sphere.LogMean(Length(cosine));
        return (cosine, Math.Exp(larger.LogMean(Length(cosine)) - logMass) * sight * kappa / (2 * antennas), logMass);
    }
}
