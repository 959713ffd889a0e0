using System.Globalization;
using System.Text.Json.Nodes;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace NomaBer.Studies;

/// <summary>Study files in TOML, whose keys are the option names.</summary>
internal static class TomlStudy
{
    /// <summary>In bytes. A real study takes a thousandth of this, and the parser needs hundreds of bytes for each value.</summary>
    public const int LargestFile = 1 << 20;

    // The values, lines and brackets that a file may have: enough for the longest list, with a value on each line.
    private const int MostParts = (2 * Numbers.MostPoints) + 10_000;

    public static InvalidInputException TooLarge(string path) =>
        new(
            Invariant($"{path} is past the limit of {LargestFile >> 20} MB or {Numbers.MostPoints} values for a study file; ")
                + "write long lists as ranges, such as \"0:2:40\""
        );

    public static SettingSet Read(string path, string text)
    {
        if (text.Length > LargestFile || text.Count(letter => letter is ',' or '\n' or '[' or '{' or '=') > MostParts)
        {
            throw TooLarge(path);
        }

        var document = Parse(path, text);
        var (settings, sweeps) = (new SettingSet(), new List<(string Text, string Place)>());
        var entries = document
            .KeyValues.Select(entry => (Name: Name(entry.Key!), Entry: entry))
            .Concat(
                document.Tables.SelectMany(table => table.Items.Select(entry => (Name: $"{Name(table.Name!)}.{Name(entry.Key!)}", Entry: entry)))
            );

        // The version comes first: a newer file may well hold keys that this release does not know.
        foreach (var (name, entry) in entries.OrderBy(entry => !Versions.IsKey(entry.Name)))
        {
            string place = Invariant($"{path} line {entry.Span.Start.Line + 1}");
            string[] items = [.. Items(entry.Value!, place)];
            if (Versions.IsKey(name))
            {
                Versions.Check(path, string.Join(',', items));
            }
            else if (name.StartsWith("sweep.", StringComparison.Ordinal))
            {
                sweeps.Add(($"{name["sweep.".Length..]}={string.Join(',', items)}", place));
            }
            else
            {
                settings.Add(name, items, StudySettings.OfFile, place);
            }
        }

        if (sweeps.Count > 0)
        {
            settings.Add("sweep", [.. sweeps.Select(sweep => sweep.Text)], StudySettings.OfFile, sweeps[0].Place);
        }

        return settings.Keys.Any()
            ? settings
            : throw new InvalidInputException($"{path} holds no settings; write lines such as gain-db = [20, 7.96]");
    }

    /// <summary>A study as TOML. Its values are numbers, strings and flat arrays, which TOML spells as JSON does.</summary>
    public static string Write(JsonObject study)
    {
        static string Value(JsonNode? node) =>
            node switch
            {
                JsonArray array => $"[{string.Join(", ", array.Select(Value))}]",
                JsonValue value when value.TryGetValue(out string? text) => $"\"{string.Concat(text.Select(Escaped))}\"",
                _ => node!.ToJsonString(),
            };

        return Invariant($"{Versions.Key} = {Versions.Format}\n") + string.Concat(study.Select(entry => $"{entry.Key} = {Value(entry.Value)}\n"));
    }

    /// <summary>Besides what TOML itself needs escaped, the letters that reading a file drops or takes for spaces and line ends.</summary>
    private static string Escaped(char letter) =>
        letter is '"' or '\\' ? $"\\{letter}"
        : char.IsControl(letter) || letter is '\u00A0' or '\u2028' or '\u2029' or '\uFEFF' ? Invariant($"\\u{(int)letter:X4}")
        : letter.ToString();

    private static DocumentSyntax Parse(string path, string text)
    {
        try
        {
            // No-break spaces come with text copied from a web page.
            var document = SyntaxParser.Parse(text.Replace('\u00A0', ' ') + "\n", path, validate: true);
            if (document.Diagnostics.FirstOrDefault(diagnostic => diagnostic.Kind == DiagnosticMessageKind.Error) is not { } fault)
            {
                return document;
            }

            string line = text.Split('\n').ElementAtOrDefault(fault.Span.Start.Line) ?? "";
            throw new InvalidInputException(
                Invariant(
                    $"{path} line {fault.Span.Start.Line + 1}: {Text.Quote(line.Trim())} is not valid TOML ({Text.Quote(fault.Message)[1..^1]}); write each key once as key = value, with text and ranges in straight quotes and lists in [ ]"
                )
            );
        }
        catch (Tomlyn.TomlException error)
        {
            throw new InvalidInputException($"{path} is not valid TOML ({Text.Quote(error.Message)}); write lines such as gain-db = [20, 7.96]");
        }
    }

    private static string Name(KeySyntax key) =>
        string.Join(
            '.',
            key.DotKeys.Select(part => part.Key)
                .Prepend(key.Key)
                .Select(part =>
                    part switch
                    {
                        BareKeySyntax bare => bare.Key!.Text,
                        StringValueSyntax quoted => quoted.Value,
                        _ => "",
                    }
                )
        );

    private static IEnumerable<string> Items(ValueSyntax value, string place) =>
        value switch
        {
            StringValueSyntax text => [text.Value ?? ""],
            IntegerValueSyntax whole => [whole.Value.ToString(CultureInfo.InvariantCulture)],
            FloatValueSyntax number => [Numbers.Format(number.Value)],
            BooleanValueSyntax flag => [flag.Value ? "true" : "false"],
            ArraySyntax array => array.Items.SelectMany(item => Items(item.Value!, place)),
            InlineTableSyntax table => table.Items.Select(item =>
                $"{Name(item.KeyValue!.Key!)}={string.Join(',', Items(item.KeyValue.Value!, place))}"
            ),
            _ => throw new InvalidInputException(
                $"{place}: {Text.Quote(value.ToString().Trim())} reads as a date or a time; put a range in quotes, as in \"0:2:40\""
            ),
        };
}
