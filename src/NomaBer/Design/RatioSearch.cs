using MathNet.Numerics;

namespace NomaBer;

/// <summary>Finds the best common ratio between the powers: a coarse grid, then a fine search of each valley that could win.</summary>
internal sealed class RatioSearch(PowerObjective objective, IProgress<double>? progress)
{
    // A valley is searched if its grid point is within this factor of the best.
    private const double Contender = 1.3;

    // A mean has no narrow valleys.
    private const double SmoothStepDb = 3;

    // The ratios that are tried together. It is fixed, so that the threads cannot change which are skipped.
    private const int Batch = 4;

    private readonly Link link = objective.Link;

    // Only the quadrature for a pair is cheap enough to search finely. With more users, each power is then moved by itself.
    private readonly bool fine = objective is { IsExact: true, Link.Users.Count: 2 };

    /// <summary>The grid has a point at the threshold, or at another ratio whose valley may be narrow.</summary>
    public double Minimise(double threshold)
    {
        // Beyond this one user is either starved or free of interference, whatever the gains and the SNR.
        double gainSpread = link.Users.Max(user => user.Gain.Db) - link.Users.Min(user => user.Gain.Db);
        double limit = Powers.LargestRatioDb(link.Users.Count),
            step = !objective.Quantity.IsProbability ? SmoothStepDb
            : fine ? 0.5
            : 1;
        double snr =
            link.Order == DecodingOrder.Dynamic && objective.Quantity.HasFloorThreshold
                ? 0
                : Math.Max(
                    0,
                    objective.Noise.Db
                        + Math.Min(0, Decibel.FromLinear(objective.Budget))
                        + link.Users.Max(user => user.Gain.Db)
                ) / 2;
        double targets = objective.Quantity.ReadsTargets
            ? Decibel.FromLinear(1 + link.Users.Max(user => user.Threshold))
            : 0;
        double reach = Math.Min(
            limit,
            Math.Abs(threshold)
                + 20
                + gainSpread
                + snr
                + targets
                + Decibel.FromLinear(objective.Goal.Targets is { } aims ? aims.Max() / aims.Min() : 1)
        );
        double[] grid =
        [
            .. Generate
                .LinearRange(threshold - (step * Math.Floor((threshold + reach) / step)), step, reach)
                .Select(ratio => Math.Clamp(ratio, -limit, limit)),
        ];
        double[] values = Survey(grid);

        double lowest = values.Min();
        var valleys = Enumerable
            .Range(0, grid.Length)
            .Where(i =>
                values[i] <= lowest * Contender
                && (i == 0 || values[i] <= values[i - 1])
                && (i == grid.Length - 1 || values[i] <= values[i + 1])
            )
            .OrderBy(i => values[i])
            .Take(3);
        var bottoms = objective.ForEach([.. valleys], (int i) =>
            Refine(Math.Max(-limit, grid[i] - step), Math.Min(limit, grid[i] + step))
        );

        // Where each has a cap, equal powers are a corner.
        bool hasCorner = objective.Goal.Limit == PowerLimit.Each;
        return bottoms.Concat(hasCorner ? [(0, objective.Fine(Common(0)))] : []).MinBy(found => found.Value).Ratio;
    }

    private double[] Survey(double[] grid)
    {
        var values = new double[grid.Length];

        // Error propagation is what costs time in an uplink's exact, and it seldom helps. So the ratios are tried in the order of
        // their rates without it, until those alone are well above the best.
        bool screens =
            objective.IsExact && objective.Quantity.HasFloorThreshold && link is Uplink { Receiver: Receiver.Sic };
        double[] bounds = objective.ForEach(grid, ratio =>
            screens ? objective.Rough(Common(ratio), Receiver.PerfectSic) : 0
        );
        double best = double.PositiveInfinity;
        foreach (var (done, batch) in Enumerable.Range(0, grid.Length).OrderBy(i => bounds[i]).Chunk(Batch).Index())
        {
            best = Math.Min(
                best,
                objective
                    .ForEach(batch, i =>
                        values[i] = bounds[i] > best * Contender ? bounds[i] : objective.Rough(Common(grid[i]))
                    )
                    .Min()
            );
            progress?.Report(Math.Min(0.7, 0.7 * Batch * (done + 1) / grid.Length));
        }

        return values;
    }

    /// <summary>Golden-section search, which needs no smoothness: the optimum is often a kink where two users' rates meet.</summary>
    private (double Ratio, double Value) Refine(double from, double to)
    {
        const double Golden = 0.3819660112501051;
        (double Ratio, double Value) At(double ratio) => (ratio, objective.Fine(Common(ratio)));
        var best = At((from + to) / 2);
        while (
            to - from
            > (
                link.Users.Count > 2 ? 0.3
                : objective.IsExact ? (objective.Quantity.IsProbability ? 2e-4 : 1e-3)
                : 0.1
            )
        )
        {
            var tried = At(Elementary.Lerp(best.Ratio, to - best.Ratio > best.Ratio - from ? to : from, Golden));
            (best, var worse) = tried.Value < best.Value ? (tried, best) : (best, tried);
            (from, to) = worse.Ratio < best.Ratio ? (worse.Ratio, to) : (from, worse.Ratio);
        }

        return best;
    }

    private double[] Common(double ratioDb) => [.. Enumerable.Repeat(ratioDb, link.Users.Count - 1)];
}
