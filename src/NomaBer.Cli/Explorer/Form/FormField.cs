using System.Text.Json.Nodes;

namespace NomaBer.Cli;

/// <summary>The parts of the page that hold fields. A field of the users has a cell for each.</summary>
internal enum Section
{
    Scenario,
    Users,
    Basics,
    Slider,
    More,
    Figure,
    Design,
}

/// <summary>A declared setting, as the page offers it.</summary>
internal sealed record FormField(Setting Setting, Section Section)
{
    /// <summary>Its key in the page's address.</summary>
    public string Id { get; init; } = Setting.Name;

    public string Label { get; init; } = Setting.FormLabel!;

    /// <summary>The value that the page supplies, or one for each user in turn. Links leave it out, and so rely on it.</summary>
    public string[] Starts { get; init; } = [];

    /// <summary>Whether the other settings choose its value until the user does.</summary>
    public bool Follows { get; init; }

    /// <summary>Its label within a sentence, without the unit.</summary>
    public string Name => Label.Split(" (")[0];

    public Choice[] Choices { get; } = ChoicesOf(Setting);

    /// <summary>Whether each choice has a box to tick.</summary>
    public bool HasBoxes => Choices.Length > 0 && Setting is { Shape.IsList: true } and not IUserSetting;

    public bool IsFreeText => Setting.Shape.Placeholder == "TEXT";

    /// <summary>Whether a comma in it separates nothing.</summary>
    public bool IsOneValue =>
        Section == Section.Users || Id != Setting.Name ? Section != Section.Design
        : !Setting.Shape.IsList && (Setting.Shape.IsNumeric || Setting.AxisLabel is not null);

    /// <summary>What it shows while it is empty: the number that then holds, or an example.</summary>
    private string Hint =>
        Starts.Length > 0 || IsFreeText ? ""
        : Setting.Fallback is { } usual && Numbers.TryParse(usual, out _) ? usual
        : $"e.g. {Setting.Example}";

    /// <summary>What it holds before anything is typed.</summary>
    public string StartOf(int user) =>
        Starts.Length > 0 ? Starts[Math.Min(user, Starts.Length - 1)]
        : Follows ? ""
        : Setting.Default ?? Array.Find(Choices, choice => choice.Name == Setting.Otherwise)?.Name ?? "";

    /// <summary>A value in the words of its menu.</summary>
    public string InWords(string text) =>
        Choices.Length == 0 ? text
        : string.Join(", ", text.Split(',').Select(word => Array.Find(Choices, choice => choice.Name == word)?.Label ?? word));

    public JsonObject ToJson() =>
        new()
        {
            ["id"] = Id,
            ["label"] = Label,
            ["help"] = FormWords.Of(Setting.Help),
            ["section"] = Names.Of(Section),
            ["kind"] = Setting is Setting<bool> ? "switch" : HasBoxes ? "boxes" : Choices.Length > 0 ? "menu" : "text",
            ["starts"] = Json.List(Starts.Length > 1 ? Starts : [StartOf(0)]),
            ["hint"] = Hint,
            ["choices"] = Json.List(Choices.Select(ToJson)),
        };

    private static JsonObject ToJson(Choice choice) =>
        new()
        {
            ["name"] = choice.Name,
            ["label"] = choice.Label,
            ["meaning"] = choice.Meaning ?? "",
            ["parameter"] = choice.Parameter is var (label, start) ? new JsonObject { ["label"] = label, ["start"] = start } : null,
        };

    private static Choice[] ChoicesOf(Setting setting)
    {
        Choice Worded(Choice choice) =>
            Array.Find(setting.Menu, own => own.Name == choice.Name) is { } own
                ? own with { Meaning = own.Meaning ?? choice.Meaning }
                : choice with { Label = choice.Label ?? Text.Capitalised(setting.Shape.InPrint(choice.Name)) };
        Choice[] all = [.. setting.Shape.Choices.Select(Worded).UnionBy(setting.Menu, choice => choice.Name)];
        bool lacksDefault = all.Length > 0 && !setting.Shape.IsList && setting.Fallback is { } usual && !all.Any(choice => choice.Name == usual);
        return lacksDefault ? [new("", "Automatic"), .. all] : all;
    }
}
