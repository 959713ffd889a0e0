using System.Text;
using System.Text.Json;

namespace NomaBer.Studies;

/// <summary>Studies in JSON: the <c>study</c> object of a result or a request.</summary>
internal static class JsonStudy
{
    public static SettingSet Read(string source, string text, string? origin) => Read(source, new MemoryStream(Encoding.UTF8.GetBytes(text)), origin);

    /// <summary>The object under <c>study</c>, or the whole object where it has no such key. A null is a setting not given.</summary>
    public static SettingSet Read(string source, Stream utf8, string? origin)
    {
        var outer = JsonFile.Read(source, utf8, takeRow: _ => { });
        return JsonFile.ReadingText(source, () =>
        {
            var settings = new SettingSet();
            foreach (var (name, value) in Entries(source, outer).OrderBy(entry => !Versions.IsKey(entry.Name)))
            {
                if (Versions.IsKey(name))
                {
                    JsonFile.CheckVersion(source, value);
                }
                else
                {
                    settings.Add(CaseSetting.Singular(name), value.ValueKind == JsonValueKind.Null ? null : Items(source, name, value), origin is null ? StudySettings.All : [.. StudySettings.All, .. DesignSettings.All], origin);
                }
            }

            return settings;
        });
    }

    private static IEnumerable<(string Name, JsonElement Value)> Entries(string source, List<(string Name, JsonElement Value)> outer)
    {
        var study = outer.FindLast(entry => entry.Name == "study").Value;
        if (study.ValueKind is not (JsonValueKind.Object or JsonValueKind.Undefined))
        {
            throw new InvalidInputException($"{source}: 'study' is not an object; give one such as {{\"gain-db\": [20, 7.96]}}");
        }

        // A setting beside the study, not in it, would otherwise be passed over.
        return study.ValueKind == JsonValueKind.Undefined ? outer
            : outer.Select(entry => entry.Name).Except(JsonFile.OwnNames).FirstOrDefault() is { } stray
                ? throw new InvalidInputException($"{source}: {Text.Quote(stray)} stands beside 'study'; put settings inside it, and leave out anything else")
            : study.EnumerateObject().Select(entry => (entry.Name, entry.Value));
    }

    /// <summary>A setting's value as the items that a user would type.</summary>
    public static string[] Items(string source, string name, JsonElement value)
    {
        IEnumerable<string> Flatten(JsonElement part) =>
            part.ValueKind switch
            {
                JsonValueKind.Array => part.EnumerateArray().SelectMany(Flatten),
                JsonValueKind.Object when CaseSetting.Singular(name) == CaseSetting.Key => [part.GetRawText()],
                JsonValueKind.Object => part.EnumerateObject()
                    .Where(entry => entry.Value.ValueKind != JsonValueKind.Null)
                    .Select(entry => $"{entry.Name}={string.Join(',', Items(source, name, entry.Value))}"),
                JsonValueKind.String => [part.GetString()!],
                JsonValueKind.Null => throw new InvalidInputException($"{source}: {Text.Quote(name)} has a null in its list; give a value there", name),
                _ => [part.GetRawText()],
            };
        string[] items = [.. Flatten(value).Take(Numbers.MostPoints + 1)];
        return items.Length <= Numbers.MostPoints
            ? items
            : throw new InvalidInputException(Invariant($"{source}: {Text.Quote(name)} has more than {Numbers.MostPoints} values; give fewer, or a range"), name);
    }
}
