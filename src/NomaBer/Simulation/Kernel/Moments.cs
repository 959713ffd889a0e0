using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>Sums over trials, in which a trial's value is its number of errors times its weight.</summary>
/// <param name="Errors">The errors, unweighted.</param>
/// <param name="Sum">The sum of the values.</param>
/// <param name="SquareSum">The sum of their squares.</param>
/// <param name="Largest">The largest value; it is needed, and kept, for weighted trials.</param>
internal readonly record struct Moments(long Errors, double Sum, double SquareSum, double Largest)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Moments operator +(Moments left, Moments right) =>
        new(left.Errors + right.Errors, left.Sum + right.Sum, left.SquareSum + right.SquareSum, double.MaxNative(left.Largest, right.Largest));

    /// <summary>Joins the lanes' own sums one by one, so that the rounding is the same on every CPU.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Moments OfLanes(Ints errors, Doubles sums, Doubles squareSums, Doubles largest)
    {
        var total = new Moments(Lanes.Sum(errors), 0, 0, 0);
        for (int lane = 0; lane < Doubles.Count; lane++)
        {
            total += new Moments(0, sums[lane], squareSums[lane], largest[lane]);
        }

        return total;
    }
}
