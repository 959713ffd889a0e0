namespace NomaBer.Studies;

/// <summary>The command <c>design power</c>.</summary>
internal sealed class PowerAnswer : IDesign
{
    public bool FindsPowers => true;

    /// <summary>A study's own powers are what is being looked for.</summary>
    public (SettingSet Settings, bool NeedsPowers) Read(SettingSet settings)
    {
        string[] powers = [.. UserSettings.OfPowers.Select(setting => setting.Name)];
        bool IsOfPowers(string sweep) =>
            Array.Exists(powers, name => Names.Match(name, Sweep.Split(sweep).Name.Split('.')[0]));
        return settings.Items("sweep").Any(IsOfPowers)
            ? throw settings.Error(
                "sweep",
                "the powers are what this design finds, and cannot be swept; sweep something else"
            )
            : (settings.Without(powers), false);
    }

    public Func<IProgress<double>?, CancellationToken, Finding> Prepare(DesignCase question)
    {
        var settings = question.Settings;
        var noise = settings.Blame(question.Plan.Axis.Key, () => question.Plan.NoiseAt(question.Level!.Value));
        double threshold = settings.Blame("gain-db", () =>
            PowerDesign.Threshold(question.Link, question.Unit, question.Plan.Metric)
        );

        // A mean rate's targets are a setting of the link too, so they count only beside a goal.
        string? aim = DesignSettings.Goal.Read(settings);
        bool hasTargets =
            aim == DesignSettings.LeastPower
            || (settings.Has(question.Goal.Name) && (aim is not null || question.Goal != UserSettings.TargetRates));
        var goal = new PowerGoal
        {
            Limit = DesignSettings.Limit.Read(settings),
            Targets = hasTargets ? question.Targets() : null,
            SpendsAll = aim is not (null or DesignSettings.LeastPower),
        };
        return (progress, cancellation) =>
        {
            var design = PowerDesign.Find(
                new PowerObjective(question.Link, noise, question.Method, goal, cancellation)
                {
                    Threads = question.Threads,
                },
                progress
            );
            var finding = new PowerFinding(question, goal, design, threshold, cancellation).ToFinding();
            bool hasValley = goal is { Limit: PowerLimit.Total, Targets: null };
            return finding with { Alone = hasValley ? () => Valley(question, design, threshold, cancellation) : null };
        };
    }

    /// <summary>An ordinary sweep of the ratio around the answer, with the answer and the threshold marked on it.</summary>
    private static Chart Valley(DesignCase question, PowerDesign design, double threshold, CancellationToken cancellation)
    {
        double limit = Powers.LargestRatioDb(question.Link.Users.Count),
            step = question.Method is ExactMethod ? 0.25 : 1;
        double marked = double.IsFinite(threshold) ? threshold : design.RatioDb;
        double from = Math.Max(-limit, Math.Min(design.RatioDb, marked) - 6),
            to = Math.Min(limit, Math.Max(design.RatioDb, marked) + 10);
        string ratios = Invariant($"{UserSettings.PowerRatio.Name}={Math.Ceiling(from)}:{step}:{to}");
        var sweep = question
            .Settings.Without(FigureSettings.All.Append(StudySettings.Total).Select(setting => setting.Name))
            .With("method", question.Method.Name)
            .With("sweep", ratios)
            .With("tolerance", "0.01");
        var result = new Study(sweep).Run(null, cancellation);
        cancellation.ThrowIfCancellationRequested();
        var chart = result.ToChart();
        void Mark(string label, double ratio, Estimates rates) =>
            chart.Additions.Add(
                (UserSettings.PowerRatio.Name, new(Invariant($"{label} {ratio:0.00} dB"), [new(ratio, rates.Worst.Known)]))
            );
        Mark(design.Powers.Count == 2 ? "Best," : "Best unequal ratios, mean", design.RatioDb, design.Estimates);
        if (PowerFinding.HasThreshold(question, threshold) && design.AtFloorThreshold is { } rates)
        {
            Mark("Floor threshold,", threshold, rates);
        }

        return chart;
    }
}
