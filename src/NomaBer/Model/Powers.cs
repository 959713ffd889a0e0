using System.Collections;

namespace NomaBer;

/// <summary>
/// Linear power coefficients, one for each user. <see cref="DecodingOrder"/> says whether they belong to users or to positions.
/// </summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1710", Justification = "The plural is the term of the field.")]
public sealed record Powers : IReadOnlyList<double>
{
    private readonly double[] values;

    private Powers(IEnumerable<double> values) => this.values = [.. values];

    /// <summary>The number of coefficients.</summary>
    public int Count => values.Length;

    /// <summary>One linear coefficient, counted from 0.</summary>
    public double this[int index] => values[index];

    /// <summary>Linear coefficients, used as given: they are not scaled to sum to 1.</summary>
    public static Powers FromLinear(params IEnumerable<double> linear) => new(linear.Select(value => Limits.CheckLinear(value, "a power")));

    /// <summary>Coefficients in decibels, used as given.</summary>
    public static Powers FromDb(params IEnumerable<double> db) => new(db.Select(value => Decibel.ToLinear(Limits.CheckDecibels(value, "a power"))));

    /// <summary>Coefficients that sum to 1, each the given ratio above the next.</summary>
    public static Powers FromRatioDb(double ratioDb, int users)
    {
        Limits.CheckRange(users, 1, Limits.Users, "a number of users");
        if (!(Math.Abs(ratioDb) <= LargestRatioDb(users)))
        {
            throw new InvalidInputException(
                Invariant(
                    $"a power ratio of {ratioDb} dB spreads {users} powers over more than the limit of {Limits.PowerSpreadDb} dB; give a ratio within ±{LargestRatioDb(users):0.##} dB"
                )
            );
        }

        double[] steps = [.. Enumerable.Range(0, users).Select(position => Decibel.ToLinear(-ratioDb * position))];
        double sum = steps.Sum();
        return new(steps.Select(step => step / sum));
    }

    /// <summary>Whether both hold the same coefficients.</summary>
    public bool Equals(Powers? other) => other is not null && values.SequenceEqual(other.values);

    /// <inheritdoc/>
    public override int GetHashCode() => values.Aggregate(0, HashCode.Combine);

    /// <summary>The linear coefficients, to four digits.</summary>
    public override string ToString() => string.Join(", ", values.Select(value => Invariant($"{value:G4}")));

    /// <inheritdoc/>
    public IEnumerator<double> GetEnumerator() => values.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal static double LargestRatioDb(int users) => Limits.PowerSpreadDb / Math.Max(1, users - 1);

    /// <summary>One coefficient, which may lie past the limits on input.</summary>
    internal static Powers Alone(double linear) => new([linear]);

    internal Powers Reordered(IEnumerable<int> indices) => new(indices.Select(index => values[index]));
}
