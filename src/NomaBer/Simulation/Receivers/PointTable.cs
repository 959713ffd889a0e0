using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>The points of one <see cref="PointSet"/>, for a vector of trials to look up and to search.</summary>
internal sealed class PointTable(PointSet points, float mark)
{
    private readonly int size = points.Points.Length;

    // Each is padded to whole vectors.
    private readonly float[] re = Padded(points.Points.Select(point => point.Real));
    private readonly float[] im = Padded(points.Points.Select(point => point.Imaginary));

    public float Energy { get; } = (float)points.Energy;

    /// <summary>The trials that have these points, among those of a slicer's <see cref="Slicer.TopsRe"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Floats Holds(Floats marks) => Lanes.Equals(marks, Lanes.Create(mark));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complexes At(Ints symbols) => size <= Row.Width ? InBank(0, symbols) : InAnyBank(symbols);

    /// <summary>The number of the nearest point; the first of several.</summary>
    [MethodImpl(Compile.Apart)]
    public Ints Nearest(in Complexes place)
    {
        var (x, y) = place;
        var least = Lanes.Create(float.PositiveInfinity);
        var nearest = Ints.Zero;
        for (int symbol = 0; symbol < size; symbol++)
        {
            var distance = new Complexes(x - Lanes.Create(re[symbol]), y - Lanes.Create(im[symbol])).Power;

            // The numbers rise, so the last improvement is the largest.
            nearest = Lanes.Max(nearest, Lanes.LessThan(distance, least).AsInt32() & Lanes.Create(symbol));
            least = Lanes.MinNative(distance, least);
        }

        return nearest;
    }

    private static float[] Padded(IEnumerable<double> values) => [.. values.Select(value => (float)value), .. new float[Row.Width]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Complexes InBank(int first, Ints symbols) =>
        new(Shuffles.LookUp(Lanes.Create(re, first), symbols), Shuffles.LookUp(Lanes.Create(im, first), symbols));

    [MethodImpl(Compile.Apart)]
    private Complexes InAnyBank(Ints symbols)
    {
        Complexes found = default;
        for (int first = 0; first < size; first += Row.Width)
        {
            found = Complexes.Select(Lanes.GreaterThanOrEqual(symbols, Lanes.Create(first)).AsSingle(), InBank(first, symbols), found);
        }

        return found;
    }
}
