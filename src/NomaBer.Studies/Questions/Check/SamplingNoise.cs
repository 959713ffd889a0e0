namespace NomaBer.Studies;

/// <summary>Says how many errors each point of a curve rests on: from the file, from an option, or by default.</summary>
internal static class SamplingNoise
{
    /// <summary>How the description of a default begins.</summary>
    public const string Assumed = "assumed";

    private const double DefaultErrors = 100;

    public static (List<CurvePoint> Points, string Source) Complete(List<CurvePoint> points, SettingSet settings, Link link, Metric metric)
    {
        string? key = settings.OneOf("curve-trials", "curve-errors");
        if (key is not null)
        {
            double count = (key == "curve-errors" ? CheckQuestion.CurveErrors : CheckQuestion.CurveTrials).Read(settings);
            double Errors(CurvePoint point) =>
                key == "curve-errors" ? count : count * link.Users[point.User].Modulation.Units(metric) * point.Value;
            return (
                [.. points.Select(point => point with { Errors = Errors(point), StandardError = null })],
                Invariant($"{count:G6} {key["curve-".Length..]} a point, as given")
            );
        }

        if (points.TrueForAll(point => point.Errors is not null || point.StandardError is not null))
        {
            return (points, "from the counts or intervals in the file");
        }

        var steps = points.GroupBy(point => point.User).ToDictionary(user => user.Key, user => CountingStep([.. user]));
        return (
            [.. points.Select(point => point with { Errors = point.Errors ?? Math.Min(DefaultErrors, point.Value / steps[point.User]) })],
            Invariant(
                $"{Assumed}, {DefaultErrors} errors a point{(steps.Values.Any(step => step > 0) ? " or fewer where the values show it" : "")}; --curve-trials or --curve-errors gives the real count"
            )
        );
    }

    /// <summary>
    /// A run of a fixed number of trials gives rates that are all multiples of one error's worth, and its last points
    /// may rest on very few. This finds that worth, where chance could hardly have made the rates fit it; else it gives 0.
    /// </summary>
    private static double CountingStep(List<CurvePoint> points)
    {
        var least = points.MinBy(point => point.Value)!;
        for (int errors = 1; errors < DefaultErrors; errors++)
        {
            double step = least.Value / errors;
            var others = points
                .Where(point => point != least)
                .Select(point => (Count: point.Value / step, Play: ((point.Rounding + (point.Value * least.Rounding / least.Value)) / step) + 1e-6))
                .ToList();
            double chance = others.Aggregate(1.0, (product, other) => product * Math.Min(1, 2 * other.Play));
            if (chance < 0.3 / errors && others.TrueForAll(other => Math.Abs(other.Count - Math.Round(other.Count)) <= other.Play))
            {
                return step;
            }
        }

        return 0;
    }
}
