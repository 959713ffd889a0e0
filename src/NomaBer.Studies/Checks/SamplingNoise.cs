namespace NomaBer.Studies;

/// <summary>Says how many errors each point of a curve rests on: from the file, from an option, or by default.</summary>
internal static class SamplingNoise
{
    private const double DefaultErrors = 100;

    public static (List<CurvePoint> Points, string Source) Complete(List<CurvePoint> points, SettingSet settings, Uplink uplink, Metric metric)
    {
        string? key = settings.OneOf("curve-trials", "curve-errors");
        if (key is not null)
        {
            double count = settings.Read(key, text => Limits.CheckRange(Numbers.ParseWhole(text), 1, Limits.Trials, "a count"), 0);
            double Errors(CurvePoint point) =>
                key == "curve-errors" ? count : count * uplink.Users[point.User].Modulation.Units(metric) * point.Value;
            return (
                [.. points.Select(point => point with { Errors = Errors(point), StandardError = null })],
                Invariant($"{count:G6} {key["curve-".Length..]} a point, as given")
            );
        }

        if (points.TrueForAll(point => point.Errors is not null || point.StandardError is not null))
        {
            return (points, "from the counts or intervals in the file");
        }

        var steps = points
            .GroupBy(point => point.User)
            .ToDictionary(user => user.Key, user => CountingStep([.. user], uplink.Users[user.Key].Modulation.Units(metric)));
        return (
            [.. points.Select(point => point with { Errors = point.Errors ?? Math.Min(DefaultErrors, point.Value / steps[point.User]) })],
            Invariant(
                $"assumed, {DefaultErrors} errors a point{(steps.Values.Any(step => step > 0) ? " or fewer where the values show it" : "")}; --curve-trials or --curve-errors gives the real count"
            )
        );
    }

    /// <summary>
    /// A run of a round number of trials gives rates that are all multiples of one error's worth, and its last points
    /// may rest on very few. This finds that worth, or gives 0.
    /// </summary>
    private static double CountingStep(List<CurvePoint> points, int units)
    {
        double least = points.Min(point => point.Value);
        var totals =
            from exponent in Enumerable.Range(2, 11)
            from digit in (int[])[1, 2, 3, 4, 5]
            from size in (int[])[1, units]
            select size * digit * Math.Pow(10, exponent);
        bool Fits(double total) =>
            points.TrueForAll(point => Math.Abs((point.Value * total) - Math.Round(point.Value * total)) <= (point.Rounding * total) + 1e-6)
            && points.Count(point => point.Rounding * total < 0.1) >= 2;
        return totals.Where(total => total * least is > 0.99 and < DefaultErrors).Order().Where(Fits).Select(total => 1 / total).FirstOrDefault();
    }
}
