using System.Runtime.CompilerServices;
using Shorts = System.Runtime.Intrinsics.Vector512<short>;

namespace NomaBer;

/// <summary>Layered min-sum with an offset of 0.5, in 16-bit integers.</summary>
internal sealed unsafe class MinSumDecoder : LaneDecoder
{
    private const int StepsInAUnit = 32;
    private const short Offset = StepsInAUnit / 2;

    // The most for an LLR or a message. A bit has at most 30 checks, so its total fits.
    private const short Largest = 1000;

    private Shorts* totals;
    private Shorts* messages;

    // The lanes whose packet is not new.
    private Shorts kept;

    public override int Width => Shorts.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Prepare(Span<Floats> llrs)
    {
        foreach (ref var llr in llrs)
        {
            var steps = Lanes.MinNative(Lanes.MaxNative(llr * StepsInAUnit, Lanes.Create<float>(-Largest)), Lanes.Create<float>(Largest));
            llr = Lanes.ConvertToInt32Native(Lanes.Round(steps)).AsSingle();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Load(int lane, ReadOnlySpan<float> values, int stride)
    {
        short* target = (short*)totals + lane;
        for (int bit = 0, count = Graph.Bits; bit < count; bit++)
        {
            target[bit * Shorts.Count] = (short)BitConverter.SingleToInt32Bits(values[bit * stride]);
        }

        kept = kept.WithElement(lane, (short)0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Iterate()
    {
        fixed (int* edges = Graph.Edges)
        {
            int first = 0;
            foreach (int degree in Graph.Degrees)
            {
                Check(edges + first, messages + first, degree);
                first += degree;
            }
        }

        kept = Shorts.AllBitsSet;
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

    /// <summary>Each edge gets the least size among the others, less the offset, with the product of their signs.</summary>
    [MethodImpl(Compile.Apart)]
    private void Check(int* bits, Shorts* sent, int degree)
    {
        var (least, second, signs, isKept) = (Lanes.Create(Largest), Lanes.Create(Largest), Shorts.Zero, kept);
        var known = totals;
        for (nint edge = 0; edge < degree; edge++)
        {
            var incoming = known[bits[edge]] - (sent[edge] & isKept);
            var size = Lanes.Abs(incoming);
            sent[edge] = incoming;
            second = Lanes.Min(second, Lanes.Max(least, size));
            least = Lanes.Min(least, size);
            signs ^= incoming;
        }

        var usual = Lanes.Max(least - Lanes.Create(Offset), Shorts.Zero);
        var change = usual ^ Lanes.Max(second - Lanes.Create(Offset), Shorts.Zero);
        for (nint edge = 0; edge < degree; edge++)
        {
            var incoming = sent[edge];
            var isNegative = (signs ^ incoming) >> 15;
            var message = (usual ^ (change & Lanes.Equals(Lanes.Abs(incoming), least)) ^ isNegative) - isNegative;
            sent[edge] = message;
            known[bits[edge]] = incoming + message;
        }
    }
}
