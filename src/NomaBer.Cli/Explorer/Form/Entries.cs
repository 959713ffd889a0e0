using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.WebUtilities;

namespace NomaBer.Cli;

/// <summary>What was typed into the form, whether it applies now or not. A field of the users has a text for each of them.</summary>
internal sealed partial class Entries
{
    private const int UsualUsers = 2;

    private readonly Dictionary<string, string[]> typed;

    private Entries(Dictionary<string, string[]> typed)
    {
        this.typed = typed;
        Users = Columns.Select(field => typed.GetValueOrDefault(field.Id)?.Length).Max() ?? UsualUsers;
    }

    public static IEnumerable<FormField> Columns => Fields.All.Where(column => column.Section == Section.Users);

    public int Users { get; }

    public IEnumerable<string> Keys => Fields.All.Where(IsChanged).Select(changed => changed.Id);

    /// <summary>The metric, or the usual one while that field holds none.</summary>
    public Metric Metric => Enum.GetValues<Metric>().FirstOrDefault(metric => Names.Match(Names.Of(metric), TextOf(Fields.ById["metric"])));

    /// <summary>The items of the sweep's field, or of another that repeats.</summary>
    public static string[] Items(string text) => ItemGap().Split(text);

    /// <summary>Entries as the page sends them: a query that has a user's field once for each user.</summary>
    public static Entries Parse(string query) =>
        new(QueryHelpers.ParseQuery(query).Where(pair => Fields.ById.ContainsKey(pair.Key))
            .ToDictionary(pair => pair.Key, pair => pair.Value.Take(Limits.Users + 1).OfType<string>().ToArray()));

    public static Entries From(Dictionary<string, string[]> typed) => new(typed);

    public Entries Without(FormField field) => new(typed.Where(pair => pair.Key != field.Id).ToDictionary());

    public bool IsTyped(FormField field) => typed.ContainsKey(field.Id);

    public bool IsChanged(FormField field) => field.Follows ? IsTyped(field) : CellsOf(field).Where((text, user) => text != field.StartOf(user)).Any();

    /// <summary>A text for each user, or the one text of any other field.</summary>
    public string[] CellsOf(FormField field)
    {
        string Cell(int user) => typed.TryGetValue(field.Id, out var cells) ? cells.ElementAtOrDefault(user) ?? "" : field.StartOf(user);
        return [.. Enumerable.Range(0, field.Section == Section.Users ? Users : 1).Select(Cell)];
    }

    /// <summary>As an option has it. A value that all users share stands once, unless the list counts them.</summary>
    public string TextOf(FormField field)
    {
        var cells = CellsOf(field).Select(cell => cell.Trim()).ToList();
        return field.Setting is IUserSetting { CountsUsers: false } && cells.Distinct().Count() == 1 ? cells[0] : string.Join(',', cells);
    }

    /// <summary>The way that the user chose, or else the usual one. Distances usually go with a power in dBm.</summary>
    public string Preferred(Way way) =>
        IsTyped(way.Menu) ? TextOf(way.Menu)
        : way == Way.Axis && Preferred(Way.Channels) is "distance" or "cell-ranks" ? "bandwidth"
        : way.Menu.Choices[0].Name;

    /// <summary>The same, unless the metric has no such way.</summary>
    public string Chosen(Way way) =>
        Preferred(way) is var name && way.Menu.Choices.Any(choice => choice.Name == name) && !way.Under(Metric).Contains(name) ? way.Under(Metric).First() : name;

    /// <summary>What the page starts with: every user's cells, and the other fields that were typed.</summary>
    public JsonObject ToJson() =>
        new(Fields.All.Where(field => IsTyped(field) || field.Section == Section.Users)
            .Select(field => KeyValuePair.Create(field.Id, (JsonNode?)Json.List(CellsOf(field)))));

    [GeneratedRegex(@"[;\s]+(?=[\w.-]+\s*=)")]
    private static partial Regex ItemGap();
}
