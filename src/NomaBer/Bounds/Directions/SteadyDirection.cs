using System.Numerics;
using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>No fading with several antennas. All have the same magnitude, and each phase takes a von Mises tilt.</summary>
internal sealed class SteadyDirection(int antennas) : DirectionLaw
{
    /// <summary>The tilt has the mass Π I₀(κ·|t_a|/√A), which is largest for a target t of equal magnitudes.</summary>
    public override double LogBound(double kappa, double length) => antennas * Sphere.Circle.LogMean(kappa / antennas);

    [MethodImpl(Compile.Apart)]
    public override void Draw(BufferedRandom random, Doubles lengths, Span<Pairs> direction)
    {
        foreach (ref var entry in direction)
        {
            entry = random.Phasors(Lanes.Create(1.0 / antennas));
        }
    }

    public override double Draw(BufferedRandom random, double kappa, double length, ReadOnlySpan<Complex> target, Span<Complex> direction)
    {
        double share = 1 / Math.Sqrt(antennas);
        double logRatio = 0;
        for (int antenna = 0; antenna < antennas; antenna++)
        {
            if (kappa == 0)
            {
                direction[antenna] = random.Phasor() * share;
                continue;
            }

            double size = Math.Sqrt(target[antenna].Power());
            double pull = kappa * size * share;
            var turn = Sphere.Circle.DrawPhasor(random, pull);
            logRatio += Sphere.Circle.LogMean(pull) - (pull * turn.Real);
            direction[antenna] = target[antenna] * turn * (share / size);
        }

        return logRatio;
    }
}
