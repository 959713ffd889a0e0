using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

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
        var sight = Vector256.Create((float)Math.Sqrt(k));
        var scale = Vector256.Create((float)(1 / (k + 1)));
        var random = stream;
        for (int i = 0; i < Row.Length; i++)
        {
            var radius = Vector256.Sqrt(power[i]);
            var (cos, sin) = VectorMath.Phasor(random.Next());
            var re = Vector256.MultiplyAddEstimate(radius, cos, sight);
            var im = radius * sin;
            power[i] = Vector256.MultiplyAddEstimate(re, re, im * im) * scale;
        }

        stream = random;
    }
}
