namespace NomaBer.Studies;

/// <summary>The command <c>design floor</c>.</summary>
internal sealed class FloorAnswer : IDesign
{
    public const string RatioColumn = "min_power_ratio_db";

    // The weakest signal's SNR at which a floor shows.
    private const double FarDb = 60;

    /// <summary>A round value on the axis at which little but a floor or a ceiling is left.</summary>
    public static double FarLevel(DesignCase question, Link? link = null) =>
        Math.Min(
            Limits.Decibels,
            10 * Math.Round(question.Plan.ValueAt(Noise.ForWeakest(link ?? question.Link, question.Unit, FarDb)) / 10)
        );

    /// <summary>Under fading the threshold depends on the modulations alone, so gains are needed only with powers.</summary>
    public (SettingSet Settings, bool NeedsPowers) Read(SettingSet settings)
    {
        if (!Quantity.Of(MethodOptions.Measured.Read(settings)).HasFloorThreshold)
        {
            return (settings, true);
        }

        bool hasPowers = UserSettings.OfPowers.Any(setting => settings.Gives(setting.Name));
        bool hasGains = settings.Has("gain-db") || settings.Gives(DrawSettings.Channel.Name) || BudgetSettings.OfPathLoss.Any(setting => settings.Has(setting.Name));
        var modulations = UserSettings.Modulations;
        int users =
            settings.IsReplaced(modulations) && !settings.Has(modulations.Name)
                ? 2
                : Math.Max(2, modulations.Read(settings).Length);
        return (hasPowers || hasGains ? settings : settings.With("gain-db", [.. Enumerable.Repeat("0", settings.Gives("pool") ? 1 : users)]), hasPowers);
    }

    public Func<IProgress<double>?, CancellationToken, Finding> Prepare(DesignCase question)
    {
        if (!question.Quantity.HasFloorThreshold || (question.Link.Users.Count == 1 && FloorWarning.LastingCause(question.Link) is not null))
        {
            return LimitAnswer.Prepare(question);
        }

        var link = question.Link;
        double threshold = question.Settings.Blame("modulation", () => ErrorFloor.MinimumPowerRatioDb(link, question.Unit));
        return (_, cancellation) =>
        {
            var found = question.HasPowers
                ? Heights(question, threshold, cancellation)
                : ThresholdAlone(question, threshold);
            bool turnsHaveFloor = ErrorFloor.Exists(question.InTurns);
            return found with
            {
                Rows = !question.IsAlone && Instead(link, threshold) is { } other ? [.. found.Rows.Select(row => ((string, object?)[])[.. row, ("ratio_for", other)])] : found.Rows,
                Conclusion = [Verdict(link, threshold) + (LeftOut(link, threshold) is { } cause ? $" That leaves out {cause}, whose floor stays." : "")],
                Remarks =
                [
                    $"In equal turns (oma) nobody interferes, {(turnsHaveFloor ? $"but the floor of {FloorWarning.LastingCause(link) ?? "the channel"} stays" : "and there is no floor")}.",
                ],
                Warnings = [.. found.Warnings, .. Caveat(link, threshold) is { } caveat ? [caveat] : (string[])[]],
            };
        };
    }

    private static string Verdict(Link link, double threshold)
    {
        var order = ErrorFloor.ThresholdOrder(link);
        string listed = order == DecodingOrder.ReceivedPower ? ", with the users decoded as listed" : "";
        return threshold switch
        {
            double.NegativeInfinity when link is Downlink => "No layer moves an earlier one towards a boundary, so there is no error floor at any powers.",
            double.NegativeInfinity => Invariant(
                $"With {Names.Of(link.Combiner)} and {link.Antennas} antennas, interference leaves no error floor at any powers, in any order."
            ),
            double.PositiveInfinity =>
                $"No range of powers frees the linear receiver of an error floor; {FloorWarning.LinearMend(link)}.",
            _ =>
                $"{(link is Downlink ? "On the downlink the" : "The")} {Names.Of(order)} order has no error floor from a ratio of "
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
            FloorWarning.LastingCause(link) is { } cause ? cause
            : link.Users.Any(user => user.Fading.CanVanish) ? "channels that are 0"
            : double.IsFinite(threshold)
            && link.Simplified().Order != order
            && link.Receiver != Receiver.JointMl
            && ErrorFloor.Exists(link)
                ? $"the {Names.Of(link.Order)} order"
            : null;
        return double.IsInfinity(threshold) ? (lasting is null ? null : $"no power ratio removes the floor of {lasting}")
            : lasting is not null
                ? $"no power ratio removes the floor of {lasting}; the ratio given is for the {Names.Of(order)} order, without that cause"
            : link.Receiver != Receiver.JointMl ? FloorWarning.OutOfReach(threshold, link)
            : link is Downlink
                ? "joint-ml has a floor only where two sums of the layers coincide; the ratio given is for sic"
            : "joint-ml has no floor at any powers; the ratio given is for sic";
    }

    /// <summary>The cause of a floor that stays where the threshold promises none, or null.</summary>
    private static string? LeftOut(Link link, double threshold) => threshold < double.PositiveInfinity ? FloorWarning.LastingCause(link) : null;

    /// <summary>What the threshold is for, or null where that is the link itself.</summary>
    private static string? Instead(Link link, double threshold)
    {
        var order = ErrorFloor.ThresholdOrder(link);
        string?[] parts =
        [
            !double.IsFinite(threshold) ? null : link.Simplified().Order != order ? $"{Names.Of(order)} order" : link.IsJoint ? "sic" : null,
            LeftOut(link, threshold) is { } cause ? $"without {cause}" : null,
        ];
        return string.Join(' ', parts.OfType<string>()) is { Length: > 0 } words ? words : null;
    }

    private static (string, string) Printed(Link link, double threshold) =>
        (
            "No floor from",
            (double.IsFinite(threshold) ? FloorWarning.FormatThreshold(threshold) : threshold < 0 ? "any ratio" : "no ratio")
                + (Instead(link, threshold) is { } other ? $" ({other})" : "")
        );

    private static Finding ThresholdAlone(DesignCase question, double threshold)
    {
        var (link, settings) = (question.Link, question.Settings);
        bool channelsMatter = !link.Users.All(user => user.Fading.HasDensity);
        string[] unused =
        [
            .. MethodOptions.All.Except([MethodOptions.Threads]).Select(setting => setting.Name),
            link.Combiner == Combiner.Mrc ? "antennas" : "",
            channelsMatter ? "" : "fading",
        ];
        var idle = settings.Keys.Intersect(unused).Where(key => !settings.IsFromFile(key));
        string gains = channelsMatter
            ? $", and gains of {string.Join(", ", link.Users.Select(user => Numbers.Brief(user.Gain.Db)))} dB"
            : "";

        // Just above the threshold, the curve keeps falling.
        double most = Powers.LargestRatioDb(link.Users.Count);
        var clear = link with
        {
            Powers = Powers.FromRatioDb(
                double.IsFinite(threshold) ? Math.Clamp(threshold + 0.5, -most, most) : 0,
                link.Users.Count
            ),
        };
        double far = FarLevel(question, clear);
        return new(
            [
                [(RatioColumn, Cell(threshold))],
            ],
            [
                [Printed(question.Link, threshold)],
            ]
        )
        {
            Summary =
                $"Users: {string.Join(", ", link.Users.Select(user => user.Modulation))}, with equal {Names.InPrint(question.Unit)}{gains}.",
            Confirmation = question.Confirmation([far - 20, far], clear.Powers, double.IsFinite(threshold) ? ErrorFloor.ThresholdOrder(link) : null),
            Drawn = (
                new("Least power ratio (dB)", IsInDecibels: true),
                double.IsFinite(threshold) ? [(Factor.Total, link.Access, threshold)] : []
            ),
            Warnings =
            [
                .. idle.Select(key => $"--{key} has no effect on the threshold; give powers to get the floor's height"),
            ],
        };
    }

    private static Finding Heights(DesignCase question, double threshold, CancellationToken cancellation)
    {
        var floors = ErrorFloor.Read(question.Link, question.Unit, question.Method, cancellation);
        string heading = $"{question.Quantity.InPrint} floor";
        (string, object?)[] Row(Estimate? floor, int user) =>
            [
                (RatioColumn, Cell(threshold)),
                ("user", user + 1),
                ("floor", floor?.Value),
                .. question.Bounds(floor),
                ("status", floor is null ? "no-floor" : Names.Of(floor.Status)),
            ];
        (string, string)[] Line(Estimate? floor, int user) =>
            [
                ("User", question.CellOf(user)),
                (heading, floor?.ToString() ?? "none"),
                .. question.IsAlone ? [] : ((string, string)[])[Printed(question.Link, threshold)],
            ];
        var drawn = floors
            .Index()
            .Where(floor => floor.Item?.Value > 0)
            .Select(floor => (floor.Index, question.Link.Access, floor.Item!.Value));
        return new([.. floors.Select(Row)], [.. floors.Select(Line)])
        {
            Confirmation = question.Confirmation([FarLevel(question)]),
            Drawn = (new(heading, IsInDecibels: false, IsLogarithmic: true), [.. drawn]),
            Warnings = question.Warnings(readsGoal: false),
        };
    }
}
