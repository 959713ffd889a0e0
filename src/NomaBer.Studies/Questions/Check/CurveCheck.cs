namespace NomaBer.Studies;

/// <summary>Compares someone's curve with ours and, where they differ, looks for the cause.</summary>
internal sealed class CurveCheck
{
    // Unless told otherwise, the judge is as accurate as a curve can need, and no more.
    private const double Tolerance = 1e-3;
    private const double Precision = 0.02;
    private const double RatePrecision = 0.002;

    private readonly Judge judge;
    private readonly Judge quick;
    private readonly Mistake none;
    private readonly CancellationToken cancellation;

    /// <summary>Reads and checks everything, and computes nothing.</summary>
    public CurveCheck(string path, SettingSet given, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        Study = new(given);
        var (settings, link, metric) = (Study.Settings, Study.Link, Study.Metric);
        var methodSettings = Accurate(Tolerance, Study.Quantity.IsProbability ? Precision : RatePrecision);
        string[] requested = new MethodSettings(methodSettings).Requested;
        File = CurveFile.Read(path, Study);
        Noise = SamplingNoise.Complete(File, Study);
        Plan = Study.Plan with { Axis = File.Layout.Axis };
        none = new("none", "", link, metric, Plan.NoiseAt);

        // Of a study's methods, the first that has error bounds is the judge.
        string name = requested.OrderBy(method => method != "exact").FirstOrDefault(method => method is not ("paper" or "asymptote"))
            ?? throw settings.Error("method", $"{requested[0]} is an approximation, and cannot judge a curve; use exact, importance or auto");
        judge = new(methodSettings, name, cancellation);
        quick = Judge.Quick(cancellation);
        double[] snrs = [.. Noise.Points.Select(point => point.Snr).Distinct()];
        Methods = settings.Blame("method", () => snrs.ToDictionary(snr => snr, snr => judge.MethodFor(link, metric, none.Noise(snr))));
        string[] differ = Study.Listed?.ToHashSet().IsSupersetOf(snrs) == false ? [$"--{Study.Plan.Axis.Key} sets only the unit here; the SNRs are those of {path}"] : [];
        Warnings =
        [
            .. StudyWarnings.PowerSum(settings, [link]),
            .. StudyWarnings.Unused(settings, [.. Methods.Values.Distinct()]),
            .. StudyWarnings.Idle(settings, [.. Methods.Values.Distinct()], [link]),
            .. differ,
        ];
    }

    public CheckedStudy Study { get; }

    /// <summary>The study, on the curve's axis.</summary>
    public StudyPlan Plan { get; }

    public CurveFile File { get; }

    public SamplingNoise Noise { get; }

    /// <summary>The method at each SNR.</summary>
    public Dictionary<double, ErrorRateMethod> Methods { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The comparison with the study, and the mistakes that explain the curve, best first.</summary>
    public (Comparison Ours, List<Comparison> Explanations) Run(IProgress<double>? progress)
    {
        var points = Study.Quantity.IsProbability ? Noise.Points : Noise.Points.ConvertAll(WithSpread);
        var ours = judge.Compare(none, points, report: share => progress?.Report(share / 2))!;
        if (ours.Agrees)
        {
            return (ours, []);
        }

        // Dozens of curves may be computed now, so each is only a few times as accurate as the user's best point.
        double finest = points.Min(point => Math.Sqrt(Comparison.EventWorth(none, point) / point.Value));
        double precision = Study.Quantity.IsProbability ? Math.Clamp(finest, Precision, 4 * Precision) : RatePrecision;
        var enough = Accurate(Math.Clamp(finest / 3, 2 * Tolerance, 30 * Tolerance), precision);
        var diagnosis = new Diagnosis(ours, new(enough, MethodSettings.Auto, cancellation), quick);
        return (ours, diagnosis.Run(new(Study, File, none), share => progress?.Report((1 + share) / 2)));
    }

    private SettingSet Accurate(double tolerance, double precision) =>
        SettingSet.FromOptions(Invariant($"--tolerance {tolerance} --precision {precision}")).OverriddenBy(Study.Settings);

    /// <summary>A mean rate's error is the spread of one trial, which a short simulation shows, over the root of the trials.</summary>
    private CurvePoint WithSpread(CurvePoint point)
    {
        if (point.StandardError is not null)
        {
            return point;
        }

        var rate = none.At(point, quick);
        double trials = 1 / (point.Step!.Value * point.Whose.Units(Study.Link, Study.Metric));
        return point with { StandardError = (rate.High - rate.Low) / 3.92 * Math.Sqrt((rate.Trials ?? 0) / trials) };
    }
}
