using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace NomaBer;

/// <summary>
/// Eight SFC64 generators (Doty-Humphrey, PractRand) side by side, which give a 32-bit word for each lane in a step.
/// Copy it to a local around a loop, so that its state stays in registers.
/// </summary>
internal struct RandomStream
{
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    private Longs a,
        b,
        c,
        counter;

    /// <summary>The stream of one block. Distinct keys or blocks give unrelated streams.</summary>
    public RandomStream(UInt128 key, long block)
    {
        Span<ulong> words = stackalloc ulong[3 * Longs.Count];
        ulong state = Mix((ulong)key + ((ulong)block * GoldenRatio));
        foreach (ref ulong word in words)
        {
            word = Mix(Mix(state += GoldenRatio) ^ (ulong)(key >> 64));
        }

        var vectors = MemoryMarshal.Cast<ulong, Longs>(words);
        (a, b, c, counter) = (vectors[0], vectors[1], vectors[2], Lanes.Create((ulong)block << 32));
    }

    /// <summary>A key for a description: 128 bits of FNV-1a, which needs no cryptography library at start-up.</summary>
    public static UInt128 KeyOf(string description)
    {
        var prime = new UInt128(1UL << 24, 0x13B);
        var hash = new UInt128(0x6C62272E07BB0142, 0x62B821756295C58D);
        foreach (char letter in description)
        {
            hash = (hash ^ letter) * prime;
        }

        return hash;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ints Next()
    {
        var output = a + b + counter;
        counter -= Longs.AllBitsSet;
        a = b ^ (b >> 11);
        b = c + (c << 3);
        c = Shuffles.RotateLeft24(c) + output;
        return output.AsInt32();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(Row words, int vectors = Row.Length)
    {
        var local = this;
        for (nint i = 0; i < vectors; i++)
        {
            words.SetBits(i, local.Next());
        }

        this = local;
    }

    /// <summary>Uniform on (0, 1], with steps of 2⁻³¹ near 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats ToUniform(Ints bits) =>
        (Lanes.ConvertToSingle(bits >>> 1) * (1f / (1L << 31))) + Lanes.Create(1f / (1L << 32));

    /// <summary>The output function of SplitMix64 (Steele, Lea and Flood, 2014; constants by Stafford).</summary>
    private static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }
}
