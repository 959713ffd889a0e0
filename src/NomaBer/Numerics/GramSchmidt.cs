using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// Orthogonalises complex columns one after another, twice over, so that a small remainder keeps its relative precision. Each column
/// can be extended by an entry of its own, which makes it the QR factorisation of [B; ρI]. A lane with fewer columns adds zeros.
/// </summary>
internal sealed class GramSchmidt(int longest, int most)
{
    private readonly Pairs[][] columns = ComplexLanes.Take(most, longest + most);
    private readonly Pairs[] shares = new Pairs[most];
    private readonly Doubles[] squaredLengths = new Doubles[most];
    private readonly Doubles[] inverses = new Doubles[most];
    private int height;
    private bool extends;
    private Doubles ownEntry;

    /// <summary>The columns so far. Without entries of their own, they are never more than their height.</summary>
    public int Count { get; private set; }

    /// <summary>Starts again, with columns of a height, and the ρ that each is extended by, which is 0 in all lanes or in none.</summary>
    [MethodImpl(Compile.Apart)]
    public void Reset(int rows, Doubles extension) => (height, ownEntry, extends, Count) = (rows, extension, extension.ToScalar() > 0, 0);

    /// <summary>A column's remainder: its rows, and then the entries of the columns up to itself.</summary>
    [MethodImpl(Compile.Inline)]
    public ReadOnlySpan<Pairs> Remainder(int index) => columns[index].AsSpan(0, Filled(index + 1));

    /// <summary>1 over a remainder's squared length; 0 for a column of zeros.</summary>
    [MethodImpl(Compile.Inline)]
    public Doubles InverseSquaredLength(int index) => inverses[index];

    /// <summary>Adds factor·values, and returns the squared length of its remainder without its own entry.</summary>
    [MethodImpl(Compile.Apart)]
    public Doubles Add(ReadOnlySpan<Pairs> values, Doubles factor)
    {
        var column = columns[Count].AsSpan(0, Filled(Count));
        column[height..].Clear();
        shares.AsSpan(0, Count).Clear();
        ComplexLanes.Scale(values[..height], factor, column);
        var remainder = ComplexLanes.SquaredLength(column);

        // A second pass is needed only where the first has cancelled most of the digits.
        for (int passes = Math.Min(2, 2 * Count); passes > 0; passes--)
        {
            var before = remainder;
            SubtractEarlier(column);
            remainder = ComplexLanes.SquaredLength(column);
            passes = Lanes.LessThanAny(remainder, before * 1e-6) ? passes : 0;
        }

        if (!extends && Count == height)
        {
            return Doubles.Zero;
        }

        var squaredLength = squaredLengths[Count] = remainder + (ownEntry * ownEntry);
        inverses[Count] = (Doubles.One / squaredLength) & Lanes.GreaterThan(squaredLength, Doubles.Zero);
        columns[Count][height + Count] = new(ownEntry, Doubles.Zero);
        shares[Count++] = new(Doubles.One, Doubles.Zero);
        return remainder;
    }

    /// <summary>The latest column's coordinates along the unit vectors of all the remainders, and then zeros.</summary>
    [MethodImpl(Compile.Apart)]
    public void WriteCoordinates(Span<Pairs> coordinates)
    {
        coordinates[Count..].Clear();
        for (int index = 0; index < Count; index++)
        {
            coordinates[index] = shares[index] * Lanes.Sqrt(squaredLengths[index]);
        }
    }

    private int Filled(int count) => extends ? height + count : height;

    [MethodImpl(Compile.Apart)]
    private void SubtractEarlier(Span<Pairs> column)
    {
        for (int index = 0; index < Count; index++)
        {
            var share = ComplexLanes.Project(column, Remainder(index)) * inverses[index];
            ComplexLanes.Subtract(column, Remainder(index), share);
            shares[index] += share;
        }
    }
}
