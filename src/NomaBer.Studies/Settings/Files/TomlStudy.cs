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
        string Place(KeyValueSyntax entry) => Invariant($"{path} line {entry.Span.Start.Line + 1}");
        List<Entry> top = [.. document.KeyValues.Select(entry => new Entry(Name(entry.Key!), entry.Value!, Place(entry)))];
        List<List<Entry>> cases = [];
        foreach (var table in document.Tables)
        {
            string[] name = Name(table.Name!).Split('.', 2);
            bool isCase = CaseSetting.Singular(name[0]) == CaseSetting.Key;
            if (isCase && (name.Length == 1 || cases.Count == 0))
            {
                cases.Add([]);
            }

            string prefix = string.Concat(name.Skip(isCase ? 1 : 0).Select(part => part + "."));
            (isCase ? cases[^1] : top).AddRange(table.Items.Select(entry => new Entry(prefix + Name(entry.Key!), entry.Value!, Place(entry))));
        }

        // The version comes first: a newer file may well hold keys that this release does not know.
        foreach (var version in top.Where(entry => Versions.IsKey(entry.Name)))
        {
            Versions.Check(path, string.Join(',', Items(version.Value, version.Place)));
        }

        var inline = top.FindAll(entry =>
            CaseSetting.Singular(entry.Name) == CaseSetting.Key && entry.Value is ArraySyntax list && list.Items.All(item => item.Value is InlineTableSyntax));
        cases.AddRange(
            from entry in inline
            from item in ((ArraySyntax)entry.Value).Items
            select ((InlineTableSyntax)item.Value!).Items.Select(each => new Entry(Name(each.KeyValue!.Key!), each.KeyValue.Value!, entry.Place)).ToList());
        var settings = Gather(top.Except(inline).Where(entry => !Versions.IsKey(entry.Name)), StudySettings.WithDesign);
        if (cases.Count > 0)
        {
            settings.Add(CaseSetting.Key, [.. cases.Select(AsJson)], StudySettings.WithDesign, path);
        }

        return settings.Keys.Any()
            ? settings
            : throw new InvalidInputException($"{path} holds no settings; write lines such as gain-db = [20, 7.96]");
    }

    /// <summary>A study as TOML. TOML spells its numbers, strings and arrays as JSON does, and its cases as inline tables.</summary>
    public static string Write(JsonObject study)
    {
        static string Value(JsonNode? node) =>
            node switch
            {
                JsonArray array => $"[{string.Join(", ", array.Select(Value))}]",
                JsonObject table => $"{{ {string.Join(", ", table.Select(entry => $"{entry.Key} = {Value(entry.Value)}"))} }}",
                JsonValue value when value.TryGetValue(out string? text) => $"\"{string.Concat(text.Select(Escaped))}\"",
                _ => node!.ToJsonString(),
            };

        return Invariant($"{Versions.Key} = {Versions.Format}\n") + string.Concat(study.Select(entry => $"{entry.Key} = {Value(entry.Value)}\n"));
    }

    private static SettingSet Gather(IEnumerable<Entry> entries, IReadOnlyList<Setting> allowed)
    {
        const string Swept = "sweep.";
        var settings = new SettingSet();
        var bySweep = entries.ToLookup(entry => entry.Name.StartsWith(Swept, StringComparison.Ordinal));
        foreach (var (name, value, place) in bySweep[false])
        {
            settings.Add(name, [.. Items(value, place)], allowed, place);
        }

        if (bySweep[true].FirstOrDefault() is { } first)
        {
            settings.Add("sweep", [.. bySweep[true].Select(entry => SweepOf(entry.Name[Swept.Length..], entry.Value, entry.Place))], allowed, first.Place);
        }

        return settings;
    }

    /// <summary>Lists within a sweep's list keep their brackets, so that they are refused and not run together.</summary>
    private static string SweepOf(string name, ValueSyntax value, string place)
    {
        var values = value is ArraySyntax { Items.ChildrenCount: > 1 } list && list.Items.All(item => item.Value is ArraySyntax)
            ? list.Items.Select(item => $"[{string.Join(' ', Items(item.Value!, place))}]")
            : Items(value, place);
        return $"{name}={string.Join(',', values)}";
    }

    private static string AsJson(List<Entry> entries)
    {
        var own = Gather(entries, [new Setting<string>(CaseSetting.NameKey, Shapes.Words("TEXT"), ""), .. StudySettings.WithDesign]);
        JsonNode List(string key) => new JsonArray([.. own.Items(key).Select(item => (JsonNode)item)]);
        return new JsonObject(own.Keys.Select(key => KeyValuePair.Create(key, (JsonNode?)List(key)))).ToJsonString();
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
            InlineTableSyntax table => table.Items.Select(item => SweepOf(Name(item.KeyValue!.Key!), item.KeyValue.Value!, place)),
            _ => throw new InvalidInputException(
                $"{place}: {Text.Quote(value.ToString().Trim())} reads as a date or a time; put a range in quotes, as in \"0:2:40\""
            ),
        };

    private sealed record Entry(string Name, ValueSyntax Value, string Place);
}
