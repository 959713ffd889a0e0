using System.Text.Json.Nodes;

namespace NomaBer.Studies;

/// <summary>A study written out in full, with every default that it relies on, so that it can be run again.</summary>
internal static class StudyRecord
{
    public static JsonObject Of(Study study)
    {
        var (settings, uplink, methods) = (study.Settings, study.Uplink, study.Methods);
        JsonArray Given(string key) => [.. settings.ReadList(key, Numbers.Parse)!.Select(number => (JsonNode)number)];
        static JsonArray Words(IEnumerable<string> words) => [.. words.Select(word => (JsonNode)word)];
        string? power = settings.OneOf(UplinkSettings.PowerKeys);
        (string Key, JsonNode? Value)[] entries =
        [
            ("title", study.Title),
            ("gain-db", Given("gain-db")),
            ("modulation", Words(uplink.Users.Select(user => user.Modulation.Name))),
            ("fading", Words(uplink.Users.Select(user => user.Fading.ToString()))),
            (
                power ?? "power",
                power switch
                {
                    null => null,
                    Sweep.PowerRatio => settings.Read(power, Numbers.Parse, 0),
                    _ => Given(power),
                }
            ),
            (Names.Key(study.Unit), study.SnrRange),
            ("sweep", study.Sweeps.Length == 0 ? null : Words(study.Sweeps.Select(sweep => $"{sweep.Name}={sweep.Range}"))),
            ("order", Words(study.Orders.Select(Names.Of))),
            ("receiver", Names.Of(uplink.Receiver)),
            ("antennas", uplink.Antennas),
            ("csi-error", uplink.CsiError),
            ("method", Words(methods.Requested)),
            ("metric", Names.Of(methods.Metric)),
            ("by-position", methods.ByPosition),
            ("tolerance", methods.Tolerance),
            ("precision", methods.Precision),
            ("max-trials", methods.MaxTrials),
            ("trials", methods.Trials),
            ("confidence", methods.Confidence),
            ("seed", methods.Seed),
            ("mixture", Names.Of(methods.Mixture)),
        ];
        var unused = MethodSettings.Conditional.Where(setting => !study.MethodsUsed.Any(setting.IsUsedBy)).Select(setting => setting.Key).ToList();
        return new(
            entries
                .Where(entry => entry.Value is not null && !unused.Contains(entry.Key) && !study.IsSwept(entry.Key))
                .Select(entry => KeyValuePair.Create(entry.Key, entry.Value))
        );
    }

    /// <summary>Settings as they were given, for the commands whose result is not a study's.</summary>
    public static JsonObject Of(SettingSet settings) =>
        new(
            settings
                .Without(SettingKey.OfRun.Select(key => key.Name).Append("threads"))
                .Keys.Select(key => KeyValuePair.Create(key, (JsonNode?)string.Join(',', settings.Items(key))))
        );

    /// <summary>The command that runs a study, for a POSIX shell.</summary>
    public static string Command(Study study) =>
        "nomaber ber "
        + string.Join(
            ' ',
            SettingKey
                .OfStudy.Where(key => study.Settings.Has(key.Name) && key.Name != "threads")
                .SelectMany(key =>
                    key switch
                    {
                        { Value: null } => study.Settings.Read(key.Name, Names.ParseSwitch, false) ? [$"--{key.Name}"] : [],
                        { Repeats: true } => study.Settings.Items(key.Name).Select(item => $"--{key.Name} {Shell.Quote(item)}"),
                        _ => [$"--{key.Name} {Shell.Quote(Text.OneLine(string.Join(',', study.Settings.Items(key.Name))))}"],
                    }
                )
        );
}
