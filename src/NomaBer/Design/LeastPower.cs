namespace NomaBer;

/// <summary>
/// Finds the least total power that meets every target. It refines powers that meet them, and then searches all the valleys at the
/// total that it has reached. If one of them has something to spare there, it goes on from that.
/// </summary>
internal sealed class LeastPower(PowerObjective objective, double threshold, IProgress<double>? progress)
{
    /// <summary>How far above the least total an answer may lie, by formulas and by simulation.</summary>
    public const double ExactDb = 0.02;
    public const double SimulatedDb = 0.3;

    private const int MostRounds = 8;
    private const double FirstDropDb = 8;

    // The least saving that is worth another round.
    private readonly double worthDb = objective.IsExact ? 0.01 : 0.2;

    /// <summary>The levels, and whether they meet the targets. If none do, they are those that come nearest.</summary>
    public (double[] Levels, bool AreMet) Find()
    {
        // A downlink's outages give linear equations, which also find the powers where a search would see only 0 and 1.
        double[]? solved = OutagePowers.Coverage.Covers(Problem.Of(objective.Link, objective.Method.Metric)) ? OutagePowers.Meeting(objective) : null;
        double[] best = solved is not null && objective.Gaps(solved).Max() <= 0 ? solved : Balanced(objective, 0);
        if (objective.Gaps(best).Max() > 0)
        {
            return (best, false);
        }

        double[] start = best;
        for (int round = 1; round <= MostRounds; round++)
        {
            double[] lowered = Lowered(start);
            double[] saved = new PowerRefinement(objective).Save(lowered) ?? lowered;
            double savedDb = Decibel.FromLinear(Sum(best) / Sum(saved));
            best = savedDb > 0 ? saved : best;
            if (round > 1 && savedDb < worthDb)
            {
                break;
            }

            // Any powers that meet the targets with a little less are in a better valley.
            start = Balanced(objective with { Budget = Sum(best) * Decibel.ToLinear(-worthDb) }, round);
            if (objective.Gaps(start).Max() > 0)
            {
                break;
            }
        }

        return (best, true);
    }

    private static double Sum(double[] levels) => levels.Sum(Decibel.ToLinear);

    private double[] Balanced(PowerObjective within, int round)
    {
        progress?.Report(1 - Math.Pow(0.5, round));
        return PowerObjective.LevelsOf(within.PowersOf(new PowerSearch(within, null).Minimise(threshold))!);
    }

    /// <summary>The same ratios with about the least power that still meets the targets, by bisection, as an outage can be a step.</summary>
    private double[] Lowered(double[] levels)
    {
        double[] By(double dropDb) => Array.ConvertAll(levels, level => level - dropDb);
        bool Meets(double dropDb, bool isFine) => objective.Gaps(By(dropDb), isFine).Max() <= (isFine ? -1e-3 : -0.1);
        var (met, missed) = (0.0, FirstDropDb);
        while (Meets(missed, isFine: false))
        {
            (met, missed) = (missed, 2 * missed);
        }

        // A fine value is within the rough one's margin, so the bracket is widened only upwards.
        missed += FirstDropDb / 2;
        while (missed - met > worthDb / 4)
        {
            double middle = (met + missed) / 2;
            (met, missed) = Meets(middle, isFine: objective.IsExact) ? (middle, missed) : (met, middle);
        }

        return By(met);
    }
}
