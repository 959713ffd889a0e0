using System.Collections.Concurrent;

namespace NomaBer.Studies;

/// <summary>Compares someone's curve with ours and, where they differ, tries the usual mistakes on it.</summary>
internal sealed class CurveCheck
{
    // Mistakes whose misfit is within this of the best one's fit the data equally well.
    private const double EqualFit = 9;

    private readonly SettingSet methodSettings;
    private readonly MethodSettings methods;
    private readonly List<CurvePoint> points;
    private readonly Mistake none;

    /// <summary>Reads and checks everything, and computes nothing.</summary>
    public CurveCheck(string path, SettingSet settings)
    {
        Settings = settings;
        if (((string[])["sweep", "by-position"]).FirstOrDefault(key => settings.Has(key) && settings.Items(key) is not ["false"]) is { } key)
        {
            throw settings.Error(key, "a check is of each user's total rate against the SNR; leave it out");
        }

        if (!MethodOptions.Measured.Read(settings).CountsErrors())
        {
            throw settings.Error("metric", "a check is of an error rate; give ber or ser, or draw your curve beside that of nomaber outage or rate");
        }

        var plan = StudyPlan.Read(settings);
        var link = plan.Links(settings)[0];
        if (link.TakesTurns)
        {
            throw settings.Error("access", "a check is of noma; for users in turns, check each as one user with the larger constellation");
        }

        if (plan.Axis == SnrAxis.TransmitPower)
        {
            throw settings.Error(plan.Axis.Key, CurveFile.NoDbm);
        }

        if (plan.Orders.Length > 1)
        {
            throw settings.Error("order", "a curve has one order; give the one that it should have with --order");
        }

        // Unless told otherwise, the judge is as accurate as a curve can need, and no more.
        methodSettings = SettingSet.FromOptions("--tolerance 1e-3 --precision 0.02").OverriddenBy(settings);
        methods = new MethodSettings(methodSettings);
        string? snrKey = settings.OneOf("ebn0", "esn0");
        double[]? listed = snrKey is null ? null : plan.Snrs!.Values;
        File = new(path, settings, link, snrKey is null ? null : plan.Unit, methods.Metric);
        (points, NoiseSource) = SamplingNoise.Complete(File.Points, settings, link, methods.Metric);
        Plan = plan with { Axis = File.Unit == SnrUnit.EbN0 ? SnrAxis.EbN0 : SnrAxis.EsN0 };
        none = Mistake.None(link, File.Unit, methods.Metric);

        // Of a study's methods, the first that has error bounds is the judge.
        string name = methods.Requested.OrderBy(method => method != "exact").FirstOrDefault(method => method is not ("paper" or "asymptote"))
            ?? throw settings.Error("method", $"{methods.Requested[0]} is an approximation, and cannot judge a curve; use exact, importance or auto");
        Method = settings.Blame("method", () =>
            methods.Resolve(name, link, none.Noise(points.Max(point => point.SnrDb)))
        );
        string[] differ =
            listed?.ToHashSet().IsSupersetOf(points.Select(point => point.SnrDb)) == false
                ? [$"--{snrKey} sets only the unit here; the SNRs are those of {path}"]
                : [];
        Warnings = [.. StudyWarnings.PowerSum(settings, [link]), .. StudyWarnings.Unused(settings, [Method]), .. differ];
    }

    public SettingSet Settings { get; }

    /// <summary>The study, on the curve's axis.</summary>
    public StudyPlan Plan { get; }

    public CurveFile File { get; }

    public ErrorRateMethod Method { get; }

    public string NoiseSource { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The comparison with the study, and the mistakes that explain the curve, best first.</summary>
    public (Comparison Ours, List<Comparison> Explanations) Run(IProgress<double>? progress, CancellationToken cancellation)
    {
        var ours = Compare(none, points, _ => Method, giveUp: false, cancellation)!;
        if (ours.Agrees)
        {
            return (ours, []);
        }

        // The points that are furthest off are tried first, since most mistakes fail on them at once.
        List<CurvePoint> telling = [.. ours.Points.OrderByDescending(point => Math.Abs(point.Sigmas)).Select(point => point.Point)];
        var mistakes = Mistake.On(none.Link, File.Unit, methods.Metric).ToList();
        List<Comparison> fits = [];
        foreach (var (index, make) in mistakes.Index())
        {
            progress?.Report((index + 1.0) / (mistakes.Count + 1));
            try
            {
                var mistake = make();
                var all = new MethodSettings(methodSettings.With("metric", Names.Of(mistake.Metric)));
                if (
                    Compare(
                        mistake,
                        telling,
                        noise => all.Resolve(MethodSettings.Auto, mistake.Link, noise),
                        giveUp: true,
                        cancellation
                    ) is
                    { Agrees: true } fit
                )
                {
                    fits.Add(fit);
                }
            }
            catch (InvalidInputException)
            {
                // This mistake leads past the limits, so it is not the one that was made.
            }
        }

        return (ours, [.. fits.Where(fit => fit.Misfit <= fits.Min(other => other.Misfit) + EqualFit).OrderBy(fit => Math.Round(fit.Misfit, 1))]);
    }

    private Comparison? Compare(
        Mistake model,
        List<CurvePoint> inOrder,
        Func<Noise, ErrorRateMethod> choose,
        bool giveUp,
        CancellationToken cancellation
    )
    {
        var levels = inOrder.GroupBy(point => point.SnrDb).ToList();
        var expected = new ConcurrentDictionary<CurvePoint, ErrorRate>();
        bool failed = false;
        Workers.For(levels.Count, Method is SimulationMethod ? 1 : methods.Simulation.Threads, index =>
        {
            var noise = model.Noise(levels[index].Key);
            var rates = Volatile.Read(ref failed) ? null : choose(noise).Compute(model.Link, noise, null, cancellation).Users;
            foreach (var point in rates is null ? [] : levels[index].AsEnumerable())
            {
                expected[point] = rates![model.SwapsUsers ? rates.Count - 1 - point.User : point.User];
                if (giveUp && Math.Abs(Comparison.Sigmas(model, point, expected[point])) > Comparison.Limit(points.Count))
                {
                    Volatile.Write(ref failed, true);
                }
            }
        });
        return failed ? null : new(model, [.. points.Select(point => (point, expected[point]))]);
    }
}
