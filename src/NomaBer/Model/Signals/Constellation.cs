namespace NomaBer;

/// <summary>The points of a grid, in units of its half spacing: odd integers, and Y = 0 for BPSK and PAM.</summary>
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
}
