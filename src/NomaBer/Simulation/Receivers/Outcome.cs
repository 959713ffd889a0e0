using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>What became of one user's symbol, packed in a word: its errors, and its decoding position in the byte above.</summary>
internal static class Outcome
{
    public const int ErrorMask = 0xFF;

    public const int PositionShift = 8;

    private const int UserShift = 28;

    /// <summary>Turns a position's decisions into outcomes, with the user on top so that they can be sorted back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Score<TAlphabet>(Slicer slicer, Row users, int position, Row results)
        where TAlphabet : struct, IAlphabet
    {
        var place = Lanes.Create(position << PositionShift);
        for (nint i = 0; i < Row.Length; i++)
        {
            results.SetBits(i, (users.Bits(i) << UserShift) | place | slicer.Errors<TAlphabet>(i, results.Bits(i)));
        }
    }

    /// <summary>Turns one user's decisions into outcomes, given its positions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ScoreInPlace(Slicer slicer, Row positions, Row results)
    {
        for (nint i = 0; i < Row.Length; i++)
        {
            results.SetBits(i, (positions.Bits(i) << PositionShift) | slicer.Errors<IAlphabet.Any>(i, results.Bits(i)));
        }
    }
}
