using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace NomaBer;

/// <summary>The power is Gamma-distributed with shape m.</summary>
internal sealed class NakagamiFading(double m) : Fading
{
    private readonly double logNorm = (m * Math.Log(m)) - SpecialFunctions.GammaLn(m);

    internal override double? GammaShape => m;

    public override string ToString() => Invariant($"nakagami:{m}");

    internal override GammaMixture TotalPower(int antennas) => new(m * antennas, m, 0);

    /// <summary>Below shape 1 it draws shape m + 1, and multiplies by U^(1/m).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal override void Draw(ref RandomStream stream, Row shrink, Row power)
    {
        GammaDraws.Fill(ref stream, m < 1 ? m + 1 : m, power);
        float inverse = (float)(1 / m);
        var random = stream;
        for (nint i = 0; i < Row.Length; i++)
        {
            var boost = m < 1 ? VectorMath.Exp(Exponential.FromBits(random.Next()) * -inverse) : Floats.One;
            power[i] *= shrink[i] * inverse * boost;
        }

        stream = random;
    }

    internal override (double Rate, double LogScale) Tilt(double shrink) => (m * ((1 / shrink) - 1), -m * Math.Log(shrink));

    internal override double Concentration(double shrink) => m;

    internal override double LogDensity(double power) => logNorm + ((m - 1) * Math.Log(power)) - (m * power);
}
