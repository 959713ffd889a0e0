namespace NomaBer.Studies;

/// <summary>
/// A hash of all that a job's finished work depends on. It spells the properties of format version 1 as that version
/// did, and adds every other one of the link, its users and the method that is not at its default. So a new setting
/// cannot be left out, and changes no key of a study that does not use it.
/// </summary>
internal static class JobKey
{
    // Blocks of importance add up only under one proposal, so the name changes with it.
    private const string ImportanceName = "importance-3";
    private const string LooseImportanceName = "importance-2";

    private static readonly string[] Spelt =
    [
        nameof(Link.Users),
        nameof(Link.Powers),
        nameof(Link.Order),
        nameof(Link.Receiver),
        nameof(Link.Antennas),
        nameof(Link.CsiError),
        nameof(User.Input),
        nameof(User.Gain),
        nameof(User.Fading),
        nameof(ErrorRateMethod.Metric),
        nameof(ErrorRateMethod.ByPosition),
        nameof(ExactMethod.Tolerance),
        nameof(PaperMethod.Mixture),
        nameof(SimulationMethod.Seed),
    ];

    // These say when a simulation stops and how it is reported, and change no block. The last two are the methods' caches.
    private static readonly string[] Unstored =
    [
        nameof(SimulationMethod.Precision),
        nameof(SimulationMethod.Confidence),
        nameof(SimulationMethod.MaxTrials),
        nameof(SimulationMethod.Trials),
        nameof(SimulationMethod.Threads),
        "Fits",
        "Lines",
    ];

    private static readonly ErrorRateMethod[] Blanks = new MethodSettings(new SettingSet()).All;

    public static string Of(Job job) => Of(job, job.Method is ImportanceMethod ? ImportanceName : job.Method.Name);

    /// <summary>The key of the blocks of importance that were drawn under its loose bounds; null for another method, and for packets, which had none.</summary>
    public static string? Loose(Job job) => job is { Method: ImportanceMethod, Link.Packets: null } ? Of(job, LooseImportanceName) : null;

    /// <summary>The key under which kernel 1 stored blocks of importance, whose sampler could miss causes of errors.</summary>
    public static string Retired(Job job, ImportanceMethod method) => Of(job with { Method = method }, method.Name);

    private static string Of(Job job, string name)
    {
        var (_, _, link, noise, method) = job;
        string settings = method switch
        {
            SimulationMethod simulation => Invariant($"{simulation.Seed}"),
            ExactMethod exact => Numbers.Format(exact.Tolerance),
            PaperMethod paper => Invariant($"{Names.Of(paper.Mixture)} {paper.Seed}"),
            _ => "",
        };
        double[] numbers = [noise.Db, link.CsiError, .. link.Powers, .. link.Users.Select(user => user.Gain.Linear)];
        var blank = Array.Find(Blanks, known => known.GetType() == method.GetType())!;
        IEnumerable<WholeValue.Part>[] owned =
            [Problem.SettingsOf(link), WholeValue.Differences(method, blank), .. link.Users.Select(Problem.SettingsOf)];
        string[] parts =
        [
            $"{name} {Names.Of(method.Metric)} {method.ByPosition} {settings} {SimulationMethod.Describe(link, noise)}",
            .. numbers.Select(Numbers.Format),
            .. owned.SelectMany(Changed),
        ];
        return Invariant($"{RandomStream.KeyOf(string.Join(' ', parts)):x32}");
    }

    private static IEnumerable<string> Changed(IEnumerable<WholeValue.Part> settings, int place) =>
        from setting in settings
        where !Spelt.Contains(setting.Name) && !Unstored.Contains(setting.Name)
        select Invariant($"{place}.{setting.Name}={WholeValue.Spell(setting.Value, DataTable.Format)}");
}
