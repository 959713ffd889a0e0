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
        List<StudyCase> cases = [];
        foreach (var (name, own) in CaseSetting.Expand(settings))
        {
            int points = cases.Sum(earlier => earlier.Points.Count * earlier.Plan.Snrs!.Values.Length);
            var next = CaseSetting.Blame(name, () => new StudyCase(name, cases.Count, own, points));
            cases.Add(next);
            CaseSetting.CheckAlike(cases[0].Name, cases[0].Plan, name, next.Plan);
        }

        Cases = cases;
        Jobs = [.. cases.SelectMany(each => each.Jobs)];
        MethodsUsed = [.. cases.SelectMany(each => each.MethodsUsed)];
        Users = cases.Max(each => each.Plan.Link.Users.Count);
        UserNames = FigureSettings.NamesFor(settings, Users);
        Look = FigureSettings.Read(settings);
        Warnings = [.. StudyWarnings.Before(this)];
    }

    /// <summary>What a reader of the results should know, such as that the powers leave an error floor.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal SettingSet Settings { get; }

    internal IReadOnlyList<StudyCase> Cases { get; }

    /// <summary>That of the first case. All cases have its metric, its axis and its swept settings.</summary>
    internal StudyPlan Plan => Cases[0].Plan;

    /// <summary>Those of the first case. All cases have its threads, and are by position or not.</summary>
    internal MethodSettings Methods => Cases[0].Methods;

    /// <summary>The most users of any case.</summary>
    internal int Users { get; }

    internal string[] UserNames { get; }

    /// <summary>What the settings ask of its figure.</summary>
    internal FigureOptions Look { get; }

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
}
