using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// Gamma draws of shape 1 or more, by the rejection method of Marsaglia and Tsang (ACM TOMS 26(3), 2000). It rejects
/// under 5%, so a whole row of candidates is drawn, and a few spare ones fill the holes.
/// </summary>
internal static unsafe class GammaDraws
{
    private const int SpareVectors = 2;
    private const int VectorsPerWord = 64 / Row.Width;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public static void Fill(ref RandomStream stream, double shape, Row draws)
    {
        Floats* spare = stackalloc Floats[SpareVectors];
        var spares = new Span<float>(spare, SpareVectors * Floats.Count);
        int used = spares.Length;
        Candidates(ref stream, shape, draws.Start, Row.Length);
        for (int first = 0; first < Row.Length; first += VectorsPerWord)
        {
            ulong holes = 0;
            for (int i = 0; i < VectorsPerWord; i++)
            {
                holes |= Lanes.Equals(draws[first + i], Floats.Zero).ExtractMostSignificantBits() << (Row.Width * i);
            }

            while (holes != 0)
            {
                if (used == spares.Length)
                {
                    Candidates(ref stream, shape, spare, SpareVectors);
                    used = 0;
                }

                float value = draws.Values[(Row.Width * first) + System.Numerics.BitOperations.TrailingZeroCount(holes)] = spares[used++];
                holes &= value > 0 ? holes - 1 : holes;
            }
        }
    }

    /// <summary>Writes an even number of vectors of draws, with 0 for a rejected one. The steps are short loops, for speed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private static void Candidates(ref RandomStream stream, double shape, Floats* draws, int count)
    {
        float offset = (float)(shape - (1.0 / 3));
        Floats* margins = stackalloc Floats[Row.Length];
        DrawWords(ref stream, margins, count);
        DrawWords(ref stream, draws, count);
        ToExponentials(margins, count, stride: 1);
        ToExponentials(draws, count, stride: 2);
        ToNormals(draws, count);
        ToCubes(draws, margins, count, 1 / MathF.Sqrt(9 * offset));
        Accept(draws, margins, count, offset);
    }

    [MethodImpl(Compile.Apart)]
    private static void DrawWords(ref RandomStream stream, Floats* words, int count)
    {
        var random = stream;
        for (nint i = 0; i < count; i++)
        {
            words[i] = random.Next().AsSingle();
        }

        stream = random;
    }

    [MethodImpl(Compile.Apart)]
    private static void ToExponentials(Floats* words, int count, int stride)
    {
        for (nint i = 0; i < count; i += stride)
        {
            words[i] = Exponential.FromBits(words[i].AsInt32());
        }
    }

    /// <summary>Each exponential and the word after it give two normal values.</summary>
    [MethodImpl(Compile.Apart)]
    private static void ToNormals(Floats* draws, int count)
    {
        for (nint i = 0; i < count; i += 2)
        {
            (draws[i], draws[i + 1]) = VectorMath.Phasor(draws[i + 1].AsInt32()) * Lanes.Sqrt(draws[i] + draws[i]);
        }
    }

    [MethodImpl(Compile.Apart)]
    private static void ToCubes(Floats* draws, Floats* margins, int count, float slope)
    {
        for (nint i = 0; i < count; i++)
        {
            margins[i] += draws[i] * draws[i] * 0.5f;
            var root = (draws[i] * slope) + Floats.One;
            draws[i] = Lanes.MaxNative(root * root * root, Floats.Zero);
        }
    }

    [MethodImpl(Compile.Apart)]
    private static void Accept(Floats* draws, Floats* margins, int count, float offset)
    {
        for (nint i = 0; i < count; i++)
        {
            var cube = draws[i];
            draws[i] = (cube * offset) & Lanes.GreaterThan(margins[i], (cube - Floats.One + VectorMath.MinusLog(cube)) * offset);
        }
    }
}
