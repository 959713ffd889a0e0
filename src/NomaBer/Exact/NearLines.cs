using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// The lines of one axis of a <see cref="StepGrid"/> that pass near the noise's centre: numbers Low to High − 1,
/// which separate the regions Low to High. One instance is reused from node to node.
/// </summary>
internal sealed class NearLines
{
    private double[] steps = [];
    private int stride;
    private double start,
        spacing,
        perUnit;

    public int Low { get; private set; }

    public int High { get; private set; }

    public bool IsEmpty => Low == High;

    /// <summary>Keeps the lines within the radius, and returns the distance to the nearest one left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Select(int regions, double halfSpacing, double inverseSpacing, double centre, double radius)
    {
        (start, spacing, perUnit) = (((2 - regions) * halfSpacing) - centre, 2 * halfSpacing, inverseSpacing);
        int low = Low = Region(-radius, 0, regions - 1),
            high = High = Region(radius, 0, regions - 1);
        return double.MinNative(low > 0 ? -Offset(low - 1) : double.MaxValue, high < regions - 1 ? Offset(high) : double.MaxValue);
    }

    /// <summary>Takes the rises across the lines, with one for each region along a line.</summary>
    public void Use(double[] rises, int regionsAlong) => (steps, stride) = (rises, regionsAlong);

    /// <summary>The rise across a line, in one region along it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Step(int line, int region) => steps[(line * stride) + region];

    /// <summary>A line's signed distance from the centre.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Offset(int line) => start + (line * spacing);

    /// <summary>The region at an offset, counting only the lines kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Region(double offset) => Region(offset, Low, High);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Region(double offset, int least, int most) =>
        double.ConvertToIntegerNative<int>(double.MinNative(double.MaxNative(((offset - start) * perUnit) + 1, least), most));
}
