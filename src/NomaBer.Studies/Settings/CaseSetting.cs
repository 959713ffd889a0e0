using System.Text.Json;
using System.Text.Json.Nodes;

namespace NomaBer.Studies;

/// <summary>The setting <c>case</c>. Each of its items is a JSON object with a name, and the settings that differ from the rest.</summary>
internal sealed class CaseSetting()
    : Setting<string>(
        Key,
        Shapes.Words("JSON"),
        "A named variant of the study, with the settings that differ: a [[case]] table of a study file, or a JSON object. Repeatable."
    )
{
    public const string Key = "case";
    public const string NameKey = "name";

    private const int Most = 64;

    /// <summary>What one table and one figure cannot have two of.</summary>
    private static IEnumerable<Setting> Common =>
        [
            StudySettings.Title,
            StudySettings.Cases,
            MethodOptions.Measured,
            MethodOptions.ByPosition,
            MethodOptions.Threads,
            .. FigureSettings.All,
        ];

    /// <summary>A setting's name, which for this one may be in the plural.</summary>
    public static string Singular(string name) => name == "cases" ? Key : name;

    /// <summary>Each case's name and whole settings. A study without cases is one with no name.</summary>
    public static List<(string? Name, SettingSet Settings)> Expand(SettingSet settings)
    {
        if (!settings.Has(Key))
        {
            return [(null, settings)];
        }

        string[] items = settings.Items(Key);
        if (items.Length is 0 or > Most)
        {
            throw settings.Error(
                Key,
                Invariant($"{items.Length} cases are out of range; give from 1 to {Most}, or sweep a setting")
            );
        }

        List<(string? Name, SettingSet Settings)> cases = [];
        foreach (string item in items)
        {
            var (name, own) = Parse(item, settings);
            var whole = settings.Without(Key).OverriddenBy(own).OverriddenBy(settings.Options ?? new());
            cases.Add(
                cases.Exists(earlier => earlier.Name == name)
                    ? throw settings.Error(Key, $"two cases are called {Text.Quote(name)}; give each a name of its own")
                    : (
                        name,
                        SweptAs(
                            [.. settings.Items("sweep"), .. (cases.FirstOrDefault().Settings ?? whole).Items("sweep")],
                            whole
                        )
                    )
            );
        }

        return cases;
    }

    /// <summary>Whether a case gives a setting itself.</summary>
    public static bool Gives(SettingSet settings, int place, string key) =>
        Parse(settings.Items(Key)[place], settings).Own.Has(key);

    /// <summary>Refuses a case that cannot share the columns of one table with the first.</summary>
    public static void CheckAlike(string? firstName, StudyPlan first, string? name, StudyPlan plan)
    {
        static string Swept(StudyPlan of) => of.Sweeps.Length == 0 ? "nothing" : string.Join(" and ", of.Sweeps.Select(sweep => sweep.Name + (sweep.Target.IsOfRings ? " over rings" : "")));
        string than = $"case {Text.Quote(firstName ?? "")}";
        string? fault =
            plan.Axis != first.Axis ? $"it runs over {plan.Axis.Key}, but {than} over {first.Axis.Key}; give all cases one axis"
            : Swept(plan) != Swept(first)
                ? $"it sweeps {Swept(plan)}, but {than} {Swept(first)}; sweep the same settings in all cases, if only over one value"
            : null;
        if (fault is not null)
        {
            throw new InvalidInputException($"case {Text.Quote(name!)}: {fault}", Key);
        }
    }

    /// <summary>Puts a case's name before any complaint.</summary>
    public static T Blame<T>(string? name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidInputException error) when (name is not null)
        {
            throw new InvalidInputException($"case {Text.Quote(name)}: {error.Message}", error.Setting ?? Key);
        }
    }

    /// <summary>The cases are recorded from their own studies.</summary>
    public override JsonNode? Record(StudyPlan plan, SettingSet settings) => null;

    /// <summary>A case that gives a sweep other values keeps it in its column.</summary>
    private static SettingSet SweptAs(string[] columns, SettingSet other)
    {
        List<string> names = [.. columns.Select(sweep => Sweep.Split(sweep).Name)];
        string[] sorted =
        [
            .. other.Items("sweep").OrderBy(sweep => names.FindIndex(name => Names.Match(name, Sweep.Split(sweep).Name))),
        ];
        return sorted.SequenceEqual(other.Items("sweep")) ? other : other.With("sweep", sorted);
    }

    private static (string Name, SettingSet Own) Parse(string item, SettingSet settings)
    {
        var entries = Entries(item)?.FindAll(entry => entry.Value.ValueKind != JsonValueKind.Null)
            ?? throw settings.Error(
                Key,
                $$"""{{Text.Quote(item)}} is no case; give an object such as {"name": "ML", "receiver": "joint-ml"}, or a [[case]] in a study file"""
            );
        var names = entries
            .Where(entry => entry.Name == NameKey)
            .SelectMany(entry => JsonStudy.Items(Key, NameKey, entry.Value));
        string name =
            names.ToList() is [var only] && Text.OneLine(only).Trim() is not "" and var words
                ? words
                : throw settings.Error(Key, "a case has no name, or several; give each one, as in name = \"Joint ML\"");
        return Blame(name, () =>
        {
            var own = new SettingSet();
            foreach (var (key, value) in entries.Where(entry => entry.Name != NameKey))
            {
                own.Add(key, JsonStudy.Items(Key, key, value), StudySettings.WithDesign, settings.OriginOf(Key));
            }

            return Common.Concat(RunSettings.All).FirstOrDefault(setting => own.Has(setting.Name)) is { } common
                ? throw own.Error(common.Name, "it holds for all cases together; give it above them")
                : (name, own);
        });
    }

    private static List<(string Name, JsonElement Value)>? Entries(string item)
    {
        try
        {
            return
            [
                .. JsonElement.Parse(item).EnumerateObject().Select(entry => (entry.Name.Replace('_', '-'), entry.Value)),
            ];
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return null;
        }
    }
}
