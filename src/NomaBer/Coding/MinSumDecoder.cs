using System.Runtime.CompilerServices;
using Shorts = System.Runtime.Intrinsics.Vector512<short>;

namespace NomaBer;

/// <summary>Layered min-sum with an offset of 0.5, in 16-bit integers.</summary>
internal sealed unsafe class MinSumDecoder : LaneDecoder
{
    private const int StepsInAUnit = 32;
    private const ushort Offset = StepsInAUnit / 2;

    // The most for an LLR or a message. A bit has at most 30 checks, so its total fits.
    private const short Largest = 1000;

    private Shorts* totals;
    private Shorts* messages;

    // The lanes whose packet is not new.
    private Shorts kept;

    public override int Width => Shorts.Count;

    /// <summary>Packs the steps into the first half of the room, with no gaps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Prepare()
    {
        var packed = (Vector256<short>*)Offered;
        for (Floats* llr = Offered, end = llr + Graph.Bits; llr < end; llr++)
        {
            var steps = Lanes.MinNative(Lanes.MaxNative(*llr * StepsInAUnit, Lanes.Create<float>(-Largest)), Lanes.Create<float>(Largest));
            var whole = Lanes.ConvertToInt32Native(Lanes.Round(steps));
            *packed++ = Vector256.Narrow(whole.GetLower(), whole.GetUpper());
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ulong AllZero()
    {
        var least = totals[0];
        for (int bit = 1, count = Graph.Information; bit < count; bit++)
        {
            least = Lanes.Min(least, totals[bit]);
        }

        return Lanes.GreaterThan(least, Shorts.Zero).ExtractMostSignificantBits();
    }

    public override int Sign(int lane, int bit) => Math.Sign(((short*)(totals + bit))[lane]);

    protected override int Vectors(TannerGraph graph) => graph.Bits + graph.Edges.Length;

    protected override void Lay(void* start)
    {
        totals = (Shorts*)start;
        messages = totals + Graph.Bits;
    }

    /// <summary>A shuffle reaches eight packets, so each half of those on offer has one.</summary>
    [MethodImpl(Compile.Apart)]
    protected override void Take(ReadOnlySpan<int> sources)
    {
        var from = Lanes.Narrow(Lanes.Create(sources), Lanes.Create(sources[Ints.Count..]));
        var (stays, isLow) = (from >> 15, Lanes.LessThan(from, Lanes.Create<short>(8)));
        var bytes = (((from & Lanes.Create<short>(7)) * 0x202) + Lanes.Create<short>(0x100)) | stays;
        var (low, high) = ((bytes | ~isLow).AsByte(), (bytes | isLow).AsByte());
        var source = (Vector128<byte>*)Offered;
        for (Shorts* total = totals, end = total + Graph.Bits; total < end; total++, source += 2)
        {
            *total = (*total & stays) | (Shuffles.Pick(source, low) | Shuffles.Pick(source + 1, high)).AsInt16();
        }

        kept &= stays;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void RunChecks()
    {
        fixed (uint* edges = Graph.Offsets)
        {
            uint* bits = edges;
            var sent = messages;
            Check(Graph.Degrees.AsSpan(0, WholeChecks), 0, ref bits, ref sent);
            Check(Graph.Degrees.AsSpan(WholeChecks), 1, ref bits, ref sent);
        }

        kept = Shorts.AllBitsSet;
    }

    /// <summary>Each edge gets the least size among the others, less the offset, with the product of their signs.</summary>
    [MethodImpl(Compile.Apart)]
    private void Check(ReadOnlySpan<byte> degrees, nint leaves, ref uint* nextBit, ref Shorts* nextMessage)
    {
        var isKept = kept;
        Shorts* leaf = totals + DecidedBits, sent = nextMessage;
        byte* known = (byte*)totals;
        uint* bit = nextBit;
        foreach (nint degree in degrees)
        {
            uint* first = bit, end = bit + degree - leaves;
            var signs = leaves == 0 ? Lanes.Create(Largest) : *leaf++;
            var (least, second) = (Lanes.Abs(signs), Lanes.Create(Largest));
            for (var message = sent; bit < end; bit++, message++)
            {
                var incoming = *(Shorts*)(known + *bit) - (*message & isKept);
                var size = Lanes.Abs(incoming);
                *message = incoming;
                second = Lanes.Min(second, Lanes.Max(least, size));
                least = Lanes.Min(least, size);
                signs ^= incoming;
            }

            // An edge's own size, held to the second least, is the one of the two least that it must not get.
            var both = Lanes.SubtractSaturate((least + second).AsUInt16(), Lanes.Create(Offset));

            // The largest number of its sign, which no edge's can equal.
            signs = Lanes.Create(short.MaxValue) - (signs >> 15);
            for (bit = first; bit < end; bit++, sent++)
            {
                var incoming = *sent;
                var size = Lanes.SubtractSaturate(both, Lanes.Min(Lanes.Abs(incoming), second).AsUInt16()).AsInt16();
                var message = Shuffles.WithSign(size, signs ^ incoming);
                *sent = message;
                *(Shorts*)(known + *bit) = incoming + message;
            }

            bit += leaves;
        }

        nextBit = bit;
        nextMessage = sent;
    }
}
