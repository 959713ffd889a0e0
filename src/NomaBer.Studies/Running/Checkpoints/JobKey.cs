using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace NomaBer.Studies;

/// <summary>
/// A hash of all that a job's finished work depends on. It spells the properties of format version 1 as that version
/// did, and adds every other one of the link, its users and the method that is not at its default. So a new setting
/// cannot be left out, and changes no key of a study that does not use it.
/// </summary>
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "The packaged tool keeps the library whole.")]
internal static class JobKey
{
    // Blocks of importance add up only under one proposal, so the name changes with it.
    private const string ImportanceName = "importance-2";

    private static readonly string[] Spelt =
    [
        nameof(Link.Users),
        nameof(Link.Powers),
        nameof(Link.Order),
        nameof(Link.Receiver),
        nameof(Link.Antennas),
        nameof(Link.CsiError),
        nameof(User.Modulation),
        nameof(User.Gain),
        nameof(User.Fading),
        nameof(ErrorRateMethod.Metric),
        nameof(ErrorRateMethod.ByPosition),
        nameof(ExactMethod.Tolerance),
        nameof(PaperMethod.Mixture),
        nameof(SimulationMethod.Seed),
    ];

    // These say when a simulation stops and how it is reported, and change no block.
    private static readonly string[] Unstored =
    [
        nameof(SimulationMethod.Precision),
        nameof(SimulationMethod.Confidence),
        nameof(SimulationMethod.MaxTrials),
        nameof(SimulationMethod.Trials),
        nameof(SimulationMethod.Threads),
    ];

    private static readonly StudyPlan Blank = new();
    private static readonly object[] Defaults = [Blank.Link, new Downlink(Blank.Link), Blank.Link.Users[0], .. new MethodSettings(new SettingSet()).All];
    private static readonly Dictionary<Type, (PropertyInfo Property, object? Default)[]> Others = Defaults.ToDictionary(
        value => value.GetType(),
        value => value
            .GetType()
            .GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .Where(property => property.CanWrite && !Spelt.Contains(property.Name) && !Unstored.Contains(property.Name))
            .OrderBy(property => property.Name, StringComparer.Ordinal)
            .Select(property => (property, property.GetValue(value)))
            .ToArray()
    );

    public static string Of(Job job) => Of(job, job.Method is ImportanceMethod ? ImportanceName : job.Method.Name);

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
        object[] owners = [link, method, .. link.Users];
        string[] parts =
        [
            $"{name} {Names.Of(method.Metric)} {method.ByPosition} {settings} {SimulationMethod.Describe(link, noise)}",
            .. numbers.Select(Numbers.Format),
            .. owners.SelectMany(Changed),
        ];
        return Invariant($"{RandomStream.KeyOf(string.Join(' ', parts)):x32}");
    }

    /// <summary>A property's text must tell its values apart, as that of a number, an enum or a record does.</summary>
    private static IEnumerable<string> Changed(object owner, int place) =>
        from other in Others[owner.GetType()]
        let value = other.Property.GetValue(owner)
        where !Equals(value, other.Default)
        select Invariant($"{place}.{other.Property.Name}={DataTable.Format(value)}");
}
