using System.Numerics;

namespace NomaBer;

/// <summary>What the draws of channels and of powers share: the order in which trials take them, and their checks.</summary>
internal static class DrawOrder
{
    /// <summary>
    /// Every draw once, in steps of the golden section of their number. A run that stops early has then sampled all parts of a file
    /// that is sorted.
    /// </summary>
    public static int[] Of(int count)
    {
        int step = (int)(count * (Math.Sqrt(5) - 1) / 2);
        while (BigInteger.GreatestCommonDivisor(step, count) > 1)
        {
            step++;
        }

        int[] order = new int[count];
        for (int place = 1; place < count; place++)
        {
            order[place] = (order[place - 1] + step) % count;
        }

        return order;
    }

    /// <summary>The number of draws in some values.</summary>
    public static int Count(int values, int inADraw) =>
        values is 0 or > Limits.Samples
            ? throw new InvalidInputException(Invariant($"{values} values is past the limit for draws; give 1 to {Limits.Samples:0e0}"))
        : values % inADraw == 0 ? values / inADraw
        : throw new InvalidInputException(Invariant($"{values} values are no whole number of draws of {inADraw}; give each draw whole"));

    public static InvalidInputException NotFinite(int draw, int user, bool isNaN) =>
        new(Invariant($"draw {draw + 1} of user {user + 1} is {(isNaN ? "NaN" : "infinite")}; leave out the draws that are not finite"));
}
