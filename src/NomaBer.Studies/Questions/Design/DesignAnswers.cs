namespace NomaBer.Studies;

/// <summary>The answers of <c>design floor</c>, <c>design power</c> and <c>design ebn0</c>.</summary>
internal static class DesignAnswers
{
    public static Answer Floor(SettingSet given, CancellationToken cancellation)
    {
        // The threshold depends on the modulations alone, so gains are needed only with powers.
        bool hasPowers = UserSettings.OfPowers.Any(setting => given.Has(setting.Name));
        int users = Math.Max(2, UserSettings.Modulations.Read(given).Length);
        var question = new DesignCase(
            hasPowers || given.Has("gain-db") ? given : given.With("gain-db", [.. Enumerable.Repeat("0", users)]),
            hasPowers
        );
        var uplink = question.Uplink;
        double threshold = given.Blame("modulation", () => ErrorFloor.MinimumPowerRatioDb(uplink.Users, question.Unit));
        string verdict =
            $"The dynamic order has no error floor from a ratio of {StudyWarnings.FormatThreshold(threshold)} between neighbouring powers (a closed form, rounded up).";
        bool stays =
            ErrorFloor.Exists(
                uplink with
                {
                    Powers = Powers.FromRatioDb(Math.Min(threshold, Powers.LargestRatioDb(uplink.Users.Count)), uplink.Users.Count),
                },
                question.Unit
            ) && (uplink.Order != DecodingOrder.Dynamic || uplink.CsiError > 0);
        string[] caveat =
            stays
                ?
                [
                    $"no power ratio removes the floor of {(uplink.CsiError > 0 ? "a channel error" : $"the {Names.Of(uplink.Order)} order")}; the ratio given is for the dynamic order with perfect channel knowledge",
                ]
            : uplink.Receiver == Receiver.JointMl ? ["joint-ml has no floor at any powers; the ratio given is for sic"]
            : StudyWarnings.OutOfReach(threshold, uplink) is { } why ? [why]
            : [];
        if (!hasPowers)
        {
            string[] idle =
            [
                .. given.Keys.Intersect(["fading", "antennas", .. MethodOptions.All.Except([MethodOptions.Threads]).Select(setting => setting.Name)]),
            ];
            string modulations =
                $"Users: {string.Join(", ", uplink.Users.Select(user => user.Modulation))}, with equal {Names.InPrint(question.Unit)}.";
            return new(
                new(
                    ["min_power_ratio_db"],
                    [
                        [threshold],
                    ]
                )
                {
                    Study = StudyRecord.Of(given),
                },
                writer => writer.WriteLine(modulations + writer.NewLine + verdict)
            )
            {
                Warnings = [.. caveat, .. idle.Select(key => $"--{key} has no effect on the threshold; give powers to get the floor's height")],
            };
        }

        var floors = ErrorFloor.Heights(uplink, question.Unit, question.Method, cancellation);
        var answer = question.Answer(
            new(
                ["min_power_ratio_db", "user", "floor", .. DesignCase.BoundColumns, "status"],
                floors.Select(
                    (floor, user) =>
                        (object?[])[threshold, user + 1, floor?.Value, .. question.Bounds(floor), floor is null ? "no-floor" : Names.Of(floor.Status)]
                )
            ),
            ["User", $"{question.MetricName} floor"],
            floors.Select((floor, user) => (string[])[Invariant($"{user + 1}"), floor?.ToString() ?? "none"]),
            givenPowers: true,
            verdict
        );
        answer.Warnings = [.. answer.Warnings, .. caveat];
        return answer;
    }

    public static Answer Power(SettingSet settings, IProgress<double>? progress, CancellationToken cancellation)
    {
        var question = new DesignCase(settings, needsPowers: false);
        var snr = question.Unit == SnrUnit.EbN0 ? DesignQuestions.EbN0 : DesignQuestions.EsN0;
        var noise = settings.Blame(snr.Name, () => Noise.From(snr.Read(settings), question.Unit));
        double threshold = settings.Blame("gain-db", () => ErrorFloor.MinimumPowerRatioDb(question.Uplink.Users, question.Unit));
        var design = PowerDesign.Find(question.Uplink, noise, question.Method, progress, cancellation);
        var users = design.Rates.Users.Index();
        string gain = GainOverThreshold(design, threshold, question.MetricName);
        var ratios = design.Powers.Zip(design.Powers.Skip(1), (power, next) => Invariant($"{Decibel.FromLinear(power / next):0.00}"));
        string best = design.Powers.Count == 2
            ? Invariant($"ratio between neighbouring powers is {design.RatioDb:0.000} dB")
            : $"ratios between neighbouring powers are {string.Join(", ", ratios)} dB";
        var answer = question.Answer(
            new(
                [
                    "user",
                    "power",
                    Names.Of(question.Method.Metric),
                    .. DesignCase.BoundColumns,
                    "status",
                    "power_ratio_db",
                    "gain_over_threshold",
                ],
                users.Select(user =>
                    (object?[])
                        [
                            user.Index + 1,
                            design.Powers[user.Index],
                            user.Item.Value,
                            .. question.Bounds(user.Item),
                            Names.Of(user.Item.Status),
                            design.RatioDb,
                            IsGainMeasured(design) ? design.GainOverFloorThreshold : null,
                        ]
                )
            ),
            ["User", question.Uplink.Order == DecodingOrder.Dynamic ? "Power of that position" : "Power", question.MetricName],
            users.Select(user => (string[])[Invariant($"{user.Index + 1}"), Invariant($"{design.Powers[user.Index]:g6}"), user.Item.ToString()]),
            givenPowers: false,
            Invariant($"At {Names.InPrint(noise.Unit)} = {noise.Db} dB the best {best}."),
            gain
        );
        answer.Warnings = [.. answer.Warnings, .. question.Doubts([DesignMethod.Worst(design.Rates)], "the powers may not be the best")];
        answer.Draw = () => DrawValley(question, design, threshold, cancellation);
        return answer;
    }

    public static Answer Snr(SettingSet settings, IProgress<double>? progress, CancellationToken cancellation)
    {
        var question = new DesignCase(settings, needsPowers: true);
        double target = settings.Blame(DesignQuestions.Target.Name, () => RequiredSnr.CheckTarget(DesignQuestions.Target.Read(settings)));
        var users = RequiredSnr.Find(question.Uplink, target, question.Unit, question.Method, progress, cancellation).Index();
        static string Status(RequiredSnr need) =>
            need.IsBelowFloor ? "below-floor"
            : need.Noise is null ? "out-of-range"
            : Names.Of(need.Rate.Status);
        var answer = question.Answer(
            new(
                ["user", Names.Key(question.Unit) + "_db", "status", "floor", Names.Of(question.Method.Metric), .. DesignCase.BoundColumns],
                users.Select(user =>
                    (object?[])
                        [
                            user.Index + 1,
                            user.Item.Noise?.Db,
                            Status(user.Item),
                            user.Item.IsBelowFloor ? user.Item.Rate.Value : null,
                            user.Item.Rate.Value,
                            .. question.Bounds(user.Item.Rate),
                        ]
                )
            ),
            ["User", $"{Names.InPrint(question.Unit)} dB", "Status", $"{question.MetricName} there, or the floor"],
            users.Select(user =>
                (string[])[Invariant($"{user.Index + 1}"), Invariant($"{user.Item.Noise?.Db:0.000}"), Status(user.Item), user.Item.Rate.ToString()]
            ),
            givenPowers: true,
            Invariant($"The target {question.MetricName} is {target:0.###e+00}.")
        );

        // A bound below the target at the end of the range has answered the question.
        var deciding = users.Select(user => user.Item).Where(need => need.Noise is not null || need.Rate.High > target);
        answer.Warnings = [.. answer.Warnings, .. question.Doubts(deciding.Select(need => need.Rate), "their rows may be far off")];
        return answer;
    }

    /// <summary>A factor is given only where both of its rates were measured.</summary>
    private static string GainOverThreshold(PowerDesign design, double threshold, string metric)
    {
        if (design.RatesAtFloorThreshold is not { } rates)
        {
            return "The floor threshold's powers lie past the limits, so there is no gain to compare.";
        }

        double factor = design.GainOverFloorThreshold!.Value;
        string times =
            !IsGainMeasured(design) ? ""
            : factor < 1000 ? Invariant($", {factor:0.00} times as high")
            : Invariant($", {factor:0.0e0} times as high");
        return $"At the floor threshold of {StudyWarnings.FormatThreshold(threshold)} the worst {metric} is {DesignMethod.Worst(rates)}{times}.";
    }

    private static bool IsGainMeasured(PowerDesign design) =>
        design.RatesAtFloorThreshold is { } rates && !DesignMethod.Worst(rates).IsUpperBound && !DesignMethod.Worst(design.Rates).IsUpperBound;

    /// <summary>An ordinary sweep of the ratio around the answer, with the answer and the threshold marked on it.</summary>
    private static Figure DrawValley(DesignCase question, PowerDesign design, double threshold, CancellationToken cancellation)
    {
        double limit = Powers.LargestRatioDb(question.Uplink.Users.Count),
            step = question.Method is ExactMethod ? 0.25 : 1;
        double from = Math.Max(-limit, Math.Min(design.RatioDb, threshold) - 6),
            to = Math.Min(limit, Math.Max(design.RatioDb, threshold) + 10);
        string ratios = Invariant($"{UserSettings.PowerRatio.Name}={Math.Ceiling(from)}:{step}:{to}");
        var sweep = question.Settings.With("sweep", ratios).With("tolerance", "0.01");
        var result = new Study(sweep).Run(null, cancellation);
        cancellation.ThrowIfCancellationRequested();
        var figure = result.Draw();
        Trace Point(string label, double ratio, ErrorRates rates, int marker) =>
            new(Invariant($"{label} {ratio:0.00} dB"), Palette.Black)
            {
                Marks = [Mark.Of(ratio, DesignMethod.Worst(rates))],
                Marker = marker,
            };
        Trace[] atThreshold = design.RatesAtFloorThreshold is { } rates ? [Point("floor threshold,", threshold, rates, 4)] : [];
        var best = Point(design.Powers.Count == 2 ? "best," : "best unequal ratios, mean", design.RatioDb, design.Rates, 3);
        return figure with { Traces = [.. figure.Traces, best, .. atThreshold] };
    }
}
