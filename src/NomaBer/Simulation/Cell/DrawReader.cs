using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace NomaBer;

/// <summary>
/// Gives trials a user's own draws in turn, and starts again after the last. Where a trial has noise too, neighbours share a draw,
/// which shows how much of their errors it decides.
/// </summary>
internal sealed class DrawReader(ScaledLink link, RowPool pool)
{
    private readonly bool pairs = link.PairsTrials;

    /// <summary>Writes one value of each of the current row's draws.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(float[] draws, Row row)
    {
        int wanted = pairs ? Row.Trials / 2 : Row.Trials;
        int next = (int)((pairs ? pool.FirstTrial / 2 : pool.FirstTrial) % draws.Length);
        for (int done = 0; done < wanted; next = 0)
        {
            var taken = draws.AsSpan(next, Math.Min(wanted - done, draws.Length - next));
            if (pairs)
            {
                Twice(MemoryMarshal.Cast<float, uint>(taken), MemoryMarshal.Cast<float, ulong>(row.Values)[done..]);
            }
            else
            {
                taken.CopyTo(row.Values[done..]);
            }

            done += taken.Length;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Twice(ReadOnlySpan<uint> values, Span<ulong> doubled)
    {
        for (int index = 0; index < values.Length; index++)
        {
            doubled[index] = values[index] * 0x1_0000_0001UL;
        }
    }
}
