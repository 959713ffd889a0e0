using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace NomaBer.Studies;

/// <summary>The curves in any JSON: arrays by name, lists of records, records by their SNR, and a record on each line.</summary>
internal sealed partial class JsonCurves(NamedArrays arrays)
{
    private readonly HashSet<string> seenKeys = [];

    /// <summary>Null for text that only begins as JSON does.</summary>
    public static DataFile? Read(string path, string text, int users)
    {
        bool hasObjects = JsonFile.LooksLikeJson(text.TrimStart().TrimStart('['));
        if (!hasObjects && !text.AsSpan().TrimStart().StartsWith('['))
        {
            return null;
        }

        List<JsonElement> roots = [];
        try
        {
            // Python writes NaN and Infinity, which JSON lacks.
            byte[] bytes = Encoding.UTF8.GetBytes(NotFinitePattern().Replace(text, "null"));
            var reader = new Utf8JsonReader(bytes, new() { AllowMultipleValues = hasObjects, AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            while (reader.Read())
            {
                roots.Add(roots.Count < DataFile.MostValues ? JsonElement.ParseValue(ref reader) : throw Sheet.TooLarge(path));
            }
        }
        catch (JsonException error)
        {
            return hasObjects ? throw new InvalidInputException(Invariant($"{path} is not valid JSON, from line {error.LineNumber + 1}; save it again")) : null;
        }

        var arrays = new NamedArrays(path, users);
        return JsonFile.ReadingText(path, () =>
        {
            if (roots is [var root])
            {
                new JsonCurves(arrays).Walk("", root);
            }
            else
            {
                new JsonCurves(arrays).AddRecords("", roots, null);
            }

            return arrays.ToData("JSON");
        });
    }

    private static string Join(string outer, string inner) => outer == "" ? inner : $"{outer}.{inner}"[Math.Max(0, outer.Length + inner.Length - 199)..];

    private static bool IsPlain(JsonElement value) => value.ValueKind is not (JsonValueKind.Object or JsonValueKind.Array);

    private static string CellOf(JsonElement value) => value.ValueKind == JsonValueKind.String ? Text.OneLine(value.GetString()!) : value.GetRawText();

    /// <summary>The shape and the cells, by rows, of lists of equal lists; null for anything else.</summary>
    private static (long[] Shape, List<string> Cells)? Rectangle(JsonElement value)
    {
        if (value.ValueKind != JsonValueKind.Array)
        {
            return IsPlain(value) ? ([], [CellOf(value)]) : null;
        }

        var parts = value.EnumerateArray().Select(Rectangle).ToList();
        return parts is [var (shape, _), ..] && parts.TrueForAll(part => part?.Shape.SequenceEqual(shape) == true)
            ? ([parts.Count, .. shape], [.. parts.SelectMany(part => part!.Value.Cells)])
            : null;
    }

    /// <summary>A record's values, each named by its path.</summary>
    private static IEnumerable<(string Name, JsonElement Value)> Leaves(string name, JsonElement value) =>
        value.ValueKind == JsonValueKind.Object ? value.EnumerateObject().SelectMany(entry => Leaves(Join(name, entry.Name), entry.Value)) : [(name, value)];

    private void Walk(string name, JsonElement value)
    {
        if (Rectangle(value) is var (shape, cells))
        {
            Add(name == "" ? "array" : name, shape, cells);
        }
        else if (value.ValueKind == JsonValueKind.Array && value.EnumerateArray().All(item => item.ValueKind == JsonValueKind.Object))
        {
            AddRecords(name, [.. value.EnumerateArray()], null);
        }
        else if (value.ValueKind == JsonValueKind.Array)
        {
            value.EnumerateArray().Take(DataFile.MostSeries).Index().ToList().ForEach(item => Walk(Invariant($"{name} {item.Index + 1}"), item.Item));
        }
        else
        {
            WalkObject(name, value);
        }
    }

    private void WalkObject(string name, JsonElement value)
    {
        var entries = value.EnumerateObject().ToList();
        bool areNumbered = entries.Count > 1 && entries.TrueForAll(entry => Cell.Number(entry.Name) is not null);
        bool areUsers = areNumbered && entries.Count <= Limits.Users && entries.TrueForAll(entry => Cell.Number(entry.Name) - Cell.Number(entries[0].Name) == entries.IndexOf(entry))
            && entries.TrueForAll(entry => Leaves("", entry.Value).Any(leaf => leaf.Value.ValueKind == JsonValueKind.Array && leaf.Value.GetArrayLength() > entries.Count));
        if (areNumbered && !areUsers)
        {
            AddRecords(name, entries.ConvertAll(entry => entry.Value), entries.ConvertAll(entry => entry.Name));
        }
        else if (value.TryGetProperty("columns", out var header) && value.TryGetProperty("data", out var data)
            && (Rectangle(header), Rectangle(data)) is (([var width], var names), ([var rows, var columns], var cells)) && width == columns)
        {
            // What pandas calls the orientation split.
            names.Index().ToList().ForEach(column => Add(column.Item, [rows], cells.Where((_, index) => index % width == column.Index)));
        }
        else
        {
            entries.ForEach(entry => Walk(Join(name, areUsers ? $"user {entry.Name}" : entry.Name), entry.Value));
        }
    }

    /// <summary>A record with an SNR of its own is a row, and its lists are by user. Any other is a curve, whose single values label its rows.</summary>
    private void AddRecords(string name, List<JsonElement> records, List<string>? keys)
    {
        OrderedDictionary<string, List<string>> columns = [];
        int rows = 0;
        foreach (var (index, record) in records.Index().TakeWhile(_ => (double)rows * columns.Count <= 5 * DataFile.MostValues))
        {
            var values = (from leaf in Leaves(keys is null ? "" : name, record).Take(DataFile.MostSeries)
                          let array = Rectangle(leaf.Value)
                          where array?.Shape.Length <= 1
                          select (leaf.Name, array!.Value.Cells, IsList: array.Value.Shape.Length == 1)).ToList();
            bool isRow = keys is not null || values.Exists(value => !value.IsList && SnrPattern().IsMatch(value.Name) && Cell.Number(value.Cells[0]) is not null);
            int length = isRow ? 1 : values.Select(value => value.Cells.Count).DefaultIfEmpty(1).Max();
            void Put(string column, IEnumerable<string> cells)
            {
                var filled = columns.TryGetValue(column, out var known) ? known : columns[column] = [];
                filled.AddRange(filled.Count <= rows ? [.. Enumerable.Repeat("", rows - filled.Count), .. cells] : []);
            }

            foreach (var (column, cells, isList) in values.TakeWhile(_ => (double)(rows + length) * columns.Count <= 10 * DataFile.MostValues))
            {
                var parts = isRow && isList ? cells.Take(2 * Limits.Users).Select((cell, user) => (Invariant($"{column} {user + 1}"), (List<string>)[cell]))
                    : !isList || cells.Count == length ? [(column, isList ? cells : [.. Enumerable.Repeat(cells[0], length)])]
                    : [];
                parts.ToList().ForEach(part => Put(part.Item1, part.Item2));
            }

            rows += length;
        }

        // Every entry of a nested dictionary has the same keys, which are given once.
        bool repeatsKeys = keys is null || !seenKeys.Add(string.Join('\n', keys));
        foreach (var (column, cells) in columns.Prepend(new("key", repeatsKeys ? [] : keys!)).Where(column => column.Value.Count > 0))
        {
            Add(column, [rows], cells.Concat(Enumerable.Repeat("", rows)).Take(rows));
        }
    }

    private void Add(string name, long[] shape, IEnumerable<string> cells)
    {
        if (arrays.Admits(name, shape))
        {
            arrays.Add(name, shape, [.. cells], byRows: true);
        }
    }

    [GeneratedRegex(@"(?<=[\[,:]\s*)(NaN|-?Infinity)(?=\s*[,\]}])")]
    private static partial Regex NotFinitePattern();

    [GeneratedRegex("snr|e[bs]_?n|dbm", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SnrPattern();
}
