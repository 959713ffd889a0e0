namespace NomaBer.Studies;

/// <summary>What a user should hear about a study that is valid, one line each.</summary>
internal static class StudyWarnings
{
    private const double PaperGainGapDb = 10;

    /// <summary>What holds for some cases only names them. A common setting need not bear on every case.</summary>
    public static IEnumerable<string> Before(Study study)
    {
        bool IsCommon(string line, StudyCase of) =>
            line.Split(' ', 2) is [['-', '-', .. var key], var rest]
            && rest.StartsWith("has no effect", StringComparison.Ordinal)
            && !CaseSetting.Gives(study.Settings, study.Cases.ToList().IndexOf(of), key);
        return from each in study.Cases
               from line in Before(each)
               group each by line into cases
               let isOfAll = cases.Distinct().Count() == study.Cases.Count
               let named = cases.Where(each => !isOfAll && !IsCommon(cases.Key, each)).Select(each => Text.Quote(each.Name!)).ToList()
               where isOfAll || named.Count > 0
               select isOfAll ? cases.Key : $"case {string.Join(", ", named)}: {cases.Key}";
    }

    private static IEnumerable<string> Before(StudyCase study)
    {
        string?[] warnings =
        [
            .. Drift(study) ?? PowerSum(study.Settings, Links(study, _ => true)),
            Floor([.. Links(study, _ => true)], study.Plan),
            .. Combining(study.Settings, Links(study, _ => true)),
            .. Paper(study),
            .. Unused(study.Settings, study.MethodsUsed),
            .. Idle(study.Settings, study.MethodsUsed, [.. Links(study, _ => true)]),
            .. Replaced(study),
            .. OnePass(study),
            .. study.Plan.Sweeps.Select(sweep => sweep.Range).Append(study.Plan.Snrs).SelectMany(range => range?.Doubts ?? []),
        ];
        return warnings.OfType<string>();
    }

    public static IEnumerable<string> After(Study study, IReadOnlyList<ResultRow> rows)
    {
        string values = $"{study.Plan.Quantity.Noun}(s)";
        var unsure = rows.Where(row => row.Estimate is { Status: RateStatus.MaxTrials or RateStatus.NoErrors, LacksDraws: false } and not { Value: 0, Scale: > 0 }).ToLookup(IsBelowRange);
        if (unsure[false].Any())
        {
            bool otherHelps = unsure[false].Any(row => row.Method == "montecarlo") && ImportanceHelps(study);
            var shared = study.Jobs.FirstOrDefault(job => job is { CurvePoints: not null, Method: SimulationMethod method } && method.SharesACurve(job.Link));
            bool namingHelps = unsure[false].All(row => row.Method == shared?.Method.Name && row.Estimate.Trials < study.Methods.Simulation.MaxTrials)
                && study.Jobs.All(job => job.Link.Packets?.IsCoded != true);
            string advice = shared is null || study.Methods.Simulation.MaxTrials < SimulationMethod.DefaultMaxTrials ? MoreTrials(study.Methods.Simulation, otherHelps)
                : $"allow more trials with {(namingHelps ? $"--method {shared.Method.Name}, or with " : "")}--max-trials past 1e8";
            bool isBudgeted = namingHelps || (study.Plan.Metric == Metric.Bler && !study.Settings.Has("max-trials") && !study.Settings.Has("trials"));
            string stopped = isBudgeted ? ", and were stopped as out of reach of a few seconds" : "";
            yield return Invariant($"{unsure[false].Count()} simulated {TooFew(study.Plan.Quantity)}{stopped}; {advice}");
        }

        if (unsure[true].Any())
        {
            yield return Invariant($"{unsure[true].Count()} {values} are below {Limits.SmallestRate:0e0}, and are given as that bound");
        }

        var wide = rows.Where(row => row.Estimate.Status == RateStatus.ToleranceNotMet).ToLookup(IsBelowRange);
        if (wide[false].Any())
        {
            yield return Invariant($"{wide[false].Count()} exact {values} have bounds wider than the tolerance; see their low and high");
        }

        if (wide[true].Any())
        {
            yield return Invariant($"{wide[true].Count()} exact {values} are {(study.Plan.Quantity.ReadsTargets ? "0, or " : "")}too small for a double to hold, and are given as a bound");
        }

        if (rows.Count(row => row.Method == "asymptote" && row.Estimate.Slope is null) is > 0 and var lineless)
        {
            yield return Invariant($"{lineless} {values} follow no line that asymptote can find, and are given as exact has them");
        }

        if (study.MethodsUsed.Any(method => method is PaperMethod { FitsConverged: false }))
        {
            yield return "a Gaussian fit did not converge, so paper used the best one it met; try another --seed, or --mixture exact";
        }
    }

    public static string[] PowerSum(SettingSet settings, IEnumerable<Link> links)
    {
        if (!settings.Gives(ReceiverSettings.Orders.Name) && links.Any(link => link is { PowerRule.Drawn: not null, PowersByPosition: true, Users.Count: > 1, TakesTurns: false }))
        {
            return ["under the dynamic order the columns of --channel-powers belong to positions; for the users' own, give --order fixed or received-power"];
        }

        double[] sums = [.. links.Select(link => link.Powers.Sum())];
        return (settings.Gives("power") || settings.Gives("power-db")) && sums.Any(sum => Math.Abs(sum - 1) > 0.01)
            ? [$"the powers sum to {Numbers.Span(sums, sum => Invariant($"{sum:G4}"))}, not 1; they are used as given"]
            : [];
    }

    /// <summary>The line for a sweep of one power that was likely meant to keep the sum; null for any other study.</summary>
    private static string[]? Drift(StudyCase study)
    {
        var single = study.Plan.Sweeps.Where(sweep => UserSettings.OfPowers.Contains(sweep.Setting) && sweep.Target.User is not null);
        double[] sums = [.. study.Points.Select(point => point.Plan.Link.Powers.Sum())];
        if (single.FirstOrDefault() is not { } swept || study.Plan.Link.Users.Count == 1 || sums.Max() - sums.Min() < 1e-9)
        {
            return null;
        }

        string span = Numbers.Span(sums, sum => Invariant($"{sum:G4}"));
        string mend = study.Plan.Link.Users.Count == 2
            ? "for a1 and 1 - a1, use --power-split, as in --sweep power-split=0.6:0.05:0.9"
            : "to keep it at 1, sweep power-ratio-db, or for two users --power-split";
        return [$"the sweep of {swept.Name} leaves the other powers as they are, so the powers sum to {span}; {mend}"];
    }

    /// <summary>A line for someone who has not chosen a combiner where the choice matters, or has where it does not.</summary>
    public static string[] Combining(SettingSet settings, IEnumerable<Link> links) =>
        !settings.Gives(ReceiverSettings.Combining.Name) && links.Any(link => link is Uplink { Users.Count: > 1, Antennas: > 1, IsJoint: false, TakesTurns: false })
            ? ["the antennas are combined by maximum ratio, which ignores interference; base stations use --combiner mmse, which often does far better"]
        : links.All(link => link is { Combiner: Combiner.Mmse, Antennas: 1, Users.Count: > 1, TakesTurns: false })
            ? ["with one antenna there is nothing to combine, so mmse does as mrc does; give more --antennas"]
        : [];

    /// <summary>Settings that were given, but that none of these methods uses.</summary>
    public static IEnumerable<string> Unused(SettingSet settings, ErrorRateMethod[] methods) =>
        from setting in MethodOptions.All
        where settings.Has(setting.Name) && MethodOptions.IsIdle(setting, methods)
        select $"--{setting.Name} has no effect on {string.Join(" or ", methods.Select(method => method.Name))}";

    /// <summary>Settings that were given, but that bear neither on this metric nor on these links.</summary>
    public static IEnumerable<string> Idle(SettingSet settings, ErrorRateMethod[] methods, IReadOnlyList<Link> links)
    {
        var metric = methods[0].Metric;
        string? Reason(Setting setting) =>
            !setting.BearsOn(metric, settings) ? $"the metric {Names.Of(metric)}"
            : links.All(link => methods.All(method => setting.IdleOn(link, method) is not null)) ? setting.IdleOn(links[0], methods[0])
            : null;

        // A record spells out the defaults, and giving those is no request.
        bool IsAsked(Setting setting) =>
            settings.Gives(setting.Name) && !(settings.IsFromFile(setting.Name) && setting.BearsOn(metric, settings));
        return from setting in StudySettings.OfLink
               where IsAsked(setting) && Reason(setting) is not null
               select $"--{setting.Name} has no effect on {Reason(setting)}";
    }

    /// <summary>The words for simulated values that missed their precision.</summary>
    public static string TooFew(Quantity quantity) =>
        quantity.Event is null
            ? $"{quantity.Noun}(s) missed the precision"
            : $"{(quantity.Noun == quantity.Event ? "value" : quantity.Noun)}(s) saw too few {quantity.Event}s";

    /// <summary>What to do about rates that saw too few errors.</summary>
    public static string MoreTrials(ErrorRateMethod method, bool importanceHelps) =>
        $"allow more trials with {(method is SimulationMethod { Trials: not null } ? "--trials" : "--max-trials")}"
        + (importanceHelps ? ", or use --method importance" : "");

    private static string? Floor(IReadOnlyList<Link> links, StudyPlan plan) =>
        plan.Quantity.ReadsTargets ? OutageWarning.Of(links)
        : plan.Quantity.HasFloorThreshold ? FloorWarning.Of([.. links.Where(link => link.HasKnownFloors)], plan.Unit)
        : null;

    /// <summary>Whether a bound is the end of the range, which no number of trials lowers.</summary>
    private static bool IsBelowRange(ResultRow row) =>
        row.Estimate.IsUpperBound && row.Estimate.High * (row.PositionProbability ?? 1) <= Limits.SmallestRate * (1 + 1e-9);

    private static bool ImportanceHelps(Study study) =>
        !study.MethodsUsed.Any(method => method is ImportanceMethod)
        && study.Jobs.Any(job =>
            study.Methods.Simulation.WhyNotCovered(job.Link, job.Noise) is null
            && Proposal.CanList(job.Link, job.Method.Metric)
            && !(job.Method.Quantity.HasFloorThreshold && IsOverloaded(job.Link))
        );

    /// <summary>Whether mmse must let interference through, for which importance has no useful bound.</summary>
    private static bool IsOverloaded(Link link) => link.Simplified().Combiner == Combiner.Mmse && link.Users.Count > link.Antennas && !link.TakesTurns;

    private static IEnumerable<Link> Links(StudyCase study, Func<Job, bool> filter) =>
        study.Jobs.Where(job => job.AxisValue == study.Plan.Snrs!.Values[0] && filter(job)).Select(job => job.Link);

    private static IEnumerable<string> Paper(StudyCase study)
    {
        var links = Links(study, job => job.Method is PaperMethod);
        if (links.Any(link => ErrorFloor.Exists(link, study.Plan.Unit)))
        {
            yield return "paper should not be trusted below the floor threshold, where its form is far too low; compare it with exact";
        }

        if (study.Methods.ByPosition && links.Any())
        {
            yield return "paper should not be trusted in the first position at high SNR, where it falls as 1/SNR and the truth as its square; compare it with exact";
        }

        if (links.Any(link => Math.Abs(link.Users[0].Gain.Db - link.Users[1].Gain.Db) < PaperGainGapDb - 1e-9))
        {
            yield return Invariant($"paper should not be trusted with gains within {PaperGainGapDb} dB of each other; compare it with exact");
        }
    }

    private static IEnumerable<string> OnePass(StudyCase study) =>
        from draws in study.Plan.Quantity.IsSetByChannels && study.Plan.Link.Draws is { } own ? [own.Count] : (int[])[]
        from key in (string[])["seed", "trials"]
        where study.Settings.Has(key) && !study.Settings.IsFromFile(key) && (key == "seed" || study.Methods.Simulation.Trials > draws)
        select Invariant($"--{key} has no effect on {study.Plan.Quantity.InPrint}, which takes each of the {draws} draws once");

    /// <summary>Settings that were given, and are swept too.</summary>
    public static IEnumerable<string> Replaced(StudyCase study) =>
        from sweep in study.Plan.Sweeps
        where study.Settings.Has(sweep.Name)
        select StudySettings.CountsUsers(sweep.Name)
            ? $"--{sweep.Name} only counts the users, since it is swept for all; write {sweep.Name}.N to sweep one"
            : $"--{sweep.Name} has no effect, since it is swept";
}
