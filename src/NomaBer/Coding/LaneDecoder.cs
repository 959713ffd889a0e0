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

    /// <summary>The packets that it holds at once.</summary>
    public abstract int Width { get; }

    protected TannerGraph Graph { get; private set; } = null!;

    public static LaneDecoder For(LdpcAlgorithm algorithm) => algorithm == LdpcAlgorithm.MinSum ? new MinSumDecoder() : new SumProductDecoder();

    /// <summary>Takes up a code, and forgets all packets.</summary>
    public void Start(TannerGraph graph)
    {
        Graph = graph;
        int bytes = (Vectors(graph) + 1) * VectorBytes;
        storage = storage.Length < bytes ? GC.AllocateArray<byte>(bytes, pinned: true) : storage;
        nint address = (nint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(storage));
        Lay((void*)((address + VectorBytes - 1) & -VectorBytes));
    }

    /// <summary>Turns LLRs into what <see cref="Load"/> takes.</summary>
    public abstract void Prepare(Span<Floats> llrs);

    /// <summary>Gives a lane the packet whose prepared values are every <paramref name="stride"/>th of some.</summary>
    public abstract void Load(int lane, ReadOnlySpan<float> values, int stride);

    public abstract void Iterate();

    /// <summary>A bit for each lane in which all information bits lean to 0. A tie does not.</summary>
    public abstract ulong AllZero();

    /// <summary>1 where a bit leans to 0, −1 where it leans to 1, and 0 for a tie.</summary>
    public abstract int Sign(int lane, int bit);

    protected abstract int Vectors(TannerGraph graph);

    protected abstract void Lay(void* start);
}
