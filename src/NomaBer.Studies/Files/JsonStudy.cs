using System.Text.Json;

namespace NomaBer.Studies;

/// <summary>Studies in JSON: the <c>study</c> object of a result or a request.</summary>
internal static class JsonStudy
{
    public static bool LooksLikeJson(string text) =>
        text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).FirstOrDefault(line => line is not ['/', '/', ..])
            is ['{', ..];

    /// <summary>A JSON object, whose format version is checked if it has one.</summary>
    public static JsonDocument Parse(string source, string text)
    {
        try
        {
            var document = JsonDocument.Parse(text, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            if (document.RootElement.ValueKind != JsonValueKind.Object)
            {
                throw new InvalidInputException($"{source} is not a JSON object; give one such as {{\"study\": {{\"gain-db\": [20, 7.96]}}}}");
            }

            RejectBrokenText(document.RootElement);
            if (document.RootElement.TryGetProperty("format_version", out var version))
            {
                Versions.Check(source, version.ToString());
            }

            return document;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new InvalidInputException(
                Invariant($"{source} is not valid JSON at line {((error as JsonException)?.LineNumber ?? 0) + 1}; mend it, or write it again")
            );
        }
    }

    /// <summary>The object under <c>study</c>, or the whole object where it has no such key.</summary>
    public static SettingSet Read(string source, string text, string? origin)
    {
        using var document = Parse(source, text);
        var root = document.RootElement;
        var study = root.TryGetProperty("study", out var inner) ? inner : root;
        if (study.ValueKind != JsonValueKind.Object)
        {
            throw new InvalidInputException($"{source}: 'study' is not an object; give one such as {{\"gain-db\": [20, 7.96]}}");
        }

        // A setting beside the study, not in it, would otherwise be passed over.
        if (
            inner.ValueKind != JsonValueKind.Undefined
            && root.EnumerateObject().Select(entry => entry.Name).Except(["format_version", "nomaber_version", "study", "results"]).FirstOrDefault()
                is { } stray
        )
        {
            throw new InvalidInputException(
                $"{source}: {Text.Quote(stray)} stands beside 'study'; put settings inside it, and leave out anything else"
            );
        }

        var settings = new SettingSet();
        foreach (var entry in study.EnumerateObject().OrderBy(entry => !Versions.IsKey(entry.Name)))
        {
            if (Versions.IsKey(entry.Name))
            {
                Versions.Check(source, entry.Value.ToString());
            }
            else
            {
                settings.Add(entry.Name, [.. Items(entry.Value)], SettingKey.OfStudy, origin);
            }
        }

        return settings;
    }

    private static IEnumerable<string> Items(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Array => value.EnumerateArray().SelectMany(Items),
            JsonValueKind.Object => value.EnumerateObject().Select(entry => $"{entry.Name}={string.Join(',', Items(entry.Value))}"),
            JsonValueKind.String => [value.GetString()!],
            _ => [value.GetRawText()],
        };

    /// <summary>Half a surrogate pair parses, and throws only when it is read; so everything is read once here.</summary>
    private static void RejectBrokenText(JsonElement root) => _ = Items(root).Count(item => item.Length > 0);
}
