using System.Runtime.CompilerServices;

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
    public static void FillFineNearZero(ref RandomStream stream, Row draws)
    {
        FillUniforms(ref stream, draws);
        Convert<NearZero>(draws);
    }

    /// <summary>For noise, whose tail is followed to a probability of 2⁻⁵².</summary>
    public static void FillFineInTail(ref RandomStream stream, Row draws)
    {
        FillUniforms(ref stream, draws);
        Convert<InTail>(draws);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FillUniforms(ref RandomStream stream, Row draws)
    {
        var random = stream;
        var least = Floats.One;
        for (nint i = 0; i < Row.Length; i++)
        {
            var uniform = (Lanes.ConvertToSingle(random.Next() >>> 1) * BelowOne) + Lanes.Create(BelowOne / 2);
            least = Lanes.MinNative(least, uniform);
            draws[i] = uniform;
        }

        stream = random;
        if (Lanes.LessThanAny(least, Lanes.Create(Rare)))
        {
            RedrawRare(ref stream, draws);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Convert<TEnd>(Row draws)
        where TEnd : struct, IEnd
    {
        for (nint i = 0; i < Row.Length; i++)
        {
            draws[i] = VectorMath.MinusLog(TEnd.Split(draws[i]));
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void RedrawRare(ref RandomStream stream, Row uniforms)
    {
        for (nint i = 0; i < Row.Length; i++)
        {
            var finer = RandomStream.ToUniform(stream.Next()) * Rare;
            uniforms[i] = Lanes.ConditionalSelect(Lanes.LessThan(uniforms[i], Lanes.Create(Rare)), finer, uniforms[i]);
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
