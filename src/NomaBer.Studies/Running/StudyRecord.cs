using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace NomaBer.Studies;

/// <summary>A study written out in full, with every default that it relies on, so that it can be run again.</summary>
internal static partial class StudyRecord
{
    /// <summary>What its cases share stands once. A sweep stays with each, since a case's key would replace one above it.</summary>
    public static JsonObject Of(Study study)
    {
        var records = study.Cases.Select(Of).ToList();
        if (study.Cases[0].Name is null)
        {
            return records[0];
        }

        var shared = records[0].Where(entry => entry.Key != "sweep" && records.TrueForAll(other => JsonNode.DeepEquals(other[entry.Key], entry.Value)));
        var top = new JsonObject(shared.Select(entry => KeyValuePair.Create(entry.Key, entry.Value?.DeepClone())));
        foreach (var (record, each) in records.Zip(study.Cases))
        {
            top.ToList().ForEach(entry => record.Remove(entry.Key));
            record.Insert(0, CaseSetting.NameKey, each.Name);
        }

        top[CaseSetting.Key] = new JsonArray([.. records]);
        return top;
    }

    /// <summary>Settings as they were given, for the commands whose result is not a study's.</summary>
    public static JsonObject Of(SettingSet settings)
    {
        Setting[] local = [.. RunSettings.All, RunSettings.Files, MethodOptions.Threads];
        var kept = settings.Keys.Except(local.Select(setting => setting.Name));
        string[] Items(string key) =>
            settings.Files.Names.Any() && StudySettings.All.FirstOrDefault(setting => setting.NamesFiles && setting.Name == key) is { } naming
                ? naming.Spell(new() { Files = settings.Files }, settings.TextOf(naming)!)
                : settings.Items(key);

        // Commas would run these items together.
        bool StaysApart(string key) => StudySettings.All.Any(setting => setting.Name == key && (setting.Repeats || setting.KeepsItems));
        JsonNode Value(string key) => StaysApart(key) ? new JsonArray([.. settings.Items(key).Select(item => (JsonNode)item)]) : string.Join(',', Items(key));
        return new(kept.Select(key => KeyValuePair.Create(key, (JsonNode?)Value(key))));
    }

    /// <summary>The command that runs a study, for a POSIX shell.</summary>
    public static string Command(Study study) => Command(study.Settings, study.Plan.Quantity);

    /// <summary>The same for settings of a metric.</summary>
    public static string Command(SettingSet settings, Quantity quantity) => Command(quantity.Command, Given(settings, quantity), settings);

    /// <summary>Any command, with some settings that were given.</summary>
    public static string Command(string name, IEnumerable<Setting> given, SettingSet settings)
    {
        IEnumerable<string> Options(Setting setting) =>
            setting is Setting<bool> ? [$"--{setting.Name}"]
            : Values(setting, settings).Select(value =>
                $"--{setting.Name}{(value.StartsWith("--", StringComparison.Ordinal) ? '=' : ' ')}{Shell.Quote(Text.OneLine(value))}"
            );
        return string.Join(' ', given.SelectMany(Options).Prepend($"nomaber {name}"));
    }

    /// <summary>The call of the Python package that runs a study.</summary>
    public static string PythonCall(Study study)
    {
        static string Quoted(string text) => $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";
        static string Listed(List<string> items) => items is [var only] ? only : $"[{string.Join(", ", items)}]";
        string Argument(Setting setting)
        {
            List<string> values = [.. Values(setting, study.Settings)];
            List<string> items = setting.Shape.IsList && !setting.Repeats ? [.. values[0].Split(',', StringSplitOptions.TrimEntries)] : values;

            // Numbers that Python cannot read, such as a range or 1km, go as the command line's text.
            return setting is Setting<bool> ? "True"
                : !setting.Shape.IsNumeric ? Listed(items.ConvertAll(Quoted))
                : items.TrueForAll(PythonNumber().IsMatch) ? Listed(items)
                : Listed(values.ConvertAll(Quoted));
        }

        var arguments = Given(study.Settings, study.Plan.Quantity).Select(setting => $"    {setting.Name.Replace('-', '_')}={Argument(setting)},\n");
        return $"import nomaber\nresult = nomaber.{study.Plan.Quantity.Command}(\n{string.Concat(arguments)})";
    }

    private static JsonObject Of(StudyCase study) =>
        new(
            from setting in StudySettings.All
            where setting.BearsOn(study.Plan.Metric, study.Settings) && !MethodOptions.IsIdle(setting, study.MethodsUsed)
            where !study.Plan.IsSwept(setting.Name) || StudySettings.CountsUsers(setting.Name)
            let value = setting.Record(study.Plan, study.Settings)
            where value is not null
            select KeyValuePair.Create(setting.Name, (JsonNode?)value)
        );

    private static string[] Values(Setting setting, SettingSet settings) => setting.Repeats ? settings.Items(setting.Name) : [settings.TextOf(setting)!.Replace(Setting.ItemGap, ',')];

    private static IEnumerable<Setting> Given(SettingSet settings, Quantity quantity) =>
        from setting in StudySettings.OfFile.Intersect(StudySettings.All)
        where settings.Has(setting.Name) && setting != MethodOptions.Threads
        where setting is not Setting<bool> flag || flag.Read(settings)
        where setting != MethodOptions.Measured || quantity.Command == Quantity.Of(default).Command
        select setting;

    [GeneratedRegex(@"^-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?\z")]
    private static partial Regex PythonNumber();
}
