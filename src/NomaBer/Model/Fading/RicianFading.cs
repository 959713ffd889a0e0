using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics;

namespace NomaBer;

/// <summary>A line of sight of power K/(K+1) and uniform phase, plus complex Gaussian scatter.</summary>
internal sealed class RicianFading(double k) : Fading
{
    internal override double? GammaShape => null;

    public override string ToString() => Invariant($"rician:{k}");

    internal override GammaMixture TotalPower(int antennas) => new(antennas, k + 1, k * antennas);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal override void Draw(ref RandomStream stream, Row shrink, Row power)
    {
        Exponential.FillFineInTail(ref stream, shrink, power);
        var sight = Vector256.Create((float)Math.Sqrt(k));
        var scale = Vector256.Create((float)(1 / (k + 1)));
        var random = stream;
        for (int i = 0; i < Row.Length; i++)
        {
            var radius = Vector256.Sqrt(power[i]);
            var (cos, sin) = VectorMath.Phasor(random.Next());
            var re = Vector256.MultiplyAddEstimate(radius, cos, sight * shrink[i]);
            var im = radius * sin;
            power[i] = Vector256.MultiplyAddEstimate(re, re, im * im) * scale;
        }

        stream = random;
    }

    internal override (double Rate, double LogScale) Tilt(double shrink) => ((k + 1) * ((1 / shrink) - 1), (k * (1 - shrink)) - Math.Log(shrink));

    internal override double Concentration(double shrink) => 1 + (2 * k * shrink);

    /// <summary>ln[(K+1)·exp(−K − (K+1)·x)·I0(z)] with z = 2·√(K(K+1)·x); I0 is expanded where it would overflow.</summary>
    internal override double LogDensity(double power)
    {
        double z = 2 * Math.Sqrt(k * (k + 1) * power);
        double logBessel = z < 600 ? Math.Log(SpecialFunctions.BesselI0(z)) : z - (Math.Log(Math.Tau * z) / 2) + (1 / (8 * z));
        return Math.Log(k + 1) - k - ((k + 1) * power) + logBessel;
    }
}
