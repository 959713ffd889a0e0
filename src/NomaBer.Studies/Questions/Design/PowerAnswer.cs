namespace NomaBer.Studies;

/// <summary>The answer of <c>design power</c>.</summary>
internal static class PowerAnswer
{
    public static Answer For(SettingSet settings, IProgress<double>? progress, CancellationToken cancellation)
    {
        var question = new DesignCase(settings, needsPowers: false);
        var axis = question.Plan.Axis;
        var snr = ((Setting<double>[])[DesignQuestions.EbN0, DesignQuestions.EsN0, DesignQuestions.TransmitPower]).Single(known => known.Name == axis.Key);
        double level = snr.Read(settings);
        var noise = settings.Blame(snr.Name, () => question.Plan.NoiseAt(level));
        double threshold = settings.Blame("gain-db", () => PowerDesign.Threshold(question.Link, question.Unit, question.Plan.Metric));
        var design = PowerDesign.Find(question.Link, noise, question.Method, progress, cancellation);
        if (design.Estimates.Worst.Known < 2 * Limits.SmallestRate)
        {
            string found = question.Plan.Quantity.ReadsTargets ? "no outage, or too little to compare" : "rates too small to compare";
            throw settings.Error(snr.Name, Invariant($"at {level} {axis.Measure} many powers give {found}; design for a lower value"));
        }

        if (question.Plan.Quantity.ReadsTargets && design.Estimates.Worst.Value > 1 - 1e-6)
        {
            throw settings.Error("target-rate", Invariant($"at {level} {axis.Measure} no powers were found that keep every user out of certain outage; lower the targets, or raise the SNR"));
        }

        var users = design.Estimates.Users.Index();
        string gain = question.Plan.Quantity.HasFloorThreshold
            ? GainOverThreshold(design, threshold, question.MetricName)
            : InTurns(question, noise, cancellation);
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
            ["User", question.Link.Order == DecodingOrder.Dynamic ? "Power of that position" : "Power", question.Plan.Quantity.Heading()],
            users.Select(user => (string[])[Invariant($"{user.Index + 1}"), Invariant($"{design.Powers[user.Index]:g6}"), question.Plan.Quantity.Print(user.Item)]),
            givenPowers: false,
            Invariant($"At {(axis == SnrAxis.TransmitPower ? "a transmit power of" : axis.Label + " =")} {level} {axis.Measure} the best {best}."),
            gain
        );
        answer.Warnings =
        [
            .. answer.Warnings,
            .. question.Doubts([design.Estimates.Worst], "the powers may not be the best"),
            .. question.ChannelDoubts(question.Link with { Powers = design.Powers }, noise, design.Estimates),
        ];
        var valley = new Lazy<Chart>(() => Valley(question, design, threshold, cancellation));
        answer.Draw = options => valley.Value.Draw(options);
        return answer;
    }

    /// <summary>What the same energy gives the worst user where the users take turns.</summary>
    private static string InTurns(DesignCase question, Noise noise, CancellationToken cancellation)
    {
        var link = question.Link with { Access = Access.Oma };
        if (question.Method.WhyNotCovered(link, noise) is { } reason)
        {
            return $"There is no comparison with oma: {reason}.";
        }

        var worst = question.Method.Evaluate(link, noise, null, cancellation).Worst;
        return $"In equal turns (oma) the worst {question.MetricName} is {question.Plan.Quantity.PrintWithUnit(worst)}.";
    }

    /// <summary>A factor is given only where both of its rates were measured.</summary>
    private static string GainOverThreshold(PowerDesign design, double threshold, string metric)
    {
        if (design.AtFloorThreshold is not { } rates)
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
        return $"At the floor threshold of {FloorWarning.FormatThreshold(threshold)} the worst {metric} is {rates.Worst}{times}.";
    }

    private static bool IsGainMeasured(PowerDesign design) =>
        design.AtFloorThreshold is { } rates && !rates.Worst.IsUpperBound && !design.Estimates.Worst.IsUpperBound;

    /// <summary>An ordinary sweep of the ratio around the answer, with the answer and the threshold marked on it.</summary>
    private static Chart Valley(DesignCase question, PowerDesign design, double threshold, CancellationToken cancellation)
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
        var chart = result.ToChart();
        void Mark(string label, double ratio, Estimates rates) =>
            chart.Additions.Add((UserSettings.PowerRatio.Name, new(Invariant($"{label} {ratio:0.00} dB"), [new(ratio, rates.Worst.Known)])));
        Mark(design.Powers.Count == 2 ? "Best," : "Best unequal ratios, mean", design.RatioDb, design.Estimates);
        if (design.AtFloorThreshold is { } rates)
        {
            Mark("Floor threshold,", threshold, rates);
        }

        return chart;
    }
}
