namespace NomaBer.Studies;

/// <summary>What finished rates show about the channels that they came from, one line each.</summary>
internal static class ChannelWarnings
{
    private const double HopelessDb = -10;
    private const double NearOneHalf = 0.4;
    private const int FewestSamples = 100;

    public static IEnumerable<string> Of(IReadOnlyList<(Job Job, ErrorRates Rates)> results) =>
        new[] { Hopeless(results), FewSamples(results) }.OfType<string>();

    private static string? Hopeless(IReadOnlyList<(Job Job, ErrorRates Rates)> results)
    {
        if (results.Count == 0 || results.Any(result => result.Rates.Users.Any(rate => rate.Value < NearOneHalf && !rate.IsDataRate)))
        {
            return null;
        }

        double bestDb = results.Max(result => Decibel.FromLinear(new ScaledLink(result.Job.Link, result.Job.Noise, Metric.Ber).PeakSnr));
        var plan = results[0].Job.Point.Plan;
        string mend =
            plan.Axis == SnrAxis.TransmitPower ? "check the units of the power and the noise, and the path loss"
            : plan.Budget.Distances is null ? $"{plan.Axis.Label} is taken before the gains, so raise it or them"
            : $"{plan.Axis.Label} is taken before the path loss, so give --tx-power-dbm with --bandwidth or --noise-dbm instead";
        string outcome = plan.Metric switch
        {
            Metric.Outage => "outage is the rule",
            Metric.Rate => "every rate is near 0",
            _ => "every rate is no better than guessing, near one half for bits",
        };
        return bestDb < HopelessDb ? Invariant($"{outcome}, as the received SNR is at most {bestDb:0.#} dB; {mend}") : null;
    }

    private static string? FewSamples(IReadOnlyList<(Job Job, ErrorRates Rates)> results)
    {
        var supports =
            from result in results
            from part in Parts(result.Rates)
            let samples = result.Job.Link.Users[part.User].Fading as SampledFading
            where samples is not null
            select (Rate: part.Joint, Support: Support(samples, part.Joint, result.Job));
        var few = supports.Where(rate => rate.Support < FewestSamples).ToList();
        return few.Count == 0
            ? null
            : Invariant($"{few.Count} {(results[0].Job.Method.Metric == Metric.Outage ? "outage" : "rate")}(s), from {few.Max(rate => rate.Rate):0.0e+00} down, rest on fewer than about {FewestSamples} of the channel's samples, ")
                + "which their intervals do not allow for; give more samples";
    }

    /// <summary>A mean rests on all the samples, and an outage on those below its level on each antenna.</summary>
    private static double Support(SampledFading samples, double value, Job job) =>
        job.Method.Metric switch
        {
            Metric.Rate => samples.Count,
            Metric.Outage => samples.Count * Math.Pow(value, 1.0 / job.Link.Antennas),
            _ => samples.Support(value, job.Link.Antennas),
        };

    /// <summary>The probability of an error behind each rate that is reported.</summary>
    private static IEnumerable<(int User, double Joint)> Parts(ErrorRates rates) =>
        rates.Method.ByPosition
            ? rates.Positions.Select(at => (at.User, DesignMethod.Known(at.Rate) * at.Probability))
            : rates.Users.Select((rate, user) => (user, DesignMethod.Known(rate)));
}
