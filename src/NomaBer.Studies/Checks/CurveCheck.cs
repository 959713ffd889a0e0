using System.Collections.Concurrent;

namespace NomaBer.Studies;

/// <summary>Compares someone's curve with ours and, where they differ, tries the usual mistakes on it.</summary>
internal sealed class CurveCheck
{
    // Mistakes whose misfit is within this of the best one's fit the data equally well.
    private const double EqualFit = 9;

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

        var uplink = UplinkSettings.Read(settings, UplinkSettings.ReadUsers(settings), needsPowers: true);
        if (UplinkSettings.ReadOrders(settings).Length > 1)
        {
            throw settings.Error("order", "a curve has one order; give the one that it should have with --order");
        }

        var given = MethodSettings.Read(settings);
        methods = given with
        {
            Tolerance = settings.Has("tolerance") ? given.Tolerance : 1e-3,
            Precision = settings.Has("precision") ? given.Precision : 0.02,
        };
        string? snrKey = settings.OneOf("ebn0", "esn0");
        double[]? listed = snrKey is null ? null : settings.Read(snrKey, Numbers.ParseRange, []);
        File = new(
            path,
            settings,
            uplink,
            snrKey is null ? null
                : snrKey == "ebn0" ? SnrUnit.EbN0
                : SnrUnit.EsN0,
            methods.Metric
        );
        (points, NoiseSource) = SamplingNoise.Complete(File.Points, settings, uplink, methods.Metric);
        none = Mistake.None(uplink, File.Unit, methods.Metric);

        // Of a study's methods, the first that has error bounds is the judge.
        string name = methods.Requested.OrderBy(method => method != "exact").FirstOrDefault(method => method is not ("paper" or "asymptote"))
            ?? throw settings.Error("method", $"{methods.Requested[0]} is an approximation, and cannot judge a curve; use exact, importance or auto");
        Method = settings.Blame("method", () =>
            MethodSettings.Resolve(methods.CreateAll(), name, uplink, none.Noise(points.Max(point => point.SnrDb)))
        );
        string[] differ =
            listed?.ToHashSet().IsSupersetOf(points.Select(point => point.SnrDb)) == false
                ? [$"--{snrKey} sets only the unit here; the SNRs are those of {path}"]
                : [];
        Warnings = [.. StudyWarnings.PowerSum(settings, uplink), .. StudyWarnings.Unused(settings, [Method]), .. differ];
    }

    public static IReadOnlyList<SettingKey> Keys { get; } =
    [
        new("study", "FILE", "Take the study's options from a TOML file or a JSON result."),
        new("columns", "LIST", "What each column is, if the header does not say: ebn0, esn0, ber1, ber2, errors1, trials, bits, user, skip."),
        new("curve-user", "N", "Whose curve a single column of rates is."),
        new("curve-trials", "N", "The trials (symbols of each user) behind each point of your curve."),
        new("curve-errors", "N", "Or the errors behind each point. [from the file, else 100]"),
    ];

    public SettingSet Settings { get; }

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
        var mistakes = Mistake.On(none.Uplink, File.Unit, methods.Metric).ToList();
        List<Comparison> fits = [];
        foreach (var (index, make) in mistakes.Index())
        {
            progress?.Report((index + 1.0) / (mistakes.Count + 1));
            try
            {
                var mistake = make();
                var all = (methods with { Metric = mistake.Metric }).CreateAll();
                if (
                    Compare(
                        mistake,
                        telling,
                        noise => MethodSettings.Resolve(all, MethodSettings.Auto, mistake.Uplink, noise),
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
        Workers.For(levels.Count, Method is SimulationMethod ? 1 : methods.Threads, index =>
        {
            var noise = model.Noise(levels[index].Key);
            var rates = Volatile.Read(ref failed) ? null : choose(noise).Compute(model.Uplink, noise, null, cancellation).Users;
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
