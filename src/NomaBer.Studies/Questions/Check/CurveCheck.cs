namespace NomaBer.Studies;

/// <summary>Compares one reading of someone's curve with ours and, where they differ, looks for the cause.</summary>
internal sealed class CurveCheck
{
    // Unless told otherwise, the judge is as accurate as a curve can need, and no more.
    private const double Tolerance = 1e-3;
    private const double Precision = 0.02;
    private const double RatePrecision = 0.002;

    // The most work for our curve of LDPC packets, and for that of each mistake, in the unit of ScaledLink.Cost.
    private const double OwnPacketWork = 3e9;
    private const double OtherPacketWork = 4e8;
    private const double FewestPackets = 256;

    // The most trials for a point of any other mistake.
    private const string OtherTrials = "1e6";

    private readonly Judge quick;
    private readonly Mistake none;
    private readonly double trialCost;
    private readonly CancellationToken cancellation;
    private Comparison? ours;

    /// <summary>Checks everything, and computes nothing. The judge may be that of another reading.</summary>
    public CurveCheck(string path, Reading reading, Judge? judge, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        Study = reading.Study;
        var (settings, link, metric) = (Study.Settings, Study.Link, Study.Metric);
        string[] requested = new MethodSettings(settings).Requested;
        File = CurveFile.Of(path, reading);
        Noise = SamplingNoise.Complete(File, Study);
        Plan = Study.Plan with { Axis = File.Layout.Axis };
        none = new("none", "", link, metric, Plan.NoiseAt);
        trialCost = link.Packets is { IsCoded: true } packets ? PacketCost.Of(link, packets) : 1;

        // Of a study's methods, the first that has error bounds is the judge.
        string name = requested.OrderBy(method => method != "exact").FirstOrDefault(method => method is not ("paper" or "asymptote"))
            ?? throw settings.Error("method", $"{requested[0]} is an approximation, and cannot judge a curve; use exact, importance or auto");
        Judge = judge ?? new(Accurate(Tolerance, Study.Quantity.IsProbability ? Precision : RatePrecision, OwnPacketWork), name, cancellation);
        quick = Judge.Quick(trialCost, cancellation);
        double[] snrs = [.. Noise.Points.Select(point => point.Snr).Distinct()];
        Methods = settings.Blame("method", () => snrs.ToDictionary(snr => snr, snr => Judge.MethodFor(link, metric, none.Noise(snr))));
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

    public Judge Judge { get; }

    /// <summary>The method at each SNR.</summary>
    public Dictionary<double, ErrorRateMethod> Methods { get; }

    public IReadOnlyList<string> Warnings { get; }

    private List<CurvePoint> Points => field ??= Study.Quantity.IsProbability ? Noise.Points : Noise.Points.ConvertAll(WithSpread);

    /// <summary>The comparison with the study.</summary>
    public Comparison Compare(IProgress<double>? progress) => ours ??= Judge.Compare(none, Points, report: share => progress?.Report(share / 2))!;

    /// <summary>Whether it agrees, which stops at the first point that does not.</summary>
    public bool AgreesAtOnce() => (ours = Diagnosis.Attempt(() => Judge.Compare(none, Points, Comparison.Limit(Points.Count))))?.Agrees == true;

    /// <summary>The mistakes that explain the curve, best first. A reading that is a guess has none.</summary>
    public List<Comparison> Explain(IProgress<double>? progress)
    {
        if (Compare(progress).Agrees || File.Doubt?.IsGuess == true)
        {
            return [];
        }

        // Dozens of curves may be computed now, so each is only a few times as accurate as the user's points.
        double finest = Points.Min(point => Math.Sqrt(Comparison.EventWorth(none, point) / point.Value));
        double typical = Points.Select(point => Math.Sqrt(Comparison.EventWorth(none, point) / point.Value)).Order().ElementAt(Points.Count / 2);
        double precision = Study.Quantity.IsProbability ? Math.Clamp(typical, Precision, 4 * Precision) : RatePrecision;
        var enough = Accurate(Math.Clamp(finest / 3, 2 * Tolerance, 30 * Tolerance), precision, OtherPacketWork);
        enough = enough.Has("max-trials") || enough.Has("trials") ? enough : enough.With("max-trials", OtherTrials);
        var diagnosis = new Diagnosis(ours!, new(enough, trialCost > 1 ? "montecarlo" : MethodSettings.Auto, cancellation), quick, new(Noise.IsAssumed));
        return diagnosis.Run(Study, File, share => progress?.Report((1 + share) / 2));
    }

    private SettingSet Accurate(double tolerance, double precision, double packetWork)
    {
        double packets = Math.Max(FewestPackets, packetWork / trialCost / Noise.Points.DistinctBy(point => point.Snr).Count());
        var usual = SettingSet.FromOptions(Invariant($"--tolerance {tolerance} --precision {precision}"));
        return (trialCost > 1 && !Study.Settings.Has("trials") ? usual.With("max-trials", Invariant($"{packets:0}")) : usual).OverriddenBy(Study.Settings);
    }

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
