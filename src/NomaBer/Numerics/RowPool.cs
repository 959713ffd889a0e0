using System.Numerics;
using System.Runtime.InteropServices;

namespace NomaBer;

/// <summary>Hands out zeroed, aligned rows, and frees them together.</summary>
internal sealed unsafe class RowPool : IDisposable
{
    private const int RowBytes = Row.Trials * sizeof(float);
    private const int RowsPerSlab = 64;

    // One spare cache line between rows keeps equal indices of different rows from sharing a cache set.
    private const int Stride = RowBytes + 64;

    private readonly List<nint> slabs = [];
    private int used = RowsPerSlab;

    /// <summary>The number, within its point, of the first trial that the rows now hold. It picks what is not drawn at random.</summary>
    public long FirstTrial { get; set; }

    public Row Take() => Take<float>();

    public Row<T> Take<T>()
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        if (used == RowsPerSlab)
        {
            void* slab = NativeMemory.AlignedAlloc(RowsPerSlab * Stride, 64);
            NativeMemory.Clear(slab, RowsPerSlab * Stride);
            slabs.Add((nint)slab);
            used = 0;
        }

        return new((Vector512<T>*)(slabs[^1] + (used++ * Stride)));
    }

    public Row[] Take(int count) => Take<float>(count);

    public Row<T>[] Take<T>(int count)
        where T : unmanaged, IFloatingPointIeee754<T> => [.. Enumerable.Range(0, count).Select(_ => Take<T>())];

    /// <summary>A row with room behind it for another, and for one more vector.</summary>
    public Row TakeLong()
    {
        used = used == RowsPerSlab - 1 ? RowsPerSlab : used;
        var row = Take();
        used++;
        return row;
    }

    public ComplexRow TakeComplex() => new(Take(), Take());

    public ComplexRow[] TakeComplex(int count) => TakeComplex<float>(count);

    public ComplexRow<T>[] TakeComplex<T>(int count)
        where T : unmanaged, IFloatingPointIeee754<T> =>
        [.. Enumerable.Range(0, count).Select(_ => new ComplexRow<T>(Take<T>(), Take<T>()))];

    public void Dispose()
    {
        slabs.ForEach(slab => NativeMemory.AlignedFree((void*)slab));
        slabs.Clear();
    }
}
