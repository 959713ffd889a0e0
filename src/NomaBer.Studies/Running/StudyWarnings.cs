namespace NomaBer.Studies;

/// <summary>What a user should hear about a study that is valid, one line each.</summary>
internal static class StudyWarnings
{
    private const double PaperGainGapDb = 10;

    public static IEnumerable<string> Before(Study study)
    {
        string?[] warnings =
        [
            .. PowerSum(study.Settings, study.Plan.Uplink),
            Floor(study),
            .. Paper(study),
            .. Unused(study.Settings, study.MethodsUsed),
            .. Replaced(study),
            .. study.Plan.Sweeps.Select(sweep => sweep.Range).Append(study.Plan.Snrs!).SelectMany(range => range.Doubts),
        ];
        return warnings.OfType<string>();
    }

    public static IEnumerable<string> After(Study study, IReadOnlyList<ResultRow> rows)
    {
        int Count(RateStatus status) => rows.Count(row => row.Rate.Status == status);
        var unsure = rows.Where(row => row.Rate.Status is RateStatus.MaxTrials or RateStatus.NoErrors).ToLookup(IsBelowRange);
        if (unsure[false].Any())
        {
            bool otherHelps = unsure[false].Any(row => row.Method == "montecarlo") && ImportanceHelps(study);
            string advice = MoreTrials(study.Methods.Simulation, otherHelps);
            yield return Invariant($"{unsure[false].Count()} simulated rate(s) saw too few errors; {advice}");
        }

        if (unsure[true].Any())
        {
            yield return Invariant($"{unsure[true].Count()} rate(s) are below {Limits.SmallestRate:0e0}, and are given as that bound");
        }

        if (Count(RateStatus.ToleranceNotMet) is > 0 and var wide)
        {
            yield return Invariant($"{wide} exact rate(s) have bounds wider than the tolerance; see their low and high");
        }

        if (study.MethodsUsed.Any(method => method is PaperMethod { FitsConverged: false }))
        {
            yield return "a Gaussian fit did not converge, so paper used the best one it met; try another --seed, or --mixture exact";
        }
    }

    public static string[] PowerSum(SettingSet settings, Uplink uplink) =>
        settings.OneOf("power", "power-db") is not null && Math.Abs(uplink.Powers.Sum() - 1) > 0.01
            ? [Invariant($"the powers sum to {uplink.Powers.Sum():G4}, not 1; they are used as given")]
            : [];

    /// <summary>Settings that were given, but that none of these methods uses.</summary>
    public static IEnumerable<string> Unused(SettingSet settings, ErrorRateMethod[] methods) =>
        from setting in MethodOptions.All
        where settings.Has(setting.Name) && MethodOptions.IsIdle(setting, methods)
        select $"--{setting.Name} has no effect on {string.Join(" or ", methods.Select(method => method.Name))}";

    /// <summary>What to do about rates that saw too few errors.</summary>
    public static string MoreTrials(ErrorRateMethod method, bool importanceHelps) =>
        $"allow more trials with {(method is SimulationMethod { Trials: not null } ? "--trials" : "--max-trials")}"
        + (importanceHelps ? ", or use --method importance" : "");

    /// <summary>A line about a floor threshold that no study can use, or null.</summary>
    public static string? OutOfReach(double thresholdDb, Uplink uplink) =>
        thresholdDb > Powers.LargestRatioDb(uplink.Users.Count)
            ? Invariant($"the ratio of {FormatThreshold(thresholdDb)} that the dynamic order needs spreads the powers past the limit of ")
                + Invariant($"{Limits.Decibels} dB; use fewer users or smaller modulations")
            : null;

    /// <summary>A threshold for print, rounded up so that the printed value has no floor either.</summary>
    public static string FormatThreshold(double ratioDb) => Invariant($"{(Math.Ceiling((ratioDb * 1000) - 1e-7) / 1000) + 0:0.000} dB");

    /// <summary>Whether a bound is the end of the range, which no number of trials lowers.</summary>
    private static bool IsBelowRange(ResultRow row) =>
        row.Rate.IsUpperBound && row.Rate.High * (row.PositionProbability ?? 1) <= Limits.SmallestRate * (1 + 1e-9);

    private static bool ImportanceHelps(Study study) =>
        !study.MethodsUsed.Any(method => method is ImportanceMethod)
        && study.Jobs.Any(job => new ImportanceMethod().WhyNotCovered(job.Uplink, job.Noise) is null && PairwiseCauses.CanList(job.Uplink));

    private static IEnumerable<Uplink> Uplinks(Study study, Func<Job, bool> filter) =>
        study.Jobs.Where(job => job.Noise == study.Plan.Noises[0] && filter(job)).Select(job => job.Uplink);

    private static string? Floor(Study study)
    {
        bool Interferes(Uplink uplink) => ErrorFloor.Exists(uplink with { CsiError = 0 }, study.Plan.Unit);
        var floored = study.Plan.Orders.Where(order => Uplinks(study, job => job.Uplink.Order == order).Any(Interferes)).ToList();
        bool estimated = Uplinks(study, _ => true).Any(uplink => uplink.CsiError > 0);
        string beside = estimated ? ", though the channel error leaves one of its own" : "";
        if (floored.Count == 0)
        {
            return estimated ? "the channel error leaves an error floor, which no power ratio removes" : null;
        }

        double thresholdDb = ErrorFloor.MinimumPowerRatioDb(study.Plan.Uplink.Users, study.Plan.Unit);
        if (OutOfReach(thresholdDb, study.Plan.Uplink) is { } why)
        {
            return $"there is an error floor; {why}";
        }

        string threshold = FormatThreshold(thresholdDb);
        return floored.Contains(DecodingOrder.Dynamic)
            ? $"{(study.Plan.IsSwept(UserSettings.PowerRatio.Name) ? "some of these" : "these")} powers leave an error floor; with the dynamic order, --power-ratio-db {threshold[..^3]} or more removes it{beside}"
            : $"the {string.Join(" and ", floored.Select(Names.Of))} order has an error floor at any powers; the dynamic order has none from a power ratio of {threshold}{beside}";
    }

    private static IEnumerable<string> Paper(Study study)
    {
        var uplinks = Uplinks(study, job => job.Method is PaperMethod);
        if (uplinks.Any(uplink => ErrorFloor.Exists(uplink, study.Plan.Unit)))
        {
            yield return "paper should not be trusted below the floor threshold, where its form is far too low; compare it with exact";
        }

        if (study.Methods.ByPosition && uplinks.Any())
        {
            yield return "paper should not be trusted in the first position at high SNR, where it falls as 1/SNR and the truth as its square; compare it with exact";
        }

        if (uplinks.Any(uplink => Math.Abs(uplink.Users[0].Gain.Db - uplink.Users[1].Gain.Db) < PaperGainGapDb - 1e-9))
        {
            yield return Invariant($"paper should not be trusted with gains within {PaperGainGapDb} dB of each other; compare it with exact");
        }
    }

    private static IEnumerable<string> Replaced(Study study) =>
        study.Plan.Sweeps.Where(sweep => study.Settings.Has(sweep.Name)).Select(sweep => $"--{sweep.Name} has no effect, since it is swept");
}
