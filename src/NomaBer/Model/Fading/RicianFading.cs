using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>A line of sight of power K/(K+1) and uniform phase, plus complex Gaussian scatter.</summary>
internal sealed class RicianFading(double k) : Fading
{
    public override string ToString() => Invariant($"rician:{k}");

    internal override GammaMixture TotalPower(int antennas) => new(antennas, k + 1, k * antennas);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal override void Draw(ref RandomStream stream, Row power)
    {
        Exponential.FillFineInTail(ref stream, power);
        var sight = Lanes.Create((float)Math.Sqrt(k));
        var scale = Lanes.Create((float)(1 / (k + 1)));
        var random = stream;
        for (int i = 0; i < Row.Length; i++)
        {
            var radius = Lanes.Sqrt(power[i]);
            var (cos, sin) = VectorMath.Phasor(random.Next());
            var re = (radius * cos) + sight;
            var im = radius * sin;
            power[i] = ((re * re) + (im * im)) * scale;
        }

        stream = random;
    }
}
