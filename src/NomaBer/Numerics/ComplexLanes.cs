using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>Complex vectors of aimed trials, one in each lane. Each loop is compiled once, here, since compiling is much of a short run.</summary>
internal static class ComplexLanes
{
    public static Pairs[][] Take(int count, int length) => [.. Enumerable.Range(0, count).Select(_ => new Pairs[length])];

    /// <inheritdoc cref="Complexes{T}.Project"/>
    [MethodImpl(Compile.Apart)]
    public static Pairs Project(ReadOnlySpan<Pairs> values, ReadOnlySpan<Pairs> along) => Pairs.Project(values, along);

    /// <inheritdoc cref="Complexes{T}.Subtract"/>
    [MethodImpl(Compile.Apart)]
    public static void Subtract(Span<Pairs> values, ReadOnlySpan<Pairs> along, in Pairs factor) => Pairs.Subtract(values, along, factor);

    [MethodImpl(Compile.Apart)]
    public static Doubles SquaredLength(ReadOnlySpan<Pairs> values) => Pairs.SumOfPowers(values);

    [MethodImpl(Compile.Apart)]
    public static void Scale(ReadOnlySpan<Pairs> values, Doubles factor, Span<Pairs> scaled)
    {
        for (int entry = 0; entry < values.Length; entry++)
        {
            scaled[entry] = values[entry] * factor;
        }
    }

    /// <summary>Scales each lane's vector to a length of 1.</summary>
    [MethodImpl(Compile.Apart)]
    public static void Normalise(Span<Pairs> values) => Scale(values, Doubles.One / Lanes.Sqrt(SquaredLength(values)), values);

    /// <summary>Copies the lanes of a mask, and leaves the rest.</summary>
    [MethodImpl(Compile.Apart)]
    public static void Copy(ReadOnlySpan<Pairs> from, Doubles mask, Span<Pairs> to)
    {
        for (int entry = 0, count = mask.Any() ? to.Length : 0; entry < count; entry++)
        {
            to[entry] = Pairs.Select(mask, from[entry], to[entry]);
        }
    }

    /// <summary>Gives each lane the one of several vectors that its index names.</summary>
    [MethodImpl(Compile.Apart)]
    public static void Pick(Pairs[][] from, Doubles indices, Span<Pairs> to)
    {
        for (int index = 0; index < from.Length; index++)
        {
            Copy(from[index], indices.Is(index), to);
        }
    }

    /// <summary>The reverse of <see cref="Pick"/>. An index of −1 names none.</summary>
    [MethodImpl(Compile.Apart)]
    public static void Put(ReadOnlySpan<Pairs> from, Doubles indices, Pairs[][] to)
    {
        for (int index = 0; index < to.Length; index++)
        {
            Copy(from, indices.Is(index), to[index].AsSpan(0, from.Length));
        }
    }
}
