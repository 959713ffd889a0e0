using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace NomaBer;

/// <summary>
/// Frees the ratios of three or more powers from each other, by Nelder and Mead's simplex. It needs no smoothness, and
/// the optimum is usually a corner where several stages are just clear of their floors.
/// </summary>
internal sealed class SimplexSearch(PowerObjective objective, IProgress<double>? progress)
{
    private const int EvaluationsPerRatio = 30;

    // A simplex can flatten against a kink, so it is started again, smaller, from the best so far.
    private static readonly double[] SizesDb = [1, 0.3];

    // Added to every ratio of the ladder that just has no floor.
    private static readonly double[] LadderOffsetsDb = [-1, -0.3, 0.1, 0.5, 1, 2];

    private (double[] Ratios, double Value) best = ([], double.PositiveInfinity);
    private int evaluations;

    private int Ratios => objective.Link.Users.Count - 1;

    /// <summary>Starts from the best of a common ratio, some ratios that are known to be good, and its own guesses.</summary>
    public double[] Minimise(double commonRatioDb, double[]? known)
    {
        Evaluate([.. Enumerable.Repeat(commonRatioDb, Ratios)]);
        Evaluate(known ?? best.Ratios);
        if (objective.Quantity.HasFloorThreshold && objective.Link is { Order: DecodingOrder.Dynamic, Combiner: Combiner.Mrc, Receiver: not Receiver.Linear })
        {
            double[] ladder = FloorCondition.TightestRatiosDb(objective.Link, objective.Noise.Unit);
            Array.ForEach(LadderOffsetsDb, offset => Evaluate(Array.ConvertAll(ladder, ratio => ratio + offset)));
        }

        if (objective.Link.Order is DecodingOrder.ReceivedPower or DecodingOrder.Sinr)
        {
            Evaluate(RankingSearch.Minimise(objective));
        }

        // Where nobody interferes, the powers that even out the gains are close to the best.
        if (ErrorFloor.NullsEveryone(objective.Link) && !objective.Link.PowersByPosition)
        {
            var users = objective.Link.Users;
            Evaluate([.. users.Zip(users.Skip(1), (user, next) => next.Gain.Db - user.Gain.Db)]);
        }

        foreach (double size in SizesDb)
        {
            // The library's test of convergence has an absolute part, so the values are kept near 1.
            double unit = best.Value;
            var function = ObjectiveFunction.Value(ratios => Evaluate([.. ratios]) / unit);
            var simplex = new NelderMeadSimplex(objective.IsExact ? 1e-3 : 0.02, EvaluationsPerRatio * Ratios);
            try
            {
                simplex.FindMinimum(function, Vector<double>.Build.DenseOfArray(best.Ratios), Vector<double>.Build.Dense(Ratios, size));
            }
            catch (MaximumIterationsException)
            {
                // The best point met is kept either way.
            }
        }

        return best.Ratios;
    }

    private double Evaluate(double[] ratios)
    {
        double value = ratios.SequenceEqual(best.Ratios) ? best.Value : objective.Fine(ratios);
        best = value < best.Value ? (ratios, value) : best;
        progress?.Report(0.7 + (0.3 * Math.Min(1, ++evaluations / (double)(SizesDb.Length * EvaluationsPerRatio * Ratios))));
        return value;
    }
}
