using MathNet.Numerics;

namespace NomaBer;

/// <summary>Finds the best common ratio between the powers: a coarse grid, then a fine search of each valley that could win.</summary>
internal sealed class RatioSearch(PowerObjective objective, IProgress<double>? progress)
{
    // A valley is searched if its grid point is within this factor of the best.
    private const double Contender = 1.3;

    private readonly Link link = objective.Link;

    // Only the quadrature for a pair is cheap enough to search finely. With more users, the simplex goes on from here.
    private readonly bool fine = objective is { IsExact: true, Link.Users.Count: 2 };

    /// <summary>The grid has a point at the threshold, or at another ratio whose valley may be narrow.</summary>
    public double Minimise(double threshold)
    {
        // Beyond this one user is either starved or free of interference, whatever the gains and the SNR.
        double gainSpread = link.Users.Max(user => user.Gain.Db) - link.Users.Min(user => user.Gain.Db);
        double limit = Powers.LargestRatioDb(link.Users.Count),
            step = fine ? 0.5 : 1;
        double snr = link.Order == DecodingOrder.Dynamic && objective.Quantity.HasFloorThreshold ? 0 : Math.Max(0, objective.Noise.Db + link.Users.Max(user => user.Gain.Db)) / 2;
        double targets = objective.Quantity.ReadsTargets ? Decibel.FromLinear(1 + link.Users.Max(user => user.Threshold)) : 0;
        double reach = Math.Min(limit, Math.Abs(threshold) + 20 + gainSpread + snr + targets);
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
                values[i] <= lowest * Contender && (i == 0 || values[i] <= values[i - 1]) && (i == grid.Length - 1 || values[i] <= values[i + 1])
            )
            .OrderBy(i => values[i])
            .Take(3);
        return valleys.Select(i => Refine(Math.Max(-limit, grid[i] - step), Math.Min(limit, grid[i] + step))).MinBy(found => found.Value).Ratio;
    }

    private double[] Survey(double[] grid)
    {
        var values = new double[grid.Length];

        // Error propagation is what costs time in an uplink's exact, and it seldom helps. So the ratios are tried in the order of
        // their rates without it, until those alone are well above the best.
        bool screens = objective.IsExact && objective.Quantity.HasFloorThreshold && link is Uplink { Receiver: Receiver.Sic };
        double[] bounds = [.. grid.Select(ratio => screens ? objective.Rough(Common(ratio), Receiver.PerfectSic) : 0)];
        double best = double.PositiveInfinity;
        foreach (var (done, i) in Enumerable.Range(0, grid.Length).OrderBy(i => bounds[i]).Index())
        {
            values[i] = bounds[i] > best * Contender ? bounds[i] : objective.Rough(Common(grid[i]));
            best = Math.Min(best, values[i]);
            progress?.Report(0.7 * (done + 1) / grid.Length);
        }

        return values;
    }

    /// <summary>Golden-section search, which needs no smoothness: the optimum is often a kink where two users' rates meet.</summary>
    private (double Ratio, double Value) Refine(double from, double to)
    {
        const double Golden = 0.3819660112501051;
        (double Ratio, double Value) At(double ratio) => (ratio, objective.Fine(Common(ratio)));
        var best = At((from + to) / 2);
        while (to - from > (link.Users.Count > 2 ? 0.3 : objective.IsExact ? 2e-4 : 0.1))
        {
            var tried = At(Elementary.Lerp(best.Ratio, to - best.Ratio > best.Ratio - from ? to : from, Golden));
            (best, var worse) = tried.Value < best.Value ? (tried, best) : (best, tried);
            (from, to) = worse.Ratio < best.Ratio ? (worse.Ratio, to) : (from, worse.Ratio);
        }

        return best;
    }

    private double[] Common(double ratioDb) => [.. Enumerable.Repeat(ratioDb, link.Users.Count - 1)];
}
