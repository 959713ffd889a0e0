namespace NomaBer.Studies;

/// <summary>The ways in which a right simulator fails the test: its points are less sure, or less independent, than their counts suggest.</summary>
internal static class Scatter
{
    private const int FewestSteps = 3;

    // Chance must make the gaps e to this power likelier than a smooth error does.
    private const double LeastLead = 3;

    /// <summary>The explanations that fit, each with a name for programs.</summary>
    public static IEnumerable<(string Name, string Words)> Explain(Comparison ours, SamplingNoise noise, CurveFile file)
    {
        var worst = ours.Points.MaxBy(gap => Math.Abs(gap.Sigmas))!;
        if (!ours.StandsOut(worst) && !noise.IsAssumed)
        {
            yield return ("reused-draws", "No single point is off by more than chance; they only lean together. A right simulator does that if it reuses the same draws at every SNR. "
                + "If yours does, seed it once, outside the loop over the SNRs, and check again.");
        }

        if (ours.Points.Count > FewestSteps && ours.StandsOut(worst) && ours.Under(ours.Model, without: worst).Agrees)
        {
            var point = worst.Point;
            yield return ("one-point", Invariant($"One point alone is off: {point.Whose.Name} at {point.Snr} {file.Layout.Axis.Measure}, in {point.Place}. It may be mistyped, or rest on fewer trials."));
        }
        else if (IsRough(ours, noise) && FewerDraws(ours, noise) is { } words)
        {
            yield return ("too-few-draws", words);
        }
    }

    /// <summary>Whether the gaps go both ways, as chance does and no smooth error would.</summary>
    private static bool IsRough(Comparison ours, SamplingNoise noise) =>
        ours.Points.Count > FewestSteps && ours.Points.Count(gap => gap.Ratio > 1) * 8 / ours.Points.Count is > 0 and < 7
        && new SmoothError(noise.IsAssumed).LeadOfChance(ours) > LeastLead;

    private static string? FewerDraws(Comparison ours, SamplingNoise noise)
    {
        static double OneDigit(double value) => Math.Floor(value / Math.Pow(10, Math.Floor(Math.Log10(value)))) * Math.Pow(10, Math.Floor(Math.Log10(value)));
        var (link, metric) = (ours.Model.Link, ours.Model.Metric);
        double[] trials = [.. noise.Points.Select(point => 1 / (point.Step * point.Whose.Units(link, metric)) ?? 0)];
        bool isFixed = trials.Min() > 0.99 * trials.Max();
        double had = isFixed ? trials[0] : noise.Points.Average(point => point.Value / Comparison.EventWorth(ours.Model, point));
        double spread = ours.Misfit / ours.Points.Count;
        double count = ((double[])[1, 2]).Select(margin => OneDigit(had / spread / margin))
            .FirstOrDefault(fewer => fewer >= (isFixed ? 30 : 2) && ours.Under(ours.Model with { Inflation = had / fewer }).Agrees);
        string unit = isFixed ? "trials" : "errors";
        return count == 0 ? null : Invariant(
            $"The gaps go up and down like chance, but are {Math.Sqrt(spread):0.#} times as wide. It would agree with fewer independent trials: about {count:0} {(isFixed ? "" : "errors ")}a point (--curve-{unit} {count:0}). ")
            + "That happens where a fade is held for a block of symbols, or a run is shorter than it is taken to be.";
    }
}
