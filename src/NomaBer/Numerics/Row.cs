using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NomaBer;

/// <summary>
/// One value for each of the 256 trials that are simulated together. Rows are small enough to stay in the
/// cache from one short loop to the next. A row is valid while the <see cref="RowPool"/> that made it is.
/// </summary>
internal readonly unsafe struct Row(Floats* start)
{
    /// <summary>The number of vectors.</summary>
    public const int Length = 32;

    /// <summary>The number of trials. It is the same on every CPU, and so are the random streams.</summary>
    public const int Trials = Length * 8;

    public Span<float> Values => new(start, Trials);

    public Span<int> Integers => new(start, Trials);

    public ref Floats this[nint index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref start[index];
    }

    /// <summary>The same storage, read as integers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Ints Bits(nint index) => ref ((Ints*)start)[index];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Row Fill(float value)
    {
        for (nint i = 0; i < Length; i++)
        {
            start[i] = Vector256.Create(value);
        }

        return this;
    }
}
