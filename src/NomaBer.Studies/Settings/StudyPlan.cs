namespace NomaBer.Studies;

/// <summary>The link and the axes that some settings describe. Each declaration changes it in turn.</summary>
internal sealed record StudyPlan
{
    private static readonly User Blank = new(Modulation.Bpsk, Gain.FromDb(0));

    /// <summary>The uplink with the first order, before any sweep. Its powers are equal unless some were given.</summary>
    public Uplink Uplink { get; init; } = new([Blank], Powers.FromLinear(1));

    public bool HasPowers { get; init; }

    public DecodingOrder[] Orders { get; init; } = [];

    public SnrUnit Unit { get; init; }

    /// <summary>The SNRs, in a plan with axes.</summary>
    public NumberRange? Snrs { get; init; }

    public Noise[] Noises { get; init; } = [];

    public Sweep[] Sweeps { get; init; } = [];

    /// <summary>The link and its axes.</summary>
    public static StudyPlan Read(SettingSet settings) => Read(settings, StudySettings.All, needsPowers: true);

    /// <summary>The link alone.</summary>
    public static StudyPlan ReadLink(SettingSet settings, bool needsPowers) => Read(settings, StudySettings.OfLink, needsPowers);

    public StudyPlan With(Func<Uplink, Uplink> change) => this with { Uplink = change(Uplink) };

    public StudyPlan WithPowers(Powers powers) => this with { Uplink = Uplink with { Powers = powers }, HasPowers = true };

    public StudyPlan WithUsers(int count) =>
        this with { Uplink = new(Uplink.CheckUsers(Enumerable.Repeat(Blank, count)), Powers.FromRatioDb(0, count)) };

    public bool IsSwept(string name) => Sweeps.Any(sweep => sweep.Name == name);

    private static StudyPlan Read(SettingSet settings, IEnumerable<Setting> declared, bool needsPowers)
    {
        settings.CheckRivals(declared);
        var plan = declared.Aggregate(new StudyPlan(), (sofar, setting) => setting.Apply(sofar, settings));
        foreach (var sweep in plan.Sweeps)
        {
            if (StudySettings.RivalsOf(sweep.Name).FirstOrDefault(settings.Has) is { } rival)
            {
                string what = sweep.Setting.Stated?.Label.ToLowerInvariant() ?? "same";
                throw settings.Error(rival, $"it cannot be given together with a sweep of {sweep.Name}, which sets the {what}; keep one of them");
            }
        }

        int users = plan.Uplink.Users.Count;
        return needsPowers && users > 1 && !plan.HasPowers && !plan.IsSwept(UserSettings.PowerRatio.Name)
            ? throw settings.Error("power", Invariant($"it is missing for {users} users; give --power, --power-db or --power-ratio-db"))
            : plan;
    }
}
