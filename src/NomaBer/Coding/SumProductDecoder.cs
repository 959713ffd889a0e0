using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// Flooding belief propagation on likelihood ratios. A bit then multiplies its messages, and tanh(ln(λ)/2) is (λ − 1)/(λ + 1), so an
/// iteration needs no logarithm.
/// </summary>
internal sealed unsafe class SumProductDecoder : LaneDecoder
{
    // The product of a check's other edges stays this far within ±1, so a message's LLR is at most 16.6.
    private const float Surest = 1 - (1f / (1 << 23));

    // A bit's ratio stays within this factor of 1, so that one more message cannot overflow it.
    private const float LargestRatio = 1e30f;
    private const float LargestLlr = 69;

    private Floats* channel;
    private Floats* totals;
    private Floats* next;
    private Floats* messages;

    // For the edges of one check: each one's tanh, and the product of those before it.
    private Floats* tanhs;
    private Floats* products;

    // The lanes that have a new packet.
    private Floats fresh;

    public override int Width => Floats.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Prepare()
    {
        for (Floats* llr = Offered, end = llr + Graph.Bits; llr < end; llr++)
        {
            *llr = VectorMath.Exp(Lanes.MinNative(Lanes.MaxNative(*llr, Lanes.Create(-LargestLlr)), Lanes.Create(LargestLlr)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ulong AllZero()
    {
        var least = totals[0];
        for (int bit = 1, count = Graph.Information; bit < count; bit++)
        {
            least = Lanes.MinNative(least, totals[bit]);
        }

        return Lanes.GreaterThan(least, Floats.One).ExtractMostSignificantBits();
    }

    public override int Sign(int lane, int bit) => ((float*)(totals + bit))[lane].CompareTo(1);

    protected override int Vectors(TannerGraph graph) => (3 * graph.Bits) + graph.Edges.Length + (2 * TannerGraph.MostDegree);

    protected override void Lay(void* start)
    {
        tanhs = (Floats*)start;
        products = tanhs + TannerGraph.MostDegree;
        channel = products + TannerGraph.MostDegree;
        totals = channel + Graph.Bits;
        next = totals + Graph.Bits;
        messages = next + Graph.Bits;

        // Lanes without a packet then stay at ratios of 1.
        new Span<Floats>(channel, Graph.Bits).Fill(Floats.One);
        fresh = Floats.AllBitsSet;
    }

    [MethodImpl(Compile.Apart)]
    protected override void Take(ReadOnlySpan<int> sources)
    {
        var from = Lanes.Create(sources);
        var takers = (~from >> 31).AsSingle();
        Floats* heard = channel, source = Offered;
        for (int bit = 0, count = Graph.Bits; bit < count; bit++)
        {
            heard[bit] = Lanes.ConditionalSelect(takers, Shuffles.LookUp(source[bit], from), heard[bit]);
        }

        fresh |= takers;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void RunChecks()
    {
        Begin();
        fixed (int* edges = Graph.Edges)
        {
            int* bits = edges;
            Floats* sent = messages, leaf = channel + DecidedBits;
            for (int check = 0; check < Graph.Degrees.Length; check++)
            {
                int answered = Graph.Degrees[check] - (check < WholeChecks ? 0 : 1);
                Check(bits, sent, answered, check < WholeChecks ? null : leaf++);
                bits += Graph.Degrees[check];
                sent += answered;
            }
        }

        var spare = totals;
        totals = next;
        next = spare;
        fresh = Floats.Zero;
    }

    [MethodImpl(Compile.Apart)]
    private void Begin()
    {
        var isFresh = fresh;
        Floats* heard = channel, known = totals, sums = next;
        for (int bit = 0, count = DecidedBits; bit < count; bit++)
        {
            sums[bit] = heard[bit];
            known[bit] = Lanes.ConditionalSelect(isFresh, heard[bit], known[bit]);
        }
    }

    [MethodImpl(Compile.Apart)]
    private void Check(int* bits, Floats* sent, int degree, Floats* leaf)
    {
        var (isFresh, product) = (fresh, leaf is null ? Floats.One : (*leaf - Floats.One) / (*leaf + Floats.One));
        Floats* known = totals, sums = next, own = tanhs, before = products;
        for (nint edge = 0; edge < degree; edge++)
        {
            var message = Lanes.ConditionalSelect(isFresh, Floats.One, sent[edge]);
            var total = known[bits[edge]];
            var tanh = (total - message) / (total + message);
            own[edge] = tanh;
            before[edge] = product;
            product *= tanh;
        }

        var after = Lanes.Create(Surest);
        for (nint edge = degree - 1; edge >= 0; edge--)
        {
            var others = before[edge] * after;
            var message = (Floats.One + others) / (Floats.One - others);
            var sum = sums + bits[edge];
            sent[edge] = message;
            *sum = Lanes.MinNative(Lanes.MaxNative(*sum * message, Lanes.Create(1 / LargestRatio)), Lanes.Create(LargestRatio));
            after *= own[edge];
        }
    }
}
