namespace NomaBer.Studies;

/// <summary>What finished rates show about the channels that they came from, one line each.</summary>
internal static class ChannelWarnings
{
    private const double HopelessDb = -10;
    private const double NearOneHalf = 0.4;
    private const int FewestSamples = 100;

    public static IEnumerable<string> Of(IReadOnlyList<(Job Job, Estimates Rates)> results) =>
        new[] { Hopeless(results), FewSamples(results), FewDraws(results) }.OfType<string>();

    private static string? Hopeless(IReadOnlyList<(Job Job, Estimates Rates)> results)
    {
        if (results.Count == 0 || results.Any(result => result.Rates.Users.Any(rate => rate.Value < NearOneHalf && result.Job.Method.Quantity.IsProbability)))
        {
            return null;
        }

        double bestDb = results.Max(result => Decibel.FromLinear(new ScaledLink(result.Job.Link, result.Job.Noise, result.Job.Method.Metric).PeakSnr));
        var plan = results[0].Job.Point.Plan;
        string mend =
            plan.Axis == SnrAxis.TransmitPower ? "check the units of the power and the noise, and the path loss"
            : plan.Budget.Places is null ? $"{plan.Axis.Label} is taken before the gains, so raise it or them"
            : $"{plan.Axis.Label} is taken before the path loss, so give --tx-power-dbm with --bandwidth or --noise-dbm instead";
        return bestDb < HopelessDb ? Invariant($"{plan.Quantity.WhenDrowned}, as the received SNR is {(plan.Link.GainsVary ? "nearly always below" : "at most")} {bestDb:0.#} dB; {mend}") : null;
    }

    private static string? FewDraws(IReadOnlyList<(Job Job, Estimates Rates)> results)
    {
        var few = (
            from result in results
            from rate in result.Rates.Method.ByPosition ? result.Rates.Positions.Select(at => at.Estimate) : result.Rates.Users
            where rate is { LacksDraws: true, Status: not RateStatus.Ok }
            select result.Job
        ).ToList();
        return few.Count == 0
            ? null
            : Invariant($"{few.Count} {few[0].Method.Quantity.Noun}(s) are less sure than was asked, since {few[0].Link.Draws!.Count} draws are too few ")
                + "for them; more trials cannot help, so give more draws";
    }

    private static string? FewSamples(IReadOnlyList<(Job Job, Estimates Rates)> results)
    {
        var supports =
            from result in results
            from part in Parts(result.Rates)
            let samples = result.Job.Link.Users[part.User].Fading as SampledFading
            where samples is not null
            select (Rate: part.Joint, Support: result.Job.Method.Quantity.Support(samples, part.Joint, result.Job.Link.Antennas));
        var few = supports.Where(rate => rate.Support < FewestSamples).ToList();
        return few.Count == 0
            ? null
            : Invariant($"{few.Count} {results[0].Job.Method.Quantity.Noun}(s), from {few.Max(rate => rate.Rate):0.0e+00} down, rest on fewer than about {FewestSamples} of the channel's samples, ")
                + "which their intervals do not allow for; give more samples";
    }

    /// <summary>The probability of an error behind each rate that is reported.</summary>
    private static IEnumerable<(int User, double Joint)> Parts(Estimates rates) =>
        rates.Method.ByPosition
            ? rates.Positions.Select(at => (at.User, at.Estimate.Known * at.Probability))
            : rates.Users.Select((rate, user) => (user, rate.Known));
}
