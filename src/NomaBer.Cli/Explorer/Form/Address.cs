using System.Text.RegularExpressions;
using Microsoft.AspNetCore.WebUtilities;

namespace NomaBer.Cli;

/// <summary>The form in the page's address. Its keys are the tool's options, so that a link can be written by hand.</summary>
internal static partial class Address
{
    /// <summary>The query that gives some entries back.</summary>
    public static string Write(Entries entries)
    {
        List<string> keys = [.. entries.Keys];
        if (entries.Users != 2)
        {
            var counting = Entries.Columns.Where(field => StudySettings.CountsUsers(field.Id));
            keys.Add(counting.FirstOrDefault(field => Way.Channels.Allows(field, entries.Chosen(Way.Channels)))?.Id ?? UserSettings.Gains.Name);
        }

        // A menu is named where the other keys would be taken to mean something else.
        bool IsMisread(Way way) => (way.Marked(keys) ?? entries.Without(way.Menu).Preferred(way)) != entries.Preferred(way);
        bool IsNamed(Way way) => IsMisread(way) || (way == Way.Channels && keys.Contains(CellSettings.Ranks.Name));
        IEnumerable<string> Values(FormField field) =>
            Array.Find(Way.All, way => way.Menu == field) is { } way ? (IsNamed(way) ? [entries.Preferred(way)] : [])
            : !keys.Contains(field.Id) ? []
            : entries.CellsOf(field) is var cells && !CellGap().Split(string.Join(',', cells)).SequenceEqual(cells) ? cells
            : [entries.TextOf(field)];
        static string Escaped(string text) => Uri.EscapeDataString(text).Replace("%2C", ",").Replace("%3A", ":");
        return string.Join('&', from field in Fields.All from value in Values(field) select $"{field.Id}={Escaped(value)}");
    }

    /// <summary>The entries of a link, and a line for each part of it that is not taken as it stands.</summary>
    public static (Entries Entries, List<string> Notices) Read(string query)
    {
        var given = QueryHelpers.ParseQuery(query).ToDictionary(pair => pair.Key.ToLowerInvariant(), pair => pair.Value.OfType<string>().ToArray());
        var (typed, notices) = (new Dictionary<string, string[]>(), new List<string>());
        bool isOfPool = given.ContainsKey(CellSettings.Ranks.Name) && !given.ContainsKey(Way.Channels.Menu.Id);
        foreach (var (key, values) in given)
        {
            if (((isOfPool ? Fields.ById.GetValueOrDefault(Fields.OfPool + key) : null) ?? Fields.ById.GetValueOrDefault(key)) is not { } field)
            {
                notices.Add($"The page has no field for {Text.Quote(key)}, so that part of the link is left out.");
                continue;
            }

            string[] cells = field.Section != Section.Users ? [string.Join(field.Setting.Repeats ? "; " : ",", values)]
                : values is [var list] ? CellGap().Split(list)
                : values;
            typed[field.Id] = [.. cells.Take(Limits.Users + 1).Select(cell => Spelled(field, cell, notices))];
        }

        var swept = typed.GetValueOrDefault(Fields.Sweep.Id, []).SelectMany(Entries.Items).Select(sweep => Sweep.Split(sweep).Name.Split('.')[0]);
        foreach (var way in Way.All)
        {
            string? marked = way.Marked([.. typed.Keys, .. swept])
                ?? (way == Way.Channels && isOfPool ? "ranks" : null)
                ?? (way == Way.Axis && given.ContainsKey(SnrAxis.TransmitPower.Key) && !given.ContainsKey(way.Menu.Id) ? "bandwidth" : null);
            if (marked is not null)
            {
                typed.TryAdd(way.Menu.Id, [marked]);
            }
        }

        Spread(typed);
        return (Entries.From(typed), [.. notices.Distinct()]);
    }

    /// <summary>One value stands for all users, unless its list counts them.</summary>
    private static void Spread(Dictionary<string, string[]> typed)
    {
        var columns = Entries.Columns.Where(field => typed.ContainsKey(field.Id)).ToLookup(field => typed[field.Id].Length == 1 && !StudySettings.CountsUsers(field.Id));
        int users = columns[false].Select(field => typed[field.Id].Length).DefaultIfEmpty(2).Max();
        foreach (var field in columns[true])
        {
            typed[field.Id] = [.. Enumerable.Repeat(typed[field.Id][0], users)];
        }
    }

    /// <summary>The words of a menu as the menu has them. Anything else stays as it is, for the tool to judge.</summary>
    private static string Spelled(FormField field, string text, List<string> notices)
    {
        string Word(string word) => Array.Find(field.Choices, choice => Names.Match(choice.Name, word))?.Name ?? word;
        string spelled = field.Setting is Setting<bool> ? (text.ToLowerInvariant() switch { "" or "1" or "true" => "true", "0" or "false" => "", _ => text })
            : string.Join(',', text.Split(',').Select(Word));
        if (spelled != text && field.Choices.Length > 0)
        {
            notices.Add($"The link's {Text.Quote(text)} is read as “{field.InWords(spelled)}”.");
        }

        return spelled;
    }

    /// <summary>A comma before a leading zero, as in 1,000, stays in its cell, where it is asked about.</summary>
    [GeneratedRegex(@",(?!0\d)")]
    private static partial Regex CellGap();
}
