using System.Runtime.CompilerServices;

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
            if (step.Length == 2)
            {
                SortTwo(step[0], step[1]);
            }
            else
            {
                SortFour(step[0], step[1], step[2], step[3]);
            }
        }
    }

    /// <summary>Deconstructing straight into two rows would take their addresses, and so keep them out of registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Row first, Row second, nint i, (Floats First, Floats Second) values)
    {
        first[i] = values.First;
        second[i] = values.Second;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortTwo(Row r0, Row r1)
    {
        for (nint i = 0; i < Row.Length; i++)
        {
            Store(r0, r1, i, Order(r0[i], r1[i]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortFour(Row r0, Row r1, Row r2, Row r3)
    {
        for (nint i = 0; i < Row.Length; i++)
        {
            var (a, b, c, d) = Order(r0[i], r1[i], r2[i], r3[i]);
            Store(r0, r1, i, (a, b));
            Store(r2, r3, i, (c, d));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Floats, Floats, Floats, Floats) Order(Floats a, Floats b, Floats c, Floats d)
    {
        (a, b) = Order(a, b);
        (c, d) = Order(c, d);
        (a, c) = Order(a, c);
        (b, d) = Order(b, d);
        (b, c) = Order(b, c);
        return (a, b, c, d);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Floats Larger, Floats Smaller) Order(Floats one, Floats other) =>
        (Lanes.Max(one.AsUInt32(), other.AsUInt32()).AsSingle(), Lanes.Min(one.AsUInt32(), other.AsUInt32()).AsSingle());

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
