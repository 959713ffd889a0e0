using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NomaBer;

/// <summary>
/// Sorts each trial's values across rows, largest first, by Batcher's odd-even merge sort. Stores are what it waits
/// on, so wherever four rows come out sorted they are sorted in registers, in one step.
/// </summary>
internal sealed class SortingNetwork
{
    private readonly List<Row[]> steps = [];

    public SortingNetwork(Row[] rows) => AddSort(rows);

    /// <summary>Compares the bits as unsigned integers, which orders positive floats too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sort()
    {
        foreach (var step in steps)
        {
            Row first = step[0], second = step[1], third = step[^2], fourth = step[^1];
            for (nint i = 0; step.Length == 2 && i < Row.Length; i++)
            {
                (first[i], second[i]) = Order(first[i], second[i]);
            }

            for (nint i = 0; step.Length == 4 && i < Row.Length; i++)
            {
                var (a, b) = Order(first[i], second[i]);
                var (c, d) = Order(third[i], fourth[i]);
                (first[i], c) = Order(a, c);
                (b, fourth[i]) = Order(b, d);
                (second[i], third[i]) = Order(b, c);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Floats Larger, Floats Smaller) Order(Floats one, Floats other) =>
        (Vector256.Max(one.AsUInt32(), other.AsUInt32()).AsSingle(), Vector256.Min(one.AsUInt32(), other.AsUInt32()).AsSingle());

    private void AddSort(Row[] rows)
    {
        if (rows.Length is 2 or 4)
        {
            steps.Add(rows);
        }
        else if (rows.Length > 1)
        {
            // The first part is a power of two, so that the merge's even and odd rows follow on through the second.
            int half = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)rows.Length) / 2;
            AddSort(rows[..half]);
            AddSort(rows[half..]);
            AddMerge(rows, half);
        }
    }

    /// <summary>Merges the sorted rows before <paramref name="half"/> with the sorted rows from there on.</summary>
    private void AddMerge(Row[] rows, int half)
    {
        if (rows.Length > half && rows.Length is 2 or 4)
        {
            steps.Add(rows);
        }
        else if (rows.Length > half)
        {
            AddMerge([.. rows.Where((_, index) => index % 2 == 0)], half / 2);
            AddMerge([.. rows.Where((_, index) => index % 2 == 1)], half / 2);
            for (int i = 1; i + 1 < rows.Length; i += 2)
            {
                steps.Add(rows[i..(i + 2)]);
            }
        }
    }
}
