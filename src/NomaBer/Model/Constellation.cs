namespace NomaBer;

/// <summary>The points of a modulation, in units of its half spacing: odd integers, and Y = 0 for BPSK and PAM.</summary>
internal static class Constellation
{
    public static IEnumerable<(int X, int Y)> Points(Modulation modulation) =>
        from x in Coordinates(modulation.Levels)
        from y in Coordinates(modulation.QuadratureLevels)
        select (x, y);

    public static IEnumerable<(int X, int Y)> FirstQuadrant(Modulation modulation) => Points(modulation).Where(point => point is { X: > 0, Y: >= 0 });

    public static IEnumerable<int> Coordinates(int levels) => Enumerable.Range(0, levels).Select(level => (2 * level) - levels + 1);

    /// <summary>The number, from 0 upwards, of the level at a coordinate.</summary>
    public static int Level(int coordinate, int levels) => (coordinate + levels - 1) / 2;

    /// <summary>A point's Gray label: the bits of the in-phase level, and then those of the quadrature level.</summary>
    public static string Label(Modulation modulation, (int X, int Y) point)
    {
        int label = (GrayCode.Label(Level(point.X, modulation.Levels)) * modulation.QuadratureLevels) + GrayCode.Label(Level(point.Y, modulation.QuadratureLevels));
        return Convert.ToString(label, 2).PadLeft(modulation.BitsPerSymbol, '0');
    }

    /// <summary>The point nearest to a place.</summary>
    public static (int X, int Y) Nearest(Modulation modulation, System.Numerics.Complex place)
    {
        static int Slice(double value, int levels) => (int)Math.Clamp((2 * Math.Floor((value + levels) / 2)) - levels + 1, 1 - levels, levels - 1);
        return (Slice(place.Real, modulation.Levels), Slice(place.Imaginary, modulation.QuadratureLevels));
    }
}
