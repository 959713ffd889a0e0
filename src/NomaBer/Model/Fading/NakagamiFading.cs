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
        var random = stream;
        for (nint i = 0; i < Row.Length; i++)
        {
            var boost = m < 1 ? VectorMath.Exp(Exponential.FromBits(random.Next()) * -inverse) : Floats.One;
            power[i] *= inverse * boost;
        }

        stream = random;
    }
}
