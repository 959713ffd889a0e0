using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>Up to 16 values, one for each user or position, that every trial can look up on its own.</summary>
internal sealed class SmallTable
{
    private readonly float[] values = new float[Limits.Users];

    public SmallTable(IEnumerable<double> values)
        : this(values.Select(value => (float)value)) { }

    /// <summary>A table of integers, for rows that are read as such.</summary>
    public SmallTable(IEnumerable<int> values)
        : this(values.Select(BitConverter.Int32BitsToSingle)) { }

    private SmallTable(IEnumerable<float> values) => values.ToArray().CopyTo(this.values, 0);

    /// <summary>For each position, the distance between the points of each user there.</summary>
    public static SmallTable[] OfSteps(ScaledLink link) =>
        [.. link.PositionAmplitudes.Select(amplitude => new SmallTable(link.Spacings.Select(spacing => spacing * amplitude)))];

    /// <summary>Looks up the lowest four bits of each index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void LookUp(Row indices, Row results)
    {
        var table = Lanes.Create(values, 0);
        for (nint i = 0; i < Row.Length; i++)
        {
            results[i] = Shuffles.LookUp(table, indices.Bits(i));
        }
    }

    public void Fill(int index, Row results) => results.Fill(values[index]);
}
