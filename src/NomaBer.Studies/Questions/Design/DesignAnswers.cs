namespace NomaBer.Studies;

/// <summary>The answers of <c>design power</c> and <c>design ebn0</c>.</summary>
internal static class DesignAnswers
{
    public static Answer Power(SettingSet settings, IProgress<double>? progress, CancellationToken cancellation)
    {
        var question = new DesignCase(settings, needsPowers: false);
        var axis = question.Plan.Axis;
        var snr = ((Setting<double>[])[DesignQuestions.EbN0, DesignQuestions.EsN0, DesignQuestions.TransmitPower]).Single(known => known.Name == axis.Key);
        double level = snr.Read(settings);
        var noise = settings.Blame(snr.Name, () => question.Plan.NoiseAt(level));
        double threshold = settings.Blame("gain-db", () => ErrorFloor.MinimumPowerRatioDb(question.Link, question.Unit));
        var design = PowerDesign.Find(question.Link, noise, question.Method, progress, cancellation);
        if (DesignMethod.Known(DesignMethod.Worst(design.Rates)) < 2 * Limits.SmallestRate)
        {
            throw settings.Error(snr.Name, Invariant($"at {level} {axis.Measure} many powers give rates too small to compare; design for a lower value"));
        }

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
            ["User", question.Link.Order == DecodingOrder.Dynamic ? "Power of that position" : "Power", question.MetricName],
            users.Select(user => (string[])[Invariant($"{user.Index + 1}"), Invariant($"{design.Powers[user.Index]:g6}"), user.Item.ToString()]),
            givenPowers: false,
            Invariant($"At {(axis == SnrAxis.TransmitPower ? "a transmit power of" : axis.Label + " =")} {level} {axis.Measure} the best {best}."),
            gain
        );
        answer.Warnings =
        [
            .. answer.Warnings,
            .. question.Doubts([DesignMethod.Worst(design.Rates)], "the powers may not be the best"),
            .. question.ChannelDoubts(question.Link with { Powers = design.Powers }, noise, design.Rates),
        ];
        answer.Draw = () => DrawValley(question, design, threshold, cancellation);
        return answer;
    }

    public static Answer Snr(SettingSet settings, IProgress<double>? progress, CancellationToken cancellation)
    {
        var question = new DesignCase(settings, needsPowers: true);
        double target = settings.Blame(DesignQuestions.Target.Name, () => RequiredSnr.CheckTarget(DesignQuestions.Target.Read(settings)));
        var users = RequiredSnr.Find(question.Link, target, question.Unit, question.Method, progress, cancellation).Index();
        double? Needed(RequiredSnr need) => need.Noise is { } noise ? question.Plan.ValueAt(noise) : null;
        static string Status(RequiredSnr need) =>
            need.IsBelowFloor ? "below-floor"
            : need.Noise is null ? "out-of-range"
            : Names.Of(need.Rate.Status);
        var answer = question.Answer(
            new(
                ["user", question.Plan.Axis.Column, "status", "floor", Names.Of(question.Method.Metric), .. DesignCase.BoundColumns],
                users.Select(user =>
                    (object?[])
                        [
                            user.Index + 1,
                            Needed(user.Item),
                            Status(user.Item),
                            user.Item.IsBelowFloor ? user.Item.Rate.Value : null,
                            user.Item.Rate.Value,
                            .. question.Bounds(user.Item.Rate),
                        ]
                )
            ),
            ["User", question.Plan.Axis.Heading, "Status", $"{question.MetricName} there, or the floor"],
            users.Select(user =>
                (string[])[Invariant($"{user.Index + 1}"), Invariant($"{Needed(user.Item):0.000}"), Status(user.Item), user.Item.Rate.ToString()]
            ),
            givenPowers: true,
            Invariant($"The target {question.MetricName} is {target:0.###e+00}.")
        );

        // A bound below the target at the end of the range has answered the question.
        var deciding = users.Select(user => user.Item).Where(need => need.Noise is not null || need.Rate.High > target);
        var reached = new ErrorRates(question.Method, question.Link, users.Select(user => user.Item.Rate), []);
        answer.Warnings =
        [
            .. answer.Warnings,
            .. question.Doubts(deciding.Select(need => need.Rate), "their rows may be far off"),
            .. question.ChannelDoubts(question.Link, ErrorFloor.ReadAt(question.Link, question.Unit), reached),
        ];
        return answer;
    }

    /// <summary>A factor is given only where both of its rates were measured.</summary>
    private static string GainOverThreshold(PowerDesign design, double threshold, string metric)
    {
        if (design.RatesAtFloorThreshold is not { } rates)
        {
            return double.IsFinite(threshold)
                ? "The floor threshold's powers lie past the limits, so there is no gain to compare."
                : "This receiver has no floor threshold, so there is no gain to compare.";
        }

        double factor = design.GainOverFloorThreshold!.Value;
        string times =
            !IsGainMeasured(design) ? ""
            : factor < 1000 ? Invariant($", {factor:0.00} times as high")
            : Invariant($", {factor:0.0e0} times as high");
        return $"At the floor threshold of {FloorWarning.FormatThreshold(threshold)} the worst {metric} is {DesignMethod.Worst(rates)}{times}.";
    }

    private static bool IsGainMeasured(PowerDesign design) =>
        design.RatesAtFloorThreshold is { } rates && !DesignMethod.Worst(rates).IsUpperBound && !DesignMethod.Worst(design.Rates).IsUpperBound;

    /// <summary>An ordinary sweep of the ratio around the answer, with the answer and the threshold marked on it.</summary>
    private static Figure DrawValley(DesignCase question, PowerDesign design, double threshold, CancellationToken cancellation)
    {
        double limit = Powers.LargestRatioDb(question.Link.Users.Count),
            step = question.Method is ExactMethod ? 0.25 : 1;
        double marked = double.IsFinite(threshold) ? threshold : design.RatioDb;
        double from = Math.Max(-limit, Math.Min(design.RatioDb, marked) - 6),
            to = Math.Min(limit, Math.Max(design.RatioDb, marked) + 10);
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
