using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace NomaBer;

/// <summary>
/// The moves between lanes, and other instructions that .NET cannot split into narrower vectors by itself. This is the one place that
/// asks how wide the CPU's vectors are, and every width gives the same result.
/// </summary>
internal static class Shuffles
{
    // Fewer trials of a row than this are quicker to pick one by one.
    private const int FewChosen = 40;

    // For each set of eight lanes: their numbers, a byte each, from the lowest.
    private static readonly ulong[] LaneLists = ListLanes();

    /// <summary>Looks up each byte, which is below 16, in a table that is repeated in every 16 bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes LookUp(Bytes table, Bytes indices) =>
        Avx512BW.IsSupported
            ? Avx512BW.Shuffle(table, indices)
            : Vector512.Create(LookUp(table.GetLower(), indices.GetLower()), LookUp(table.GetLower(), indices.GetUpper()));

    /// <summary>Looks up each byte in 16 bytes of memory. An index of 255 gives 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe Bytes Pick(Vector128<byte>* table, Bytes indices)
    {
        var twice = Avx2.IsSupported ? Avx2.BroadcastVector128ToVector256((byte*)table) : Vector256.Create(*table, *table);
        return LookUp(Vector512.Create(twice, twice), indices);
    }

    /// <summary>Each size with the sign of a number that is not 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<short> WithSign(Vector512<short> sizes, Vector512<short> signs) =>
        Avx2.IsSupported && !Avx512BW.IsSupported
            ? Vector512.Create(Avx2.Sign(sizes.GetLower(), signs.GetLower()), Avx2.Sign(sizes.GetUpper(), signs.GetUpper()))
            : (sizes ^ (signs >> 15)) - (signs >> 15);

    /// <summary>Looks up the lowest four bits of each index among the table's lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats LookUp(Floats table, Ints indices) =>
        Avx512F.IsSupported
            ? Avx512F.PermuteVar16x32(table, indices)
            : Vector512.Create(LookUp(table, indices.GetLower()), LookUp(table, indices.GetUpper()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Longs RotateLeft24(Longs values) => Avx512F.IsSupported ? Avx512F.RotateLeft(values, 24) : (values << 24) | (values >> 40);

    /// <summary>Writes the trials of some rows whose bits are set, in order. It may write one vector past them.</summary>
    /// <param name="from">The rows.</param>
    /// <param name="chosen">For each vector, a bit for each lane.</param>
    /// <param name="count">The bits that are set.</param>
    /// <param name="to">A row for each.</param>
    /// <param name="first">Where in those the first trial goes.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static unsafe void Compress(Row[] from, ReadOnlySpan<ushort> chosen, int count, Row[] to, int first)
    {
        for (int row = 0; row < from.Length; row += Avx512F.IsSupported ? 3 : 1)
        {
            if (Avx512F.IsSupported)
            {
                // Making a mask costs as much as using it, so three rows share one. The last may be taken twice.
                var (second, third) = (Math.Min(row + 1, from.Length - 1), Math.Min(row + 2, from.Length - 1));
                CompressThree((from[row], from[second], from[third]), chosen, (to[row], to[second], to[third]), first);
            }
            else
            {
                Compress(from[row], chosen, count, (float*)to[row].Start + first);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe void CompressThree((Row, Row, Row) from, ReadOnlySpan<ushort> chosen, (Row, Row, Row) to, nint place)
    {
        var laneBits = Vector512.Create(1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768);
        for (int i = 0; i < chosen.Length; i++)
        {
            int lanes = chosen[i];
            var mask = ~Vector512.Equals(Vector512.Create(lanes) & laneBits, Ints.Zero);
            Avx512F.Compress(Ints.Zero, mask, from.Item1.Bits(i)).Store((int*)to.Item1.Start + place);
            Avx512F.Compress(Ints.Zero, mask, from.Item2.Bits(i)).Store((int*)to.Item2.Start + place);
            Avx512F.Compress(Ints.Zero, mask, from.Item3.Bits(i)).Store((int*)to.Item3.Start + place);
            place += (nint)(uint)BitOperations.PopCount((uint)lanes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static unsafe void Compress(Row from, ReadOnlySpan<ushort> chosen, int count, float* to)
    {
        float* values = (float*)from.Start;
        if (Avx2.IsSupported && count >= FewChosen)
        {
            fixed (ulong* lists = LaneLists)
            {
                foreach (nuint lanes in MemoryMarshal.AsBytes(chosen))
                {
                    Avx2.PermuteVar8x32(Vector256.Load(values), Avx2.ConvertToVector256Int32((byte*)(lists + lanes))).Store(to);
                    to += (nuint)(uint)BitOperations.PopCount(lanes);
                    values += 8;
                }
            }

            return;
        }

        foreach (ulong word in MemoryMarshal.Cast<ushort, ulong>(chosen))
        {
            for (ulong left = word; left != 0; left &= left - 1)
            {
                *to++ = values[BitOperations.TrailingZeroCount(left)];
            }

            values += 64;
        }
    }

    private static ulong[] ListLanes()
    {
        ulong[] lists = new ulong[256];
        for (int lanes = 1; lanes < lists.Length; lanes++)
        {
            lists[lanes] = (lists[lanes & (lanes - 1)] << 8) | (uint)BitOperations.TrailingZeroCount(lanes);
        }

        return lists;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> LookUp(Vector256<byte> table, Vector256<byte> indices) =>
        Avx2.IsSupported
            ? Avx2.Shuffle(table, indices)
            : Vector256.Create(Vector128.ShuffleNative(table.GetLower(), indices.GetLower()), Vector128.ShuffleNative(table.GetLower(), indices.GetUpper()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> LookUp(Floats table, Vector256<int> indices)
    {
        var lane = indices & Vector256.Create(7);
        var isUpper = ((indices << 28) >> 31).AsSingle();
        return Vector256.ConditionalSelect(isUpper, Vector256.ShuffleNative(table.GetUpper(), lane), Vector256.ShuffleNative(table.GetLower(), lane));
    }
}
