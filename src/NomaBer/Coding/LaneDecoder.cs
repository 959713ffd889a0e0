using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace NomaBer;

/// <summary>
/// A decoder with one packet in each lane, so that the graph's shifts are addresses. No lane depends on another, and a lane can take
/// its next packet between any two iterations.
/// </summary>
internal abstract unsafe class LaneDecoder
{
    private const int VectorBytes = 64;

    private byte[] storage = [];

    // By lane: which of the offered packets it is about to take, or −1.
    private readonly int[] sources = [.. Enumerable.Repeat(-1, 2 * Floats.Count)];
    private bool isDue;

    /// <summary>The packets that it holds at once.</summary>
    public abstract int Width { get; }

    protected TannerGraph Graph { get; private set; } = null!;

    /// <summary>The first checks, which answer all their bits. The rest leave out their leaves.</summary>
    protected int WholeChecks { get; private set; }

    protected int DecidedBits { get; private set; }

    /// <summary>By bit: the values of the packets that are on offer.</summary>
    protected Floats* Offered { get; private set; }

    public static LaneDecoder For(LdpcAlgorithm algorithm) => algorithm == LdpcAlgorithm.MinSum ? new MinSumDecoder() : new SumProductDecoder();

    /// <summary>Takes up a code, and forgets all packets. A leaf only ever tells its check what was heard, so it is decided only if asked for.</summary>
    public void Start(TannerGraph graph, bool decidesLeaves = false)
    {
        Graph = graph;
        (WholeChecks, DecidedBits) = decidesLeaves ? (graph.Degrees.Length, graph.Bits) : (graph.CoreChecks, graph.CoreBits);
        int bytes = (graph.Bits + Vectors(graph) + 1) * VectorBytes;
        storage = storage.Length < bytes ? GC.AllocateArray<byte>(bytes, pinned: true) : storage;
        nint address = (nint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(storage));
        Offered = (Floats*)((address + VectorBytes - 1) & -VectorBytes);
        Lay(Offered + graph.Bits);
    }

    /// <summary>Zeros, to which the LLRs of the next vector of packets are added, bit by bit. <see cref="Prepare"/> then offers them.</summary>
    public Span<Floats> NextLlrs()
    {
        Admit();
        var llrs = new Span<Floats>(Offered, Graph.Bits);
        llrs.Clear();
        return llrs;
    }

    public abstract void Prepare();

    /// <summary>Gives a lane one of the packets on offer. All that are given between two iterations move in one pass.</summary>
    public void Load(int lane, int source) => (sources[lane], isDue) = (source, true);

    public void Iterate()
    {
        Admit();
        RunChecks();
    }

    /// <summary>A bit for each lane in which all information bits lean to 0. A tie does not.</summary>
    public abstract ulong AllZero();

    /// <summary>1 where a bit leans to 0, −1 where it leans to 1, and 0 for a tie.</summary>
    public abstract int Sign(int lane, int bit);

    protected abstract int Vectors(TannerGraph graph);

    protected abstract void Lay(void* start);

    protected abstract void Take(ReadOnlySpan<int> sources);

    protected abstract void RunChecks();

    private void Admit()
    {
        if (isDue)
        {
            Take(sources.AsSpan(0, Width));
            sources.AsSpan().Fill(-1);
            isDue = false;
        }
    }
}
