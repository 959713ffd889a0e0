namespace NomaBer;

/// <summary>A place on an axis of nodes: a coordinate, and the cell that holds it.</summary>
internal readonly record struct Place(int Cell, double At);

/// <summary>
/// A density, not normalised, whose logarithm is linear between nodes. Such a table holds exp(κ·x) exactly however
/// large κ is, and its integrals and draws are closed forms.
/// </summary>
internal sealed partial class LogLinear
{
    // A cell whose logarithm changes by less than this is taken as level.
    private const double Flat = 1e-7;

    private readonly double[] nodes;
    private readonly double[] logs;

    /// <summary>Takes over the logarithms of a smooth function at the nodes, and lifts them so that the table lies above it.</summary>
    public LogLinear(double[] nodes, double[] logs)
    {
        this.nodes = nodes;
        this.logs = logs;
        Lift(nodes, logs);
        LogMasses = new double[nodes.Length];
        LogMasses[0] = double.NegativeInfinity;
        for (int cell = 0; cell < nodes.Length - 1; cell++)
        {
            LogMasses[cell + 1] = Extend(LogMasses[cell], logs[cell], logs[cell + 1], nodes[cell + 1] - nodes[cell]);
        }
    }

    /// <summary>The logarithm of the integral up to each node.</summary>
    public double[] LogMasses { get; }

    public Place End => new(nodes.Length - 2, nodes[^1]);

    /// <summary>
    /// A chord of width h passes below a concave curve by h/8 times the change of slope at a node. Each node is raised by
    /// twice that.
    /// </summary>
    public static void Lift(ReadOnlySpan<double> nodes, Span<double> logs)
    {
        double width = nodes[1] - nodes[0];
        double slope = (logs[1] - logs[0]) / width;
        for (int node = 1; node < nodes.Length - 1; node++)
        {
            double nextWidth = nodes[node + 1] - nodes[node];
            double nextSlope = (logs[node + 1] - logs[node]) / nextWidth;
            logs[node] += double.MaxNative(0, slope - nextSlope) * double.MinNative(width, nextWidth) / 4;
            width = nextWidth;
            slope = nextSlope;
        }
    }

    /// <summary>The logarithm of a cell's mass, from the logarithms at its ends.</summary>
    public static double LogMass(double start, double end, double width) =>
        Math.Max(start, end) + Math.Log(width * MeanFall(Math.Abs(end - start)));

    /// <summary>How far through a cell a draw lies, where the logarithm rises by the given amount across it.</summary>
    public static double DrawShare(BufferedRandom random, double rise)
    {
        double fall = Math.Abs(rise);
        double uniform = random.Uniform();
        double fromPeak = fall < Flat ? uniform : Math.Min(1, -Math.Log(1 - (uniform * (1 - Math.Exp(-fall)))) / fall);
        return rise > 0 ? 1 - fromPeak : fromPeak;
    }

    public double LogMassUpTo(Place limit) =>
        Extend(LogMasses[limit.Cell], logs[limit.Cell], LogAt(limit), limit.At - nodes[limit.Cell]);

    /// <summary>A draw below a limit, up to which the table has the given logarithmic mass.</summary>
    public Place Draw(BufferedRandom random, Place limit, double logMass)
    {
        var end = EndOfCell(limit, logMass + Math.Log(random.Uniform()));
        return end with { At = Elementary.Lerp(nodes[end.Cell], end.At, DrawShare(random, LogAt(end) - logs[end.Cell])) };
    }

    public double LogAt(Place place)
    {
        int cell = place.Cell;
        return Elementary.Lerp(logs[cell], logs[cell + 1], (place.At - nodes[cell]) / (nodes[cell + 1] - nodes[cell]));
    }

    /// <summary>Where the cell that takes the logarithmic mass past a target ends, below a limit.</summary>
    private Place EndOfCell(Place limit, double target)
    {
        int cell = Sorted.FirstAbove(LogMasses.AsSpan(1, limit.Cell + 1), target);
        return new(cell, cell == limit.Cell ? limit.At : nodes[cell + 1]);
    }

    /// <summary>(1 − e^(−fall))/fall: a cell's mean over its peak.</summary>
    private static double MeanFall(double fall) => fall < Flat ? 1 : fall > 40 ? 1 / fall : (1 - Math.Exp(-fall)) / fall;

    /// <summary>Adds a cell's mass to a logarithmic mass.</summary>
    private static double Extend(double logMass, double start, double end, double width)
    {
        double peak = double.MaxNative(start, end);
        double relative = width * MeanFall(Math.Abs(end - start));
        return peak > logMass
            ? peak + Math.Log(relative + Math.Exp(logMass - peak))
            : logMass + Math.Log(1 + (relative * Math.Exp(peak - logMass)));
    }
}
