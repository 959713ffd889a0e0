using System.Numerics;

namespace NomaBer;

/// <summary>
/// One randomised copy of Sobol's sequence, a row of points at a time, as 32-bit fractions. Each coordinate is scrambled by a
/// random triangular matrix and a digital shift (Matoušek, J. Complexity 14, 1998), so every point is uniform.
/// </summary>
internal sealed class Sobol
{
    private const int Bits = 32;

    // After van der Corput's: the inner coefficients of each primitive polynomial, and its first direction numbers (Joe and Kuo, 2008).
    private static readonly (int Coefficients, uint[] First)[] Polynomials =
        [(0, [1]), (1, [1, 3]), (1, [1, 3, 1]), (2, [1, 1, 1]), (1, [1, 1, 3, 3]), (4, [1, 3, 5, 13]), (2, [1, 1, 5, 5, 17])];

    private readonly uint[][] directions;

    // By dimension: the points of the first row.
    private readonly Row[] firstRows;

    /// <summary>Up to eight dimensions.</summary>
    public Sobol(int dimensions, BufferedRandom random, RowPool pool)
    {
        uint Word() => (uint)(random.Uniform() * (1L << Bits));
        directions = [.. Enumerable.Range(0, dimensions).Select(dimension => Scrambled(DirectionsOf(dimension), Word))];
        firstRows = pool.Take(dimensions);
        for (int dimension = 0; dimension < dimensions; dimension++)
        {
            var points = firstRows[dimension].Integers;
            points[0] = (int)Word();
            for (int index = 1; index < points.Length; index++)
            {
                points[index] = points[index & (index - 1)] ^ (int)directions[dimension][BitOperations.TrailingZeroCount(index)];
            }
        }
    }

    /// <summary>The most rows that it has.</summary>
    public static long Rows => (1L << Bits) / Row.Trials;

    /// <summary>One coordinate of a row's points is that of the first row's, XOR this word.</summary>
    public (Row First, int Word) Coordinate(int dimension, long row)
    {
        uint word = 0;
        for (long index = row * Row.Trials; index != 0; index &= index - 1)
        {
            word ^= directions[dimension][BitOperations.TrailingZeroCount(index)];
        }

        return (firstRows[dimension], (int)word);
    }

    private static uint[] DirectionsOf(int dimension)
    {
        uint[] numbers = [.. Enumerable.Range(0, Bits).Select(bit => 1u << (Bits - 1 - bit))];
        if (dimension == 0)
        {
            return numbers;
        }

        var (coefficients, first) = Polynomials[dimension - 1];
        int degree = first.Length;
        for (int bit = 0; bit < Bits; bit++)
        {
            numbers[bit] = bit < degree ? first[bit] * numbers[bit] : numbers[bit - degree] ^ (numbers[bit - degree] >> degree);
            for (int back = 1; bit >= degree && back < degree; back++)
            {
                numbers[bit] ^= ((coefficients >> (degree - 1 - back)) & 1) == 1 ? numbers[bit - back] : 0;
            }
        }

        return numbers;
    }

    /// <summary>Each digit changes itself, and the less significant ones at random.</summary>
    private static uint[] Scrambled(uint[] numbers, Func<uint> word)
    {
        uint[] columns = [.. Enumerable.Range(0, Bits).Select(bit => (1u << bit) | (word() & ((1u << bit) - 1)))];
        return Array.ConvertAll(numbers, number => columns.Where((_, bit) => ((number >> bit) & 1) == 1).Aggregate(0u, (sum, column) => sum ^ column));
    }
}
