namespace NomaBer;

/// <summary>The differences "sent minus decided" that a constellation has, grouped by their length; the first is 0.</summary>
internal sealed class SymbolShifts
{
    private readonly Modulation modulation;
    private readonly (int X, int Y)[][] shifts;
    private readonly double[][] cumulative;

    public SymbolShifts(Modulation modulation)
    {
        this.modulation = modulation;
        var all =
            from x in Enumerable.Range(1 - modulation.Levels, (2 * modulation.Levels) - 1)
            from y in Enumerable.Range(1 - modulation.QuadratureLevels, (2 * modulation.QuadratureLevels) - 1)
            group (x, y) by (x * x) + (y * y) into ring
            orderby ring.Key
            select ring;
        SquaredLengths = [.. all.Select(ring => ring.Key)];
        shifts = [.. all.Select(ring => ring.ToArray())];
        cumulative = Array.ConvertAll(shifts, ring =>
        {
            double sum = 0;
            return Array.ConvertAll(ring, shift => sum += (double)Room(shift).X * Room(shift).Y / modulation.Size);
        });
        LogCounts = Array.ConvertAll(cumulative, sums => Math.Log(sums[^1]));
    }

    public int[] SquaredLengths { get; }

    /// <summary>ln of the mean number of symbols at each length from the one sent.</summary>
    public double[] LogCounts { get; }

    /// <summary>One of the pairs of symbols that lie a length apart, all equally likely, as their levels.</summary>
    public ((int X, int Y) Sent, (int X, int Y) Decided) Draw(BufferedRandom random, int length)
    {
        var shift = shifts[length][random.FromCumulative(cumulative[length])];
        int x = Math.Max(0, shift.X) + random.Below(Room(shift).X);
        int y = Math.Max(0, shift.Y) + random.Below(Room(shift).Y);
        return ((x, y), (x - shift.X, y - shift.Y));
    }

    /// <summary>How many levels of each axis can be shifted so.</summary>
    private (int X, int Y) Room((int X, int Y) shift) =>
        (modulation.Levels - Math.Abs(shift.X), modulation.QuadratureLevels - Math.Abs(shift.Y));
}
