using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// BPSK, or square QAM with the labels of TS 38.211, clause 5.1, and an energy of 1. A label is the low bits of a word, and those
/// alternate between the axes.
/// </summary>
internal sealed class QamMapper
{
    private readonly int axes;
    private readonly int bitsOnAxis;
    private readonly float unit;

    // By one axis's label: its level, an odd number.
    private readonly float[] levels;

    // By bit of an axis and its value: the sum of the likelihoods.
    private readonly Floats[] sums;

    public QamMapper(Modulation modulation)
    {
        axes = modulation.IsReal ? 1 : 2;
        bitsOnAxis = modulation.BitsPerSymbol / axes;
        unit = (float)Math.Sqrt(3.0 / (axes * ((modulation.Levels * modulation.Levels) - 1)));
        levels = [.. Enumerable.Range(0, modulation.Levels).Select(label => Level(Lanes.Create(label), 1)[0])];
        sums = new Floats[2 * bitsOnAxis];
    }

    /// <summary>Half the distance between two levels.</summary>
    public float Unit => unit;

    /// <summary>The largest level.</summary>
    public float Outermost => unit * (levels.Length - 1);

    public bool IsReal => axes == 1;

    public int Bits => axes * bitsOnAxis;

    [MethodImpl(Compile.Inline)]
    public Complexes Point(Ints word) => new(Level(word, axes) * unit, IsReal ? Floats.Zero : Level(word >>> 1, axes) * unit);

    /// <summary>
    /// Adds the exact LLRs of one axis to the bits of the codeword. Each gets the sign of the bit that was sent, as descrambling does, so
    /// that the codeword is all zeros.
    /// </summary>
    /// <param name="axis">0 in phase, or 1.</param>
    /// <param name="received">The values on it.</param>
    /// <param name="variance">Their noise.</param>
    /// <param name="words">What was sent.</param>
    /// <param name="places">The place in the codeword of each bit of those symbols.</param>
    /// <param name="llrs">The codeword's.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddLlrs(int axis, Row received, Floats variance, Row words, ReadOnlySpan<int> places, Span<Floats> llrs)
    {
        if (bitsOnAxis == 1)
        {
            var slope = Lanes.Create(2 * unit) / variance;
            for (int symbol = 0, place = axis; place < places.Length; symbol++, place += axes)
            {
                llrs[places[place]] += (received[symbol] * slope) ^ SignOf(words.Bits(symbol), axis);
            }

            return;
        }

        var scale = Lanes.Create(unit * unit / 2) / variance;
        for (int symbol = 0; symbol * Bits < places.Length; symbol++)
        {
            SumLikelihoods(received[symbol] / unit, scale);
            for (int bit = 0; bit < bitsOnAxis; bit++)
            {
                int place = (bit * axes) + axis;
                llrs[places[(symbol * Bits) + place]] += Llr(bit) ^ SignOf(words.Bits(symbol), place);
            }
        }
    }

    /// <summary>One bit of a word, as the sign of a number.</summary>
    [MethodImpl(Compile.Inline)]
    private static Floats SignOf(Ints word, int bit) => ((word >>> bit) << 31).AsSingle();

    /// <summary>(1 − 2b₀)·(2^(k−1) − (1 − 2b₁)·(2^(k−2) − …)), for k bits that lie a stride apart.</summary>
    [MethodImpl(Compile.Inline)]
    private Floats Level(Ints word, int stride)
    {
        var size = Floats.One;
        for (int bit = bitsOnAxis - 1; bit > 0; bit--)
        {
            size = Lanes.Create<float>(1 << (bitsOnAxis - bit)) - (size ^ SignOf(word, bit * stride));
        }

        return size ^ SignOf(word, 0);
    }

    [MethodImpl(Compile.Apart)]
    private Floats Llr(int bit) => VectorMath.MinusLog(sums[(2 * bit) + 1]) - VectorMath.MinusLog(sums[2 * bit]);

    /// <summary>The likelihoods are over that of the nearest level.</summary>
    [MethodImpl(Compile.Apart)]
    private void SumLikelihoods(Floats value, Floats scale)
    {
        var nearest = Lanes.Create(float.MaxValue);
        foreach (float level in levels)
        {
            var gap = value - Lanes.Create(level);
            nearest = Lanes.MinNative(nearest, gap * gap);
        }

        Array.Clear(sums);
        for (int label = 0; label < levels.Length; label++)
        {
            var gap = value - Lanes.Create(levels[label]);
            var likelihood = VectorMath.Exp((nearest - (gap * gap)) * scale);
            for (int bit = 0; bit < bitsOnAxis; bit++)
            {
                sums[(2 * bit) + ((label >> bit) & 1)] += likelihood;
            }
        }
    }
}
