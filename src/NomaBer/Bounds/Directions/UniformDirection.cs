using System.Numerics;
using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>Rayleigh fading, or any law with one antenna. The tilt by exp(κ·u) is exactly a von Mises–Fisher law.</summary>
internal sealed class UniformDirection(int antennas) : DirectionLaw
{
    private readonly Sphere sphere = Sphere.Of(antennas);

    public override double LogBound(double kappa, double length) => sphere.LogMean(kappa);

    public override Doubles LogDensity(Doubles lengths, ReadOnlySpan<Pairs> direction) => Doubles.Zero;

    public override double LogLargestDensity(double length) => 0;

    [MethodImpl(Compile.Apart)]
    public override void Draw(BufferedRandom random, Doubles lengths, Span<Pairs> direction)
    {
        random.Fill(direction);
        ComplexLanes.Normalise(direction);
    }

    public override double Draw(BufferedRandom random, double kappa, double length, ReadOnlySpan<Complex> target, Span<Complex> direction)
    {
        if (antennas > 1)
        {
            return sphere.LogMean(kappa) - (kappa * sphere.Draw(random, kappa, target, direction));
        }

        if (kappa == 0)
        {
            direction[0] = random.Phasor();
            return 0;
        }

        var turn = sphere.DrawPhasor(random, kappa);
        direction[0] = target[0] * turn;
        return sphere.LogMean(kappa) - (kappa * turn.Real);
    }
}
