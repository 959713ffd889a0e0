using System.Text.Json;

namespace NomaBer.Studies;

/// <summary>The outer object of a JSON file, as <see cref="DataTable"/> writes it. Its rows are passed on one by one, and not kept.</summary>
internal static class JsonFile
{
    /// <summary>The names that may stand beside the settings.</summary>
    public static readonly string[] OwnNames = ["format_version", "nomaber_version", "complete", "study", "results"];

    private const int MostEntries = 1000;

    public static bool LooksLikeJson(string text)
    {
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            if (line.Trim() is not ([] or ['/', '/', ..]))
            {
                return line.Trim()[0] == '{';
            }
        }

        return false;
    }

    /// <summary>Every entry but the rows, in order. The format version is checked as soon as it is met.</summary>
    public static List<(string Name, JsonElement Value)> Read(string source, Stream utf8, Action<JsonElement> takeRow)
    {
        InvalidInputException TooLarge() =>
            new(Invariant($"{source} has settings past the limit of {JsonReader.LargestValue >> 20} MB; write long lists as ranges, such as \"0:2:40\""));
        var reader = new JsonReader(utf8, TooLarge);
        List<(string, JsonElement)> entries = [];
        long size = 0;
        try
        {
            if (reader.ReadToken().Type != JsonTokenType.StartObject)
            {
                throw new InvalidInputException($"{source} is not a JSON object; give one such as {{\"study\": {{\"gain-db\": [20, 7.96]}}}}");
            }

            while (reader.ReadToken().Name is { } name)
            {
                if (name == "results")
                {
                    ReadRows(source, reader, takeRow);
                    continue;
                }

                var value = reader.ReadValue()!.Value;
                size += System.Runtime.InteropServices.JsonMarshal.GetRawUtf8Value(value).Length;
                entries.Add(size <= JsonReader.LargestValue && entries.Count < MostEntries ? (name, value) : throw TooLarge());
                if (name == "format_version")
                {
                    CheckVersion(source, value);
                }
            }

            // This finds anything that follows the object.
            reader.ReadToken();
            return entries;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw Invalid(source, (error as JsonException)?.LineNumber ?? 0);
        }
    }

    /// <summary>A null is a version not given.</summary>
    public static void CheckVersion(string source, JsonElement version)
    {
        if (version.ValueKind != JsonValueKind.Null)
        {
            Versions.Check(source, version.ToString());
        }
    }

    /// <summary>Runs something that reads the entries' text. Half a surrogate pair parses, and throws only then.</summary>
    public static T ReadingText<T>(string source, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidOperationException)
        {
            throw Invalid(source, 0);
        }
    }

    private static InvalidInputException Invalid(string source, long line) =>
        new(Invariant($"{source} is not valid JSON at line {line + 1}; mend it, or write it again"));

    private static void ReadRows(string source, JsonReader reader, Action<JsonElement> takeRow)
    {
        var type = reader.ReadToken().Type;
        if (type == JsonTokenType.StartObject)
        {
            throw new InvalidInputException($"{source}: 'results' is not a list of rows; give a file that nomaber ber --output wrote");
        }

        while (type == JsonTokenType.StartArray && reader.ReadValue() is { } row)
        {
            takeRow(row);
        }
    }
}
