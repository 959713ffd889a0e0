using MathNet.Numerics;

namespace NomaBer;

/// <summary>Minimises the worst user's rate over the power ratio: a coarse grid, then a fine search of each valley that could win.</summary>
internal sealed class RatioSearch(Uplink uplink, Noise noise, ErrorRateMethod method, IProgress<double>? progress, CancellationToken cancellation)
{
    // A valley is searched if its grid point is within this factor of the best.
    private const double Contender = 1.3,
        Unsure = 0.15;

    private readonly bool exact = method is ExactMethod;

    public double Minimise(double threshold)
    {
        // Beyond this one user is either starved or free of interference, whatever the gains and the SNR.
        double gainSpread = uplink.Users.Max(user => user.Gain.Db) - uplink.Users.Min(user => user.Gain.Db);
        double limit = Powers.LargestRatioDb(uplink.Users.Count),
            step = exact ? 0.5 : 1;
        double snr = uplink.Order == DecodingOrder.Dynamic ? 0 : Math.Max(0, noise.Db + uplink.Users.Max(user => user.Gain.Db)) / 2;
        double reach = Math.Min(limit, Math.Abs(threshold) + 20 + gainSpread + snr);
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
        var coarse = Searcher(0.01, 0.1, 1_000_000);
        var values = new double[grid.Length];

        // Error propagation is what costs time in exact, and it seldom helps. So the ratios are tried in the order of
        // their rates without it, until those alone are well above the best.
        bool screens = exact && uplink.Receiver == Receiver.Sic;
        double[] bounds = [.. grid.Select(ratio => screens ? Worst(uplink with { Receiver = Receiver.PerfectSic }, ratio, coarse) : 0)];
        double best = double.PositiveInfinity;
        foreach (var (done, i) in Enumerable.Range(0, grid.Length).OrderBy(i => bounds[i]).Index())
        {
            values[i] = bounds[i] > best * Contender ? bounds[i] : Worst(uplink, grid[i], coarse);
            best = Math.Min(best, values[i]);
            progress?.Report(0.7 * (done + 1) / grid.Length);
        }

        return values;
    }

    /// <summary>Golden-section search, which needs no smoothness: the optimum is often a kink where two users' rates meet.</summary>
    private (double Ratio, double Value) Refine(double from, double to)
    {
        const double Golden = 0.3819660112501051;
        var fine = Searcher(
            Math.Min(1e-4, (method as ExactMethod)?.Tolerance ?? 1),
            Math.Min(0.02, (method as SimulationMethod)?.Precision ?? 1),
            20_000_000
        );
        (double Ratio, double Value) At(double ratio) => (ratio, Worst(uplink, ratio, fine));
        var best = At((from + to) / 2);
        while (to - from > (exact ? 2e-4 : 0.1))
        {
            var tried = At(double.Lerp(best.Ratio, to - best.Ratio > best.Ratio - from ? to : from, Golden));
            (best, var worse) = tried.Value < best.Value ? (tried, best) : (best, tried);
            (from, to) = worse.Ratio < best.Ratio ? (worse.Ratio, to) : (from, worse.Ratio);
        }

        return best;
    }

    private ErrorRateMethod Searcher(double tolerance, double precision, long maxTrials) =>
        method is SimulationMethod simulation
            ? simulation.ForSearch(precision, maxTrials)
            : new ExactMethod { Metric = method.Metric, Tolerance = tolerance };

    /// <summary>An unsure rate counts as its upper end, so that the search is not drawn to where a simulation sees least.</summary>
    private double Worst(Uplink basis, double ratioDb, ErrorRateMethod by)
    {
        var candidate = basis with { Powers = Powers.FromRatioDb(ratioDb, uplink.Users.Count) };
        return by.WhyNotCovered(candidate, noise) is null
            ? by.Compute(candidate, noise, null, cancellation).Users.Max(rate => rate.RelativeError < Unsure ? rate.Value : rate.High!.Value)
            : 1;
    }
}
