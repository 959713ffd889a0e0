using System.Numerics;

namespace NomaBer;

/// <summary>
/// A run of trials with a random stream of its own. The blocks of a point depend on the point alone, and are summed
/// in order, so threads, shards and resumed runs all give the same result.
/// </summary>
internal readonly record struct Block(long Index, long Start, long Trials)
{
    private const int SmallestAtUnitCost = 1 << 14,
        Doublings = 8,
        BlocksPerDoubling = 4;

    /// <summary>Small blocks first, so that an easy point stops early; then doubling to some tens of milliseconds each.</summary>
    public static IEnumerable<Block> Schedule(double trialCost, long limit, int fewest = Row.Trials)
    {
        int costBits = BitOperations.Log2((uint)Math.Max(1, trialCost));
        for (long index = 0, start = 0; start < limit; index++)
        {
            long size = Math.Max(fewest, SmallestAtUnitCost << (int)Math.Min(Doublings, index / BlocksPerDoubling) >> costBits);
            yield return new(index, start, Math.Min(size, limit - start));
            start += size;
        }
    }
}
