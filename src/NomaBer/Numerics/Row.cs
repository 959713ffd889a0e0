using System.Numerics;
using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// One value for each of the 512 trials that are simulated together. Rows are small enough to stay in the
/// cache from one short loop to the next. A row is valid while the <see cref="RowPool"/> that made it is.
/// A row of doubles has as many vectors, and so half the trials; each of its integers stands twice.
/// </summary>
internal readonly unsafe struct Row<T>(Vector512<T>* start)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>The number of trials. It is the same on every CPU, and so are the random streams.</summary>
    public const int Trials = 512;

    /// <summary>The trials in one vector.</summary>
    public const int Width = 16;

    /// <summary>The number of vectors; one word has a bit for each.</summary>
    public const int Length = Trials / Width;

    /// <summary>That word with every bit set.</summary>
    public const ulong AllVectors = ulong.MaxValue >> (64 - Length);

    public Span<T> Values => new(start, Length * Vector512<T>.Count);

    public Span<int> Integers => new(start, Trials);

    public Vector512<T>* Start => start;

    /// <summary>A setter rather than a reference, since the compiler then folds the address into the store.</summary>
    public Vector512<T> this[nint index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => start[index];
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => start[index] = value;
    }

    /// <summary>The same storage, read as integers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ints Bits(nint index) => start[index].As<T, int>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetBits(nint index, Ints bits) => start[index] = bits.As<int, T>();

    public void CopyTo(Row<T> other) => Values.CopyTo(other.Values);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Row<T> Fill(T value)
    {
        var first = start;
        for (nint i = 0; i < Length; i++)
        {
            first[i] = Lanes.Create(value);
        }

        return this;
    }
}
