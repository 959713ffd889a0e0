namespace NomaBer.Studies;

/// <summary>Says that a study has an error floor, and what removes it.</summary>
internal static class FloorWarning
{
    /// <summary>One line about all the links of a study, or null where none has a floor.</summary>
    public static string? Of(IReadOnlyList<Link> links, SnrUnit unit)
    {
        var samples = links.SelectMany(link => link.Channels).Select(law => law.Fading).OfType<SampledFading>();
        if (samples.FirstOrDefault(law => law.Zeros > 0) is { } blocked)
        {
            return Invariant($"{blocked.Zeros} of the channel's {blocked.Count} samples are 0, which leaves an error floor at any powers");
        }

        if (links.SelectMany(link => link.Channels).Select(law => law.Fading).OfType<DrawnFading>().FirstOrDefault(law => law.CanVanish) is { } drawn)
        {
            return Invariant($"{drawn.Zeros} of user {drawn.Column + 1}'s {drawn.Draws.Count} draws are 0, which leaves an error floor at any powers");
        }

        string? lasting = links.Select(LastingCause).FirstOrDefault(cause => cause is not null);
        var floored = links.Where(link => ErrorFloor.Exists(link with { CsiError = 0, Evm = 0 }, unit)).ToList();
        if (floored.Count == 0)
        {
            return lasting is null ? null : $"{lasting} leaves an error floor, which no power ratio removes";
        }

        string these = floored.Select(link => link.Powers).Distinct().Count() < links.Select(link => link.Powers).Distinct().Count() ? "some of these" : "these";
        string under = links.Any(link => link.IsJoint || link.Receiver == Receiver.Linear) ? " under sic" : "";
        if (floored.TrueForAll(link => link.IsJoint || link.Receiver == Receiver.Linear) && floored.Exists(link => link.IsJoint))
        {
            return $"with {these} powers two sums of the layers coincide, which leaves joint-ml an error floor; move the powers apart";
        }

        if (floored.TrueForAll(link => link.Receiver == Receiver.Linear))
        {
            return $"the linear receiver has an error floor, which no range of powers avoids; {LinearMend(floored[0])}";
        }

        floored.RemoveAll(link => link.Receiver == Receiver.Linear || link.IsJoint);

        // Where other powers remove some of the floors, the advice is about those.
        var curable = floored.FindAll(link => link.Simplified().Order == ErrorFloor.ThresholdOrder(link));
        bool reverses = curable.Count > 0 && curable.TrueForAll(IsDecodedBackwards);
        var advised = reverses ? curable.Select(link => link.WithUsers((_, user) => link.Users[^(user + 1)])) : curable.Count > 0 ? curable : floored;
        var hardest = advised.DistinctBy(WhatSetsTheThreshold).MaxBy(link => ErrorFloor.MinimumPowerRatioDb(link, unit))!;
        double thresholdDb = ErrorFloor.MinimumPowerRatioDb(hardest, unit);
        if (OutOfReach(thresholdDb, hardest) is { } why)
        {
            return $"there is an error floor; {why}";
        }

        string threshold = FormatThreshold(thresholdDb);
        string enough = !reverses ? $"{threshold[..^3]} or more" : $"{(threshold[0] == '-' ? threshold[1..^3] : "-" + threshold[..^3])} or less";
        string beside = lasting is null ? "" : $", though {lasting} leaves one of its own";
        beside += hardest is Uplink { Antennas: > 1, Draws: null or { Parallel: 0 } } ? $", and {NullingMend(hardest)}" : "";
        string orders = string.Join(" and ", floored.Select(link => Names.Of(link.Order)).Distinct());
        string has = floored.TrueForAll(link => link.Pool is null && link.Users.All(user => user.Fading.HasDensity)) ? "has an error floor at any powers" : "may leave an error floor";
        return curable.Count > 0
            ? $"{these} powers leave an error floor{under}; with the {Names.Of(hardest.Order)} order, --power-ratio-db {enough} removes it{beside}"
            : $"the {orders} order {has}{under}; the dynamic order has none from a power ratio of {threshold}{beside}";
    }

    /// <summary>What grows with the signal, and so leaves a floor at any powers; null for nothing.</summary>
    public static string? LastingCause(Link link) => link.CsiError > 0 ? "the channel error" : link.Evm > 0 ? "the EVM" : null;

    /// <summary>What removes the floor of a linear receiver.</summary>
    public static string LinearMend(Link link) => link is Downlink || link.Draws?.Parallel > 0 ? "sic can remove it" : NullingMend(link);

    /// <summary>A line about a floor threshold that no study can use, or null.</summary>
    public static string? OutOfReach(double thresholdDb, Link link) =>
        thresholdDb > Powers.LargestRatioDb(link.Users.Count)
            ? $"the ratio of {FormatThreshold(thresholdDb)} that the {Names.Of(ErrorFloor.ThresholdOrder(link))} order needs spreads the powers "
                + Invariant($"past the limit of {Limits.PowerSpreadDb} dB; use fewer users or smaller modulations")
            : null;

    /// <summary>A threshold for print, rounded up so that the printed value has no floor either.</summary>
    public static string FormatThreshold(double ratioDb) => Invariant($"{(Math.Ceiling((ratioDb * 1000) - 1e-7) / 1000) + 0:0.000} dB");

    private static string NullingMend(Link link) =>
        link.Antennas >= link.Users.Count ? "--combiner mmse has none" : Invariant($"mmse with {link.Users.Count} antennas has none");

    /// <summary>Whether the powers put the last user first, so that it is their ratio the other way that must grow.</summary>
    private static bool IsDecodedBackwards(Link link) =>
        link.Order == DecodingOrder.ReceivedPower && new FixedRanking(link).Listed(0) == link.Users.Count - 1;

    /// <summary>The link without what cannot move its threshold, so that a sweep of that finds the threshold once.</summary>
    private static Link WhatSetsTheThreshold(Link link)
    {
        bool allFade = link.Pool is null && link.Users.All(user => user.Fading.HasDensity);
        var plain = link with { Powers = Powers.FromRatioDb(0, link.Users.Count), Antennas = link.Combiner == Combiner.Mrc ? 1 : link.Antennas, CsiError = 0 };
        return plain.WithUsers((user, _) => allFade ? new User(user.Modulation, Gain.FromDb(0)) : user);
    }
}
