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

    /// <summary>Leaves each bit's steps in the first half of its vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Prepare()
    {
        for (Floats* llr = Offered, end = llr + Graph.Bits; llr < end; llr++)
        {
            var steps = Lanes.MinNative(Lanes.MaxNative(*llr * StepsInAUnit, Lanes.Create<float>(-Largest)), Lanes.Create<float>(Largest));
            var whole = Lanes.ConvertToInt32Native(Lanes.Round(steps));
            *(Vector256<short>*)llr = Vector256.Narrow(whole.GetLower(), whole.GetUpper());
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

    /// <summary>A shuffle reaches eight packets, so each half of those on offer has a pass of its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Take(ReadOnlySpan<int> sources)
    {
        Span<short> narrow = stackalloc short[Shorts.Count];
        for (int lane = 0; lane < narrow.Length; lane++)
        {
            narrow[lane] = (short)sources[lane];
        }

        var from = Lanes.Create<short>(narrow);
        var bytes = (((from & Lanes.Create<short>(7)) * 0x202) + Lanes.Create<short>(0x100)).AsByte();
        kept &= from >> 15;
        for (short half = 0; half < 2; half++)
        {
            if (Lanes.Equals(from >> 3, Lanes.Create(half)) is var takers && takers != Shorts.Zero)
            {
                Move((Vector128<byte>*)Offered + half, bytes, takers);
            }
        }
    }

    /// <summary>Each edge gets the least size among the others, less the offset, with the product of their signs.</summary>
    [MethodImpl(Compile.Apart)]
    protected override void RunChecks()
    {
        var isKept = kept;
        Shorts* known = totals, sent = messages;
        fixed (int* edges = Graph.Edges)
        {
            int* bits = edges;
            foreach (nint degree in Graph.Degrees)
            {
                var (least, second, signs) = (Lanes.Create(Largest), Lanes.Create(Largest), Shorts.Zero);
                for (nint edge = 0; edge < degree; edge++)
                {
                    var incoming = known[bits[edge]] - (sent[edge] & isKept);
                    var size = Lanes.Abs(incoming);
                    sent[edge] = incoming;
                    second = Lanes.Min(second, Lanes.Max(least, size));
                    least = Lanes.Min(least, size);
                    signs ^= incoming;
                }

                // An edge's own size, held to the second least, is the one of the two least that it must not get.
                var both = Lanes.SubtractSaturate((least + second).AsUInt16(), Lanes.Create(Offset));
                for (nint edge = 0; edge < degree; edge++)
                {
                    var incoming = sent[edge];
                    var isNegative = (signs ^ incoming) >> 15;
                    var size = Lanes.SubtractSaturate(both, Lanes.Min(Lanes.Abs(incoming), second).AsUInt16()).AsInt16();
                    var message = (size ^ isNegative) - isNegative;
                    sent[edge] = message;
                    known[bits[edge]] = incoming + message;
                }

                bits += degree;
                sent += degree;
            }
        }

        kept = Shorts.AllBitsSet;
    }

    [MethodImpl(Compile.Apart)]
    private void Move(Vector128<byte>* source, Bytes bytes, Shorts takers)
    {
        for (Shorts* total = totals, end = total + Graph.Bits; total < end; total++, source += 4)
        {
            var twice = Vector256.Create(*source, *source);
            *total = Lanes.ConditionalSelect(takers, Shuffles.LookUp(Lanes.Create(twice, twice), bytes).AsInt16(), *total);
        }
    }
}
