namespace NomaBer.Studies;

/// <summary>The rows of a table that belong to the study, where it holds the curves of several schemes.</summary>
internal static class RowChoice
{
    /// <summary>
    /// The rows to read for a curve. It tells what it leaves out, by the series that decides. Labels that say nothing are taken for runs,
    /// and pooled, with what to say if those differ.
    /// </summary>
    public static List<int> Of(
        string path, CurveLayout layout, CurveLayout.Track curve, StudyWords words, Action<Field, string> tell, Action<Pooled> pool)
    {
        var beside = layout.Fields.FindAll(field => field.Length == curve.Values.Length);
        var users = layout.Beside(curve, "user");
        List<int> rows = [.. Enumerable.Range(0, curve.Values.Length)];
        if (layout.Beside(curve, "status") is { } status
            && rows.FindAll(row => !Names.Match("approximate", status.At(row))) is { Count: > 0 } sure && sure.Count < rows.Count)
        {
            tell(status, Invariant($"marks {rows.Count - sure.Count} row(s) as approximate, which are left out"));
            rows = sure;
        }

        // A user's label may name a scheme too, as "OMA far" does.
        var clashes = rows.Select(row => users?.At(row) ?? "").Distinct().Take(4 * Limits.Users).ToDictionary(label => label, label => words.Weigh(label).Clashes);
        if (users is not null && clashes.ContainsValue(0) && rows.RemoveAll(row => clashes.GetValueOrDefault(users.At(row)) > 0) is > 0 and var others)
        {
            tell(users, Invariant($"names the user; {others} row(s) of other schemes are left out"));
        }

        foreach (var field in beside.Where(field => field.Role == Column.Scheme).Concat(beside.Where(field => field.Role == Column.Unknown)))
        {
            string[] cells = FilledDown(field);
            var labels = rows.Select(row => cells[row]).Distinct().ToList();
            bool repeats = curve.Axis is { } axis && rows.DistinctBy(row => (axis.At(row), users?.At(row))).Count() < rows.Count;
            bool splits = field.Role == Column.Scheme
                ? field.Series.Numbers.Length == 0 || labels.Count < rows.Count || SweepTarget.OfColumn(field.Series.Name) is not null
                : labels.Count * 2 <= rows.Count && (repeats || labels.Exists(label => words.Weigh(label) != default));
            if (labels is [var only])
            {
                words.Pass(only);
            }

            // Our own methods all give the same curve.
            if (labels.Count < 2 || !splits || labels.TrueForAll(MethodSettings.MethodNames.Contains))
            {
                continue;
            }

            if (words.Choose(labels, field) is not { } chosen)
            {
                bool areRuns = NamesRuns($"{field.Series.Name} {labels[0]}");
                bool mayPool = repeats && field.Role == Column.Unknown && labels.TrueForAll(label => words.Weigh(label) == default);
                pool(mayPool ? new(labels, areRuns, Undecided(path, field, labels)) : throw Undecided(path, field, labels));
                tell(field, Invariant($"tells {labels.Count} runs apart, which are pooled"));
                continue;
            }

            int before = rows.Count;
            rows = rows.FindAll(row => cells[row] == chosen);
            tell(field, Invariant($"tells the curves apart: the rows of {Text.Quote(chosen)} are read, and {before - rows.Count} others are left out"));
        }

        return rows;
    }

    public static bool NamesRuns(string words) => new Heading(words).Has("runs?|repeats?|repetition|rep|trial|realization|realisation|iteration|iter|seed");

    /// <summary>A label that stands only in the first of its rows holds until the next.</summary>
    private static string[] FilledDown(Field field)
    {
        string last = "";
        return Array.ConvertAll(field.Series.Cells, cell => last = cell == "" ? last : cell);
    }

    private static InvalidInputException Undecided(string path, Field field, List<string> labels) =>
        new(Names.Match("position", field.Series.Name)
            ? $"{path} gives rates by position, and a check is of each user's total; give a file without them"
            : $"{path}: {field.Title} varies, with {string.Join(", ", labels.Take(4).Select(Text.Quote))}{(labels.Count > 4 ? " and more" : "")}, and a check is of one curve; "
                + $"choose one, as with --curve-select {Shell.Quote(Text.OneLine(labels[0]).Replace(",", "", StringComparison.Ordinal))}");

    /// <summary>Labels whose rows were taken together, whether a word says that they are runs, and the refusal if chance does not explain their gaps.</summary>
    internal sealed record Pooled(List<string> Labels, bool AreRuns, InvalidInputException IfTheyDiffer);
}
