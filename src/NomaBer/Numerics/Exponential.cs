using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NomaBer;

/// <summary>
/// Exponential draws: the power of a complex Gaussian. One word resolves a probability of only 2⁻³¹, and errors
/// come from the extremes, so the rarest 2⁻²⁰ of draws at the end that matters are drawn again within that end.
/// </summary>
internal static class Exponential
{
    private const float Rare = 1f / (1 << 20);

    // Just under 2⁻³¹, so that the largest word does not round to a uniform of 1.
    private const float BelowOne = (1f - (1f / (1 << 24))) / (1L << 31);

    /// <summary>One draw of mean 1, with its tail cut at 22.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats FromBits(Ints bits) => VectorMath.MinusLog(RandomStream.ToUniform(bits));

    /// <summary>For fades, which are resolved down to 2⁻⁵¹ of the mean.</summary>
    public static void FillFineNearZero(ref RandomStream stream, Row draws) => Fill<NearZero>(ref stream, draws);

    /// <summary>For noise, whose tail is followed to a probability of 2⁻⁵².</summary>
    public static void FillFineInTail(ref RandomStream stream, Row draws) => Fill<InTail>(ref stream, draws);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private static unsafe void Fill<TEnd>(ref RandomStream stream, Row draws)
        where TEnd : struct, IEnd
    {
        // Three short loops overlap their iterations better than one long one.
        var random = stream;
        var least = Floats.One;
        for (nint i = 0; i < Row.Length; i++)
        {
            var uniform = Vector256.MultiplyAddEstimate(
                Vector256.ConvertToSingle(random.Next() >>> 1),
                Vector256.Create(BelowOne),
                Vector256.Create(BelowOne / 2)
            );
            least = Vector256.MinNative(least, uniform);
            draws[i] = uniform;
        }

        stream = random;
        if (Vector256.LessThanAny(least, Vector256.Create(Rare)))
        {
            RedrawRare(ref stream, draws);
        }

        byte* space = stackalloc byte[(Row.Length + 1) * sizeof(Ints)];
        var exponents = (Ints*)(((nint)space + 31) & ~31);
        for (nint i = 0; i < Row.Length; i++)
        {
            var (exponent, fraction) = TEnd.Split(draws[i]);
            exponents[i] = exponent;
            draws[i] = fraction;
        }

        for (nint i = 0; i < Row.Length; i++)
        {
            draws[i] = VectorMath.MinusLog((exponents[i], draws[i]));
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void RedrawRare(ref RandomStream stream, Row uniforms)
    {
        for (nint i = 0; i < Row.Length; i++)
        {
            var finer = RandomStream.ToUniform(stream.Next()) * Rare;
            uniforms[i] = Vector256.ConditionalSelect(Vector256.LessThan(uniforms[i], Vector256.Create(Rare)), finer, uniforms[i]);
        }
    }

    private interface IEnd
    {
        /// <summary>Splits the number whose −ln is the draw, so that small uniforms give the end that matters.</summary>
        static abstract (Ints, Floats) Split(Floats uniform);
    }

    private readonly struct NearZero : IEnd
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static (Ints, Floats) Split(Floats uniform) => VectorMath.SplitOneMinus(uniform);
    }

    private readonly struct InTail : IEnd
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static (Ints, Floats) Split(Floats uniform) => VectorMath.Split(uniform);
    }
}
