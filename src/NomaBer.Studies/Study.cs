namespace NomaBer.Studies;

/// <summary>
/// Error rates wanted over a grid of SNRs and swept values, for some orders and methods. The command line, study
/// files and the explorer all build one of these, and it is wholly checked before anything is computed.
/// </summary>
public sealed class Study
{
    private const string DefaultSnrs = "0:2:40";

    internal Study(SettingSet settings)
    {
        Settings = settings;
        var users = UplinkSettings.ReadUsers(settings);
        Sweeps = settings.Blame("sweep", () => settings.Items("sweep").Select(text => Sweep.Parse(text, users.Count)).ToArray());
        CheckSweeps();
        Uplink = UplinkSettings.Read(settings, users, needsPowers: !IsSwept(Sweep.PowerRatio));
        Orders = UplinkSettings.ReadOrders(settings);
        Unit = settings.OneOf("ebn0", "esn0") == "esn0" ? SnrUnit.EsN0 : SnrUnit.EbN0;
        Noises = settings.Blame(Names.Key(Unit), () => Array.ConvertAll(Numbers.ParseRange(SnrRange), db => Noise.From(db, Unit)));
        Methods = MethodSettings.Read(settings);
        Title = settings.Read<string?>("title", Text.OneLine, null);
        Jobs = ListJobs();
        MethodsUsed = [.. Jobs.Select(job => job.Method).Distinct()];
        Warnings = [.. StudyWarnings.Before(this)];
    }

    /// <summary>What a reader of the results should know, such as that the powers leave an error floor.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal SettingSet Settings { get; }

    /// <summary>The uplink with the first order, before any sweep.</summary>
    internal Uplink Uplink { get; }

    internal DecodingOrder[] Orders { get; }

    internal SnrUnit Unit { get; }

    /// <summary>The SNRs as they were written.</summary>
    internal string SnrRange => Settings.Read(Names.Key(Unit), text => text, DefaultSnrs);

    internal Noise[] Noises { get; }

    internal Sweep[] Sweeps { get; }

    internal MethodSettings Methods { get; }

    internal string? Title { get; }

    /// <summary>All the work, in the order of the result's rows.</summary>
    internal IReadOnlyList<Job> Jobs { get; }

    internal ErrorRateMethod[] MethodsUsed { get; }

    /// <summary>A study from the command line's option names and values, such as <c>["gain-db"] = "20,7.96"</c>.</summary>
    /// <exception cref="InvalidInputException">A name or a value cannot be used.</exception>
    public static Study FromSettings(IEnumerable<KeyValuePair<string, string>> settings) => new(SettingSet.From(settings));

    /// <summary>A study from a TOML file, or from a JSON result. Keys that name outputs are the tool's, and are not acted on.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read, or a key or a value cannot be used.</exception>
    public static Study Load(string path) => new(StudyFile.Read(path));

    /// <summary>Computes every point. If it is cancelled it returns the finished ones, and does not throw.</summary>
    /// <param name="progress">Told an estimate of the share done, from 0 to 1, on any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public StudyResult Run(IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        new StudyRunner(this) { Progress = progress }.Run(cancellationToken);

    internal bool IsSwept(string name) => Sweeps.Any(sweep => sweep.Name == name);

    private void CheckSweeps()
    {
        if (Sweeps.CountBy(sweep => sweep.Name).FirstOrDefault(count => count.Value > 1).Key is { } twice)
        {
            throw Settings.Error("sweep", $"{twice} is swept twice; join the ranges with a comma");
        }

        if (IsSwept(Sweep.PowerRatio) && Settings.OneOf("power", "power-db") is { } key)
        {
            throw Settings.Error(key, $"it cannot be given together with a sweep of {Sweep.PowerRatio}, which sets the powers; keep one of them");
        }
    }

    private List<Job> ListJobs()
    {
        double points = Sweeps.Aggregate((double)Noises.Length, (count, sweep) => count * sweep.Values.Length);
        if (points > Numbers.MostPoints)
        {
            throw Settings.Error(
                "sweep",
                Invariant($"the study has {points:G12} points, past the limit of {Numbers.MostPoints}; take larger steps, or split it")
            );
        }

        var grid = Settings.Blame("sweep", () =>
            Sweeps.Aggregate(new List<(double[] Swept, Uplink Uplink)> { ([], Uplink) }, (rows, sweep) =>
                [.. from row in rows from value in sweep.Values select ((double[])[.. row.Swept, value], sweep.Apply(row.Uplink, value))]
            )
        );
        var methods = Methods.CreateAll();
        return Settings.Blame("method", () =>
            (
                from point in grid
                let uplinks = Array.ConvertAll(Orders, order => point.Uplink with { Order = order })
                from noise in Noises
                from uplink in uplinks
                from method in Methods.Requested.Select(name => MethodSettings.Resolve(methods, name, uplink, noise)).Distinct()
                select new Job(point.Swept, uplink, noise, method)
            ).ToList()
        );
    }
}
