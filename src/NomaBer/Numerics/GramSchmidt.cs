using System.Numerics;
using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// Orthogonalises complex columns one after another, twice over, so that a small remainder keeps its relative precision.
/// Each column can be extended by an entry of its own, which makes it the QR factorisation of [B; ρI].
/// </summary>
internal sealed class GramSchmidt(int longest, int most)
{
    private readonly Complex[][] columns = [.. Enumerable.Range(0, most).Select(_ => new Complex[longest + most])];
    private readonly double[] squaredLengths = new double[most];
    private int height;
    private double ownEntry;

    /// <summary>The columns so far. Without entries of their own, they are never more than their height.</summary>
    public int Count { get; private set; }

    /// <summary>The latest column's coordinates along the unit vectors of those before it, and of its own remainder.</summary>
    public Complex[] Coordinates { get; } = new Complex[most];

    /// <summary>Starts again, with columns of a height, and the ρ that each is extended by.</summary>
    public void Reset(int rows, double extension)
    {
        height = rows;
        ownEntry = extension;
        Count = 0;
    }

    /// <summary>A column's remainder: its rows, and then the entries of the columns up to itself.</summary>
    public ReadOnlySpan<Complex> Remainder(int index) => columns[index].AsSpan(0, Filled(index + 1));

    public double SquaredLength(int index) => squaredLengths[index];

    /// <summary>Adds factor·values, and returns the squared length of its remainder without its own entry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Add(ReadOnlySpan<Complex> values, double factor)
    {
        var column = columns[Count].AsSpan(0, Filled(Count));
        column.Clear();
        Array.Clear(Coordinates);
        for (int row = 0; row < height; row++)
        {
            column[row] = values[row].Times(factor);
        }

        // A second pass is needed only where the first has cancelled most of the digits.
        double remainder = Sphere.Project(column, column).Real;
        for (double before = double.PositiveInfinity, passes = 0; Count > 0 && remainder < 1e-6 * before && passes < 2; passes++)
        {
            before = remainder;
            SubtractEarlier(column);
            remainder = Sphere.Project(column, column).Real;
        }

        if (ownEntry == 0 && Count == height)
        {
            return 0;
        }

        Coordinates[Count] = Math.Sqrt(remainder);
        columns[Count][height + Count] = ownEntry;
        squaredLengths[Count++] = remainder + (ownEntry * ownEntry);
        return remainder;
    }

    private int Filled(int count) => ownEntry > 0 ? height + count : height;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SubtractEarlier(Span<Complex> column)
    {
        for (int index = 0; index < Count; index++)
        {
            var earlier = Remainder(index);
            var overlap = Sphere.Project(column[..earlier.Length], earlier);
            var share = overlap.Times(1 / squaredLengths[index]);
            for (int row = 0; row < earlier.Length; row++)
            {
                column[row] -= earlier[row] * share;
            }

            Coordinates[index] += share.Times(Math.Sqrt(squaredLengths[index]));
        }
    }
}
