using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>The power is Gamma-distributed with shape m.</summary>
internal sealed class NakagamiFading(double m) : Fading
{
    internal override double? GammaShape => m;

    public override string ToString() => Invariant($"nakagami:{m}");

    internal override GammaMixture TotalPower(int antennas) => new(m * antennas, m, 0);

    /// <summary>Below shape 1 it draws shape m + 1, and multiplies by U^(1/m).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal override void Draw(ref RandomStream stream, Row power)
    {
        GammaDraws.Fill(ref stream, m < 1 ? m + 1 : m, power);
        float inverse = (float)(1 / m);
        for (nint i = 0; i < Row.Length; i++)
        {
            power[i] *= inverse;
        }

        for (nint i = 0; m < 1 && i < Row.Length; i++)
        {
            power[i] *= Root(stream.Next(), inverse);
        }
    }

    [MethodImpl(Compile.Apart)]
    private static Floats Root(Ints bits, float inverse) => VectorMath.Exp(Exponential.FromBits(bits) * -inverse);
}
