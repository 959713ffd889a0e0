using System.Text.Json.Nodes;

namespace NomaBer.Cli;

/// <summary>What the page builds its form from: each declared setting that has a field there, the modulations and the presets.</summary>
internal static class Form
{
    /// <summary>A JavaScript module.</summary>
    public static string Script()
    {
        var fields = StudySettings.All.Where(setting => setting.FormLabel is not null).Select(Field);
        return $"export const FIELDS = {new JsonArray([.. fields]).ToJsonString()};\n"
            + $"export const MODULATIONS = {Choices(UserSettings.Modulations).ToJsonString()};\n"
            + $"export const PRESETS = {new JsonArray([.. Presets.All.Select(Preset)]).ToJsonString()};\n"
            + Invariant($"export const MOST_USERS = {Limits.Users};\n");
    }

    private static JsonObject Preset((string Group, string Name, string Options) preset)
    {
        var settings = SettingSet.FromOptions(preset.Options);
        var study = settings.Keys.Select(key => KeyValuePair.Create(key, (JsonNode?)settings.Items(key)[0]));
        return new() { ["group"] = preset.Group, ["name"] = preset.Name, ["study"] = new JsonObject(study) };
    }

    private static JsonObject Field(Setting setting) =>
        new()
        {
            ["name"] = setting.Name,
            ["label"] = setting.FormLabel,
            ["help"] = setting.Help,
            ["default"] = setting.Default ?? "",
            ["choices"] = Choices(setting),
            ["metrics"] = new JsonArray([.. setting.Metrics.Select(metric => (JsonNode)Names.Of(metric))]),
            ["isSwitch"] = setting.Shape.Placeholder is null,
            ["isList"] = setting.Shape.IsList,
            ["isNumber"] = setting.Shape is { IsNumeric: true, IsList: false },
        };

    private static JsonArray Choices(Setting setting) =>
        [
            .. setting.Shape.Choices.Select(choice =>
                (JsonNode)new JsonObject { ["name"] = choice.Name, ["label"] = choice.Label ?? choice.Name, ["meaning"] = choice.Meaning }
            ),
        ];
}
