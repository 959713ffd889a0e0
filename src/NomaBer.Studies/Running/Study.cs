namespace NomaBer.Studies;

/// <summary>
/// Error rates wanted over a grid of SNRs and swept values, for some orders and methods. The command line, study
/// files and the explorer all build one of these, and it is wholly checked before anything is computed.
/// </summary>
public sealed class Study
{
    internal Study(SettingSet settings)
    {
        Settings = settings;
        Plan = StudyPlan.Read(settings);
        Methods = new MethodSettings(settings);
        HasTotal = StudySettings.Total.Read(settings);
        Points = settings.Blame("sweep", ListSweptPoints);
        Jobs = settings.Blame("method", () => Points.SelectMany(ListJobs).ToList());
        MethodsUsed = [.. Jobs.Select(job => job.Method).Distinct()];
        Warnings = [.. StudyWarnings.Before(this)];
    }

    /// <summary>What a reader of the results should know, such as that the powers leave an error floor.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal SettingSet Settings { get; }

    /// <summary>The plan before any sweep, where a setting that only a sweep gives has no true value.</summary>
    internal StudyPlan Plan { get; }

    internal IReadOnlyList<SweptPoint> Points { get; }

    internal bool HasTotal { get; }

    internal MethodSettings Methods { get; }

    /// <summary>All the work, in the order of the result's rows.</summary>
    internal IReadOnlyList<Job> Jobs { get; }

    internal ErrorRateMethod[] MethodsUsed { get; }

    /// <summary>A study from the command line's option names and values, such as <c>["gain-db"] = "20,7.96"</c>.</summary>
    /// <exception cref="InvalidInputException">A name or a value cannot be used.</exception>
    public static Study FromSettings(IEnumerable<KeyValuePair<string, string>> settings) => new(SettingSet.From(settings, StudySettings.All));

    /// <summary>A study from a TOML file, or from a JSON result. Keys that name outputs are the tool's, and are not acted on.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read, or a key or a value cannot be used.</exception>
    public static Study Load(string path) => new(StudyFile.Read(path));

    /// <summary>Computes every point. If it is cancelled it returns the finished ones, and does not throw.</summary>
    /// <param name="progress">Told an estimate of the share done, from 0 to 1, on any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public StudyResult Run(IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        new StudyRunner(this) { Progress = progress }.Run(cancellationToken);

    /// <summary>Every combination of the swept values, the last sweep changing fastest.</summary>
    private List<SweptPoint> ListSweptPoints()
    {
        double count = Plan.Sweeps.Aggregate((double)Plan.Snrs!.Values.Length, (product, sweep) => product * sweep.Values.Length);
        if (count > Numbers.MostPoints)
        {
            throw new InvalidInputException(
                Invariant($"the study has {count:G12} points, past the limit of {Numbers.MostPoints}; take larger steps, or split it")
            );
        }

        List<SweptPoint> points = [new([], [], Plan)];
        foreach (var sweep in Plan.Sweeps)
        {
            points = [.. points.SelectMany(point => sweep.Values.Select((_, index) => point.Then(sweep, index)))];
        }

        return points;
    }

    private IEnumerable<Job> ListJobs(SweptPoint point)
    {
        var links = point.Plan.Links(Settings);
        return from value in Plan.Snrs!.Values
               let noise = Settings.Blame(Plan.Axis.Key, () => point.Plan.NoiseAt(value))
               from link in links
               from method in Methods.Requested.Select(name => Methods.Resolve(name, link, noise)).Distinct()
               select new Job(point, value, link, noise, method);
    }
}
