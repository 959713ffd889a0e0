using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NomaBer;

/// <summary>
/// Gamma draws of shape 1 or more, by the rejection method of Marsaglia and Tsang (ACM TOMS 26(3), 2000). It rejects
/// under 5%, so a whole row of candidates is drawn, and a few spare ones fill the holes.
/// </summary>
internal static unsafe class GammaDraws
{
    private const int SpareVectors = 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public static void Fill(ref RandomStream stream, double shape, Row draws)
    {
        Floats* spare = stackalloc Floats[SpareVectors];
        var spares = new Span<float>(spare, SpareVectors * Floats.Count);
        int used = spares.Length;
        Candidates(ref stream, shape, draws.Start, Row.Length);
        for (int first = 0; first < Row.Length; first += 8)
        {
            ulong holes = 0;
            for (int i = 0; i < 8; i++)
            {
                holes |= (ulong)Vector256.Equals(draws[first + i], Floats.Zero).ExtractMostSignificantBits() << (8 * i);
            }

            while (holes != 0)
            {
                if (used == spares.Length)
                {
                    Candidates(ref stream, shape, spare, SpareVectors);
                    used = 0;
                }

                float value = draws.Values[(8 * first) + System.Numerics.BitOperations.TrailingZeroCount(holes)] = spares[used++];
                holes &= value > 0 ? holes - 1 : holes;
            }
        }
    }

    /// <summary>Writes an even number of vectors of draws, with 0 for a rejected one. The steps are short loops, for speed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private static void Candidates(ref RandomStream stream, double shape, Floats* draws, int count)
    {
        float offset = (float)(shape - (1.0 / 3)),
            slope = 1 / MathF.Sqrt(9 * offset);
        Floats* margins = stackalloc Floats[Row.Length];
        var random = stream;
        for (nint i = 0; i < count; i++)
        {
            margins[i] = RandomStream.ToUniform(random.Next());
            draws[i] = random.Next().AsSingle();
        }

        stream = random;
        for (nint i = 0; i < count; i += 2)
        {
            draws[i] = Exponential.FromBits(draws[i].AsInt32());
        }

        for (nint i = 0; i < count; i += 2)
        {
            (draws[i], draws[i + 1]) = VectorMath.Phasor(draws[i + 1].AsInt32()) * Vector256.Sqrt(draws[i] + draws[i]);
        }

        for (nint i = 0; i < count; i++)
        {
            margins[i] = Vector256.MultiplyAddEstimate(draws[i] * 0.5f, draws[i], VectorMath.MinusLog(margins[i]));
            var root = Vector256.MultiplyAddEstimate(draws[i], Vector256.Create(slope), Floats.One);
            draws[i] = Vector256.MaxNative(root * root * root, Floats.Zero);
        }

        for (nint i = 0; i < count; i++)
        {
            var cube = draws[i];
            draws[i] = (cube * offset) & Vector256.GreaterThan(margins[i], (cube - Floats.One + VectorMath.MinusLog(cube)) * offset);
        }
    }
}
