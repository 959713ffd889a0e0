using System.Text.Json.Nodes;

namespace NomaBer.Studies;

/// <summary>A study written out in full, with every default that it relies on, so that it can be run again.</summary>
internal static class StudyRecord
{
    public static JsonObject Of(Study study) =>
        new(
            from setting in StudySettings.All
            where setting.Metrics.Contains(study.Plan.Metric) && !MethodOptions.IsIdle(setting, study.MethodsUsed)
            where !study.Plan.IsSwept(setting.Name) || StudySettings.CountsUsers(setting.Name)
            let value = setting.Record(study.Plan, study.Settings)
            where value is not null
            select KeyValuePair.Create(setting.Name, (JsonNode?)value)
        );

    /// <summary>Settings as they were given, for the commands whose result is not a study's.</summary>
    public static JsonObject Of(SettingSet settings)
    {
        Setting[] local = [.. RunSettings.All, RunSettings.Files, MethodOptions.Threads];
        var kept = settings.Keys.Except(local.Select(setting => setting.Name));
        IEnumerable<object> Items(string key) =>
            key == UserSettings.Fadings.Name && settings.Samples.Names.Any()
                ? UserSettings.Fadings.Read(settings).Select(settings.Samples.Pinned)
                : settings.Items(key);
        return new(kept.Select(key => KeyValuePair.Create(key, (JsonNode?)string.Join(',', Items(key)))));
    }

    /// <summary>The command that runs a study, for a POSIX shell.</summary>
    public static string Command(Study study)
    {
        var settings = study.Settings;
        IEnumerable<string> Options(Setting setting) =>
            setting is Setting<bool> flag ? (flag.Read(settings) ? [$"--{flag.Name}"] : [])
            : (setting.Repeats ? settings.Items(setting.Name) : [settings.TextOf(setting)!]).Select(value =>
                $"--{setting.Name}{(value.StartsWith("--", StringComparison.Ordinal) ? '=' : ' ')}{Shell.Quote(Text.OneLine(value))}"
            );
        var given = StudySettings
            .OfFile.Intersect(StudySettings.All)
            .Where(setting => settings.Has(setting.Name) && setting != MethodOptions.Threads);
        bool isNamed = !study.Plan.Metric.CountsErrors();
        var options = given.Where(setting => !isNamed || setting != MethodOptions.Measured).SelectMany(Options);
        return string.Join(' ', options.Prepend("nomaber " + (isNamed ? Names.Of(study.Plan.Metric) : "ber")));
    }
}
