namespace NomaBer;

/// <summary>
/// Moves every power by itself, by sequential linear programming: each user's gap is taken as linear in the levels within a trust
/// region, and a linear program finds the best step there. So it goes straight to a corner where several gaps meet.
/// </summary>
internal sealed class PowerRefinement(PowerObjective objective)
{
    private const double FirstReachDb = 2;
    private const double LongestReachDb = 8;
    private const int MostSteps = 60;

    // What a decibel of shortfall costs in decibels of power: in the program, and in judging a step.
    private const double Penalty = 50;
    private const double Fine = 4;

    // A gap is taken to fall at least this fast with all the powers, for each decibel.
    private const double LeastSlope = 0.005;

    private readonly int users = objective.Link.Users.Count;

    // Below these the values' own error would lead: a step of the differences, a step of the search, and a gain.
    private readonly (double DifferenceDb, double ReachDb, double Gain) least = objective.IsExact
        ? (0.01, 0.002, 2e-5)
        : (0.5, 0.15, 0.3 * objective.Precision);

    /// <summary>How far below its target each value is aimed, in nepers, so that its own error does not carry it over.</summary>
    private double Margin => objective.IsExact ? 3e-4 : 1.5 * objective.Precision;

    /// <summary>The levels nearby that make the largest gap least, and that gap.</summary>
    public (double[] Levels, double Gap) Balance(double[] levels)
    {
        var end = Walk(levels, savesPower: false)[^1];
        return (end.Levels, end.Gaps.Max());
    }

    /// <summary>The levels nearby with the least sum that meet every target; null if none that it met do.</summary>
    public double[]? Save(double[] levels) =>
        Walk(levels, savesPower: true).Where(point => Meets(point)).MinBy(point => SumDb(point.Levels))?.Levels;

    private static double SumDb(double[] levels) => Decibel.FromLinear(levels.Sum(Decibel.ToLinear));

    /// <summary>A step lands near its aim, not on it, so most of the margin is enough.</summary>
    private bool Meets(Point point) => point.Gaps.Max() <= -0.75 * Margin;

    private List<Point> Walk(double[] start, bool savesPower)
    {
        List<Point> path = [new(start, objective.Gaps(start))];
        double reach = FirstReachDb;
        double[][]? slopes = null;
        for (int step = 0; step < (objective.IsExact ? MostSteps : MostSteps / 3) && reach >= least.ReachDb; step++)
        {
            var here = path[^1];
            slopes ??= Slopes(here, Math.Max(reach / 4, least.DifferenceDb));

            // To save power, a gap counts as the decibels that all the powers would need to close it.
            double[] scales = Array.ConvertAll(slopes, row => savesPower ? 1 / Math.Max(LeastSlope, -row.Sum()) : 1);
            double Merit(double[] levels, double[] gaps) =>
                savesPower
                    ? SumDb(levels) + (Fine * Math.Max(0, gaps.Zip(scales, (gap, scale) => (gap + Margin) * scale).Max()))
                    : gaps.Max();
            double[] move = Move(here, slopes, scales, reach, savesPower);
            double[] moved = [.. here.Levels.Zip(move, (level, change) => level + change)];
            double[] expected =
            [
                .. here.Gaps.Zip(slopes, (gap, row) => gap + row.Zip(move, (slope, change) => slope * change).Sum()),
            ];
            double promised = Merit(here.Levels, here.Gaps) - Merit(moved, expected);
            if (promised < least.Gain && (!savesPower || Meets(here)))
            {
                break;
            }

            double excess = savesPower ? Math.Max(0, objective.ExcessDb(moved)) : objective.ExcessDb(moved);
            moved = Array.ConvertAll(moved, level => level - excess);
            double[] gaps = objective.Gaps(moved);
            double gained = Merit(here.Levels, here.Gaps) - Merit(moved, gaps);
            double length = move.Max(Math.Abs);
            slopes = gained > 0 || reach / 4 > least.DifferenceDb ? null : slopes;
            reach =
                gained > promised / 2
                    ? Math.Min(LongestReachDb, 2 * Math.Max(length, reach / 4))
                    : Math.Min(reach, length) / (gained > 0 ? 2 : 3);
            path.AddRange(gained > 0 ? [new(moved, gaps)] : []);
        }

        return path;
    }

    /// <summary>Each gap's change for a decibel of each power, by central differences.</summary>
    private double[][] Slopes(Point here, double stepDb)
    {
        int[] sides = [.. Enumerable.Range(0, 2 * users)];
        double[] Shifted(int side) =>
            [
                .. here.Levels.Select(
                    (level, power) =>
                        power != side / 2 ? level
                        : side % 2 == 0 ? level + stepDb
                        : level - stepDb
                ),
            ];
        double[][] gaps = objective.ForEach(sides, side => objective.Gaps(Shifted(side)));
        double[] Row(int user) =>
            [.. here.Levels.Select((_, power) => (gaps[2 * power][user] - gaps[(2 * power) + 1][user]) / (2 * stepDb))];
        return [.. here.Gaps.Select((_, user) => Row(user))];
    }

    /// <summary>
    /// The best change of each level. The program's variables are those changes above the lowest allowed, and how far the largest
    /// gap falls from what it is there.
    /// </summary>
    private double[] Move(Point here, double[][] slopes, double[] scales, double reach, bool savesPower)
    {
        double[] lowest =
        [
            .. here.Gaps.Select((gap, user) => (gap + Margin - (reach * slopes[user].Sum())) * scales[user]),
        ];
        double top = savesPower ? Math.Max(0, lowest.Max()) : lowest.Max();
        double sum = here.Levels.Sum(Decibel.ToLinear);
        double[] shares = Array.ConvertAll(here.Levels, level => Decibel.ToLinear(level) / sum);
        double[] Only(int variable) => [.. Enumerable.Range(0, users + 1).Select(index => index == variable ? 1.0 : 0)];
        List<(double[], double)> limits =
        [
            .. slopes.Select(
                (row, user) => ((double[])[.. row.Select(slope => slope * scales[user]), 1], top - lowest[user])
            ),
            .. here.Levels.Select((level, power) => (Only(power), reach + Math.Min(reach, -level))),
        ];
        limits.AddRange(
            double.IsFinite(objective.Total) ? [([.. shares, 0], reach + Decibel.FromLinear(objective.Total / sum))] : []
        );
        limits.AddRange(savesPower ? [(Only(users), top)] : []);
        double[] gains = savesPower ? [.. shares.Select(share => -share), Penalty] : Only(users);
        return [.. LinearProgram.Maximise(gains, limits).SkipLast(1).Select(change => change - reach)];
    }

    private sealed record Point(double[] Levels, double[] Gaps);
}
