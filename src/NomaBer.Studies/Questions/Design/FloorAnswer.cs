namespace NomaBer.Studies;

/// <summary>The answer of <c>design floor</c>.</summary>
internal static class FloorAnswer
{
    public static Answer For(SettingSet given, CancellationToken cancellation)
    {
        if (!Quantity.Of(MethodOptions.Measured.Read(given)).HasFloorThreshold)
        {
            throw given.Error("metric", "this floor is that of an error rate; give ber or ser, or run nomaber outage, which warns of a floor");
        }

        // Under fading the threshold depends on the modulations alone, so gains are needed only with powers.
        bool hasPowers = UserSettings.OfPowers.Any(setting => given.Has(setting.Name));
        bool hasGains = given.Has("gain-db") || BudgetSettings.OfPathLoss.Any(setting => given.Has(setting.Name));
        int users = Math.Max(2, UserSettings.Modulations.Read(given).Length);
        var question = new DesignCase(hasPowers || hasGains ? given : given.With("gain-db", [.. Enumerable.Repeat("0", users)]), hasPowers);
        var link = question.Link;
        double threshold = given.Blame("modulation", () => ErrorFloor.MinimumPowerRatioDb(link, question.Unit));
        string verdict = Verdict(link, threshold);
        var answer = hasPowers ? Heights(question, threshold, verdict, cancellation) : ThresholdAlone(given, question, threshold, verdict);
        answer.Warnings = [.. answer.Warnings, .. Caveat(link, threshold) is { } caveat ? [caveat] : (string[])[]];
        return answer;
    }

    private static string Verdict(Link link, double threshold)
    {
        var order = ErrorFloor.ThresholdOrder(link);
        string listed = order == DecodingOrder.ReceivedPower ? ", with the users decoded as listed" : "";
        return threshold switch
        {
            double.NegativeInfinity =>
                Invariant($"With {Names.Of(link.Combiner)} and {link.Antennas} antennas, interference leaves no error floor at any powers, in any order."),
            double.PositiveInfinity => $"No range of powers frees the linear receiver of an error floor; {FloorWarning.LinearMend(link)}.",
            _ => $"{(link is Downlink ? "On the downlink the" : "The")} {Names.Of(order)} order has no error floor from a ratio of "
                + $"{FloorWarning.FormatThreshold(threshold)} between neighbouring powers{listed} (a closed form, rounded up).",
        };
    }

    /// <summary>The threshold's cell, which is empty where no ratio makes a difference.</summary>
    private static double? Cell(double threshold) => double.IsFinite(threshold) ? threshold : null;

    /// <summary>What keeps the threshold from being the whole answer, or null.</summary>
    private static string? Caveat(Link link, double threshold)
    {
        var order = ErrorFloor.ThresholdOrder(link);
        string? lasting =
            link.CsiError > 0 ? "a channel error"
            : link.Users.Any(user => user.Fading.CanVanish) ? "samples that are 0"
            : double.IsFinite(threshold) && link.Simplified().Order != order && link.Receiver != Receiver.JointMl && ErrorFloor.Exists(link) ? $"the {Names.Of(link.Order)} order"
            : null;
        return double.IsInfinity(threshold) ? (lasting is null ? null : $"no power ratio removes the floor of {lasting}")
            : lasting is not null
                ? $"no power ratio removes the floor of {lasting}; the ratio given is for the {Names.Of(order)} order, without that cause"
            : link.Receiver != Receiver.JointMl ? FloorWarning.OutOfReach(threshold, link)
            : link is Downlink ? "joint-ml has a floor only where two sums of the layers coincide; the ratio given is for sic"
            : "joint-ml has no floor at any powers; the ratio given is for sic";
    }

    private static Answer ThresholdAlone(SettingSet given, DesignCase question, double threshold, string verdict)
    {
        var link = question.Link;
        bool channelsMatter = !link.Users.All(user => user.Fading.HasDensity);
        string[] unused = [.. MethodOptions.All.Except([MethodOptions.Threads]).Select(setting => setting.Name), link.Combiner == Combiner.Mrc ? "antennas" : "", channelsMatter ? "" : "fading"];
        string gains = channelsMatter ? $", and gains of {string.Join(", ", link.Users.Select(user => Numbers.Brief(user.Gain.Db)))} dB" : "";
        string users = $"Users: {string.Join(", ", link.Users.Select(user => user.Modulation))}, with equal {Names.InPrint(question.Unit)}{gains}.";
        var data = new DataTable(["min_power_ratio_db"], [[Cell(threshold)]]) { Study = StudyRecord.Of(given) };
        return new(data, writer => writer.WriteLine(users + writer.NewLine + verdict))
        {
            Warnings = [.. given.Keys.Intersect(unused).Select(key => $"--{key} has no effect on the threshold; give powers to get the floor's height")],
        };
    }

    private static Answer Heights(DesignCase question, double threshold, string verdict, CancellationToken cancellation)
    {
        var floors = ErrorFloor.Read(question.Link, question.Unit, question.Method, cancellation);
        object?[] Row(Estimate? floor, int user) =>
            [Cell(threshold), user + 1, floor?.Value, .. question.Bounds(floor), floor is null ? "no-floor" : Names.Of(floor.Status)];
        return question.Answer(
            new(["min_power_ratio_db", "user", "floor", .. DesignCase.BoundColumns, "status"], floors.Select(Row)),
            ["User", $"{question.MetricName} floor"],
            floors.Select((floor, user) => (string[])[Invariant($"{user + 1}"), floor?.ToString() ?? "none"]),
            givenPowers: true,
            verdict
        );
    }
}
