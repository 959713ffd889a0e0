using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NomaBer;

/// <summary>
/// Draws the phase between two positions close to a multiple of 45°, where the corners of the later constellations
/// line up with an axis of the earlier one. That is the other half of an error near the floor threshold.
/// </summary>
internal sealed class TurnTilt(Row words, RowPool pool) : Tilt(pool)
{
    // A word's top three bits are the nearest multiple, the next 16 the offset from it, and the last 13 the symbol.
    private const int SymbolBits = (1 << 13) - 1,
        BitsPerRung = 2;

    public override int Rungs => 4;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply()
    {
        Span<int> all = words.Integers,
            rungs = Chosen.Integers;
        for (int trial = 0; trial < Row.Trials; trial++)
        {
            int offset = all[trial] << 3 >> 3;
            all[trial] = ((all[trial] - offset + (offset >> (BitsPerRung * rungs[trial]))) & ~SymbolBits) | (all[trial] & SymbolBits);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void RungLogRatio(int rung, Row result)
    {
        int narrowing = BitsPerRung * rung;
        for (nint i = 0; i < Row.Length; i++)
        {
            var offset = words.Bits(i) << 3;
            var inside = Vector256.Equals(offset << narrowing >> narrowing, offset).AsSingle();
            result[i] = Vector256.ConditionalSelect(inside, Vector256.Create(narrowing * MathF.Log(2)), Vector256.Create(Impossible));
        }
    }
}
