using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>The same draws for a vector of trials, each from a table of its own. Only the reading of the tables goes lane by lane.</summary>
internal sealed partial class LogLinear
{
    /// <inheritdoc cref="DrawShare(BufferedRandom, double)"/>
    [MethodImpl(Compile.Apart)]
    public static Doubles DrawShare(BufferedRandom random, Doubles rise)
    {
        var (fall, uniform) = (Lanes.Abs(rise), random.Uniforms());
        var fromPeak = -DoubleLanes.Log(Doubles.One - (uniform * (Doubles.One - DoubleLanes.Exp(-fall)))) / fall;
        fromPeak = uniform.Where(Lanes.LessThan(fall, Lanes.Create(Flat)), fromPeak.Where(Lanes.LessThan(fromPeak, Doubles.One), Doubles.One));
        return (Doubles.One - fromPeak).Where(Lanes.GreaterThan(rise, Doubles.Zero), fromPeak);
    }

    /// <summary>A lane without a table has no mass.</summary>
    [MethodImpl(Compile.Apart)]
    public static Doubles WholeLogMasses(ReadOnlySpan<LogLinear?> tables)
    {
        var masses = Doubles.Zero;
        for (int lane = 0; lane < DoubleLanes.Count; lane++)
        {
            masses.At(lane) = tables[lane]?.LogMasses[^1] ?? double.NegativeInfinity;
        }

        return masses;
    }

    /// <inheritdoc cref="WholeLogMasses"/>
    [MethodImpl(Compile.Apart)]
    public static Doubles LogMassesUpTo(ReadOnlySpan<LogLinear?> tables, ReadOnlySpan<Place> limits)
    {
        Doubles before = Lanes.Create(double.NegativeInfinity), start = default, end = default, width = default;
        for (int lane = 0; lane < DoubleLanes.Count; lane++)
        {
            if (tables[lane] is { } table)
            {
                var (cell, at) = limits[lane];
                (before.At(lane), start.At(lane), end.At(lane), width.At(lane)) = (table.LogMasses[cell], table.logs[cell], table.LogAt(limits[lane]), at - table.nodes[cell]);
            }
        }

        var fall = Lanes.Abs(end - start);
        var relative = width * Doubles.One.Where(Lanes.LessThan(fall, Lanes.Create(Flat)), (Doubles.One - DoubleLanes.Exp(-fall)) / fall);
        var peak = Lanes.MaxNative(start, end);
        var (isPeak, smaller) = (Lanes.GreaterThan(peak, before), DoubleLanes.Exp(-Lanes.Abs(peak - before)));
        return peak.Where(isPeak, before) + DoubleLanes.Log((relative + smaller).Where(isPeak, Doubles.One + (relative * smaller)));
    }

    /// <summary>Replaces each limit by a draw below it, given the logarithmic masses up to there. It returns the tables' logarithms at the draws.</summary>
    [MethodImpl(Compile.Apart)]
    public static Doubles Draw(BufferedRandom random, ReadOnlySpan<LogLinear?> tables, Span<Place> limits, Doubles logMasses)
    {
        Doubles targets = logMasses + DoubleLanes.Log(random.Uniforms()), start = default, end = default;
        for (int lane = 0; lane < DoubleLanes.Count; lane++)
        {
            var table = tables[lane]!;
            limits[lane] = table.EndOfCell(limits[lane], targets.At(lane));
            (start.At(lane), end.At(lane)) = (table.logs[limits[lane].Cell], table.LogAt(limits[lane]));
        }

        var shares = DrawShare(random, end - start);
        for (int lane = 0; lane < DoubleLanes.Count; lane++)
        {
            var (cell, at) = limits[lane];
            limits[lane] = new(cell, Elementary.Lerp(tables[lane]!.nodes[cell], at, shares.At(lane)));
        }

        return (start * (Doubles.One - shares)) + (end * shares);
    }
}
