using System.Text.RegularExpressions;

namespace NomaBer.Studies;

/// <summary>What a script printed: a line of <c>name = value</c> for each point, or whole arrays by name.</summary>
internal static partial class PrintedText
{
    /// <summary>The series; null unless most of the text's numbers have a name.</summary>
    public static DataFile? Read(string path, string text, int users)
    {
        text = WrapperPattern().Replace(NoisePattern().Replace(OddSpacePattern().Replace(Text.PlainDashes(text), " "), ""), "$1");
        text = DecimalPointPattern().IsMatch(text) ? text : DecimalCommaPattern().Replace(text, ".");
        text = UnsignedLinePattern().Replace(text, line => UnsignedGapPattern().Replace(line.Value, " = "));
        text = SentencePattern().Replace(text, word => word.Value == " is " ? " = " : ", ");
        var (found, rest) = Assignments.In(text);
        int loose = Assignments.CountNumbers(rest);
        if (found.Where(pair => pair.HasSign).Sum(pair => pair.Cells.Length) <= Math.Max(1, Assignments.CountNumbers(RatioPattern().Replace(rest, ""))))
        {
            return null;
        }

        bool isByPoint = found.Where(pair => pair.Cells.Length == 1).CountBy(pair => pair.Name).Any(name => name.Value > 1);
        var data = isByPoint || found.TrueForAll(pair => pair.Cells.Length == 1)
            ? ByPoint(path, Assignments.In(UserPattern().Replace(text, "user = $1, ")).Found, isByPoint)
            : ByArray(path, found, users);
        data.LeftOut.AddRange(loose > 0 ? [Invariant($"{loose} number(s) with no name")] : []);
        return data;
    }

    private static DataFile ByArray(string path, List<Assignment> found, int users)
    {
        var arrays = new NamedArrays(path, users);
        foreach (var (name, line, rows) in found)
        {
            long[] shape = [rows.Length, rows.FirstOrDefault()?.Length ?? 0];
            if (Array.Exists(rows, row => row.Length != shape[1]))
            {
                throw new InvalidInputException(Invariant(
                    $"{path} line {line}: the rows of {Text.Quote(name)} differ in length; give each as many values, with NaN for one that is missing"));
            }

            if (arrays.Admits(name, shape))
            {
                arrays.Add(name, shape, [.. rows.SelectMany(row => row)], byRows: true);
            }
        }

        return arrays.ToData("printed arrays");
    }

    /// <summary>A name that comes again starts a new point, which keeps the values that came before that name.</summary>
    private static DataFile ByPoint(string path, List<Assignment> found, bool hasSeveral)
    {
        var once = found.CountBy(pair => pair.Name).Where(name => hasSeveral && name.Value == 1).Select(name => name.Key).ToHashSet();
        var kept = found.FindAll(pair => !once.Contains(pair.Name));
        var widths = kept.GroupBy(pair => pair.Name).ToDictionary(name => name.Key, name => name.Max(pair => pair.Cells.Length));
        if (widths.Values.Sum() > 4 * Limits.Users || kept.Count > DataFile.MostValues)
        {
            throw new InvalidInputException($"{path} prints too many values to tell a curve among them; keep only the lines with the SNRs and the rates");
        }

        List<List<Assignment>> points = [[]];
        foreach (var pair in kept)
        {
            if (pair.Cells.Length != widths[pair.Name])
            {
                throw new InvalidInputException(Invariant(
                    $"{path} line {pair.Line}: {Text.Quote(pair.Name)} has {pair.Cells.Length} value(s) here and {widths[pair.Name]} elsewhere; print as many each time"));
            }

            int earlier = points[^1].FindIndex(other => other.Name == pair.Name);
            points.AddRange(earlier < 0 ? [] : [points[^1][..earlier]]);
            points[^1].Add(pair);
        }

        // A line that has lost its SNR would take the one before it.
        var shared = points.Where(point => point.Count > 0).GroupBy(point => point[0]).Select(group => group.ToList()).ToList();
        var usual = shared.CountBy(group => group.Count).FirstOrDefault(size => size.Value * 2 > shared.Count);
        if (shared.Find(group => group.Count > usual.Key) is { } longer && usual.Key > 0)
        {
            throw new InvalidInputException(Invariant(
                $"{path} line {longer[usual.Key][^1].Line} has values but no {Text.Quote(longer[0][0].Name)} of its own; print every point alike"));
        }

        Series Of(string name, int index)
        {
            string[] cells = [.. points.Select(point => point.Find(pair => pair.Name == name)?.Cells[index] ?? "")];
            var series = Series.Named(widths[name] == 1 ? name : Invariant($"{name} {index + 1}"), cells);
            return series with { Place = point => Invariant($"line {(points[point].Find(pair => pair.Name == name) ?? points[point][^1]).Line}") };
        }

        return new(
            "printed lines",
            [.. widths.SelectMany(name => Enumerable.Range(0, name.Value).Select(index => Of(name.Key, index)))],
            [.. once.Select(name => $"{Text.Quote(name)}, which is printed once")]);
    }

    /// <summary>Comments, and times of day at the start of a line.</summary>
    [GeneratedRegex(@"^(?>[ \t]*)(?:[#%].*|\[?(?:[0-9-]{10}[ T])?[0-9]{2}:[0-9]{2}:[0-9]{2}[0-9.,]*\]?)|(?<=;)(?>[ \t]*)%.*|[ \t]#.*", RegexOptions.Multiline)]
    private static partial Regex NoisePattern();

    /// <summary>A line in which names and numbers take turns, as in "SNR 10 dB | BER 0.01".</summary>
    [GeneratedRegex(@"^(?![ \t]*Columns? )(?>[ \t|]*[A-Za-z][\w/]{0,40}[ \t]+-?[0-9][0-9.]*(?:[eE][-+]?[0-9]+)?(?: ?dBm?)?(?![\w.])[ \t,;|]*){2,40}$", RegexOptions.Multiline)]
    private static partial Regex UnsignedLinePattern();

    [GeneratedRegex(@"(?<=[A-Za-z][\w/]{0,40})[ \t]+(?=-?[0-9])")]
    private static partial Regex UnsignedGapPattern();

    [GeneratedRegex(@" is (?=-?[0-9])|(?<=[0-9]) and (?=[A-Za-z])")]
    private static partial Regex SentencePattern();

    /// <summary>Errors over bits, or a run's number over their count, which often stand beside the values.</summary>
    [GeneratedRegex(@"(?<![0-9])[0-9]+ ?/ ?[0-9]+|\b(?:[Uu]ser|UE?) ?[0-9]{1,2}\b")]
    private static partial Regex RatioPattern();

    [GeneratedRegex(@"[\p{Zs}-[ ]]")]
    private static partial Regex OddSpacePattern();

    [GeneratedRegex(@"np\.(?:float|int)[0-9]+\(([^()]{1,40})\)")]
    private static partial Regex WrapperPattern();

    [GeneratedRegex(@"[0-9]\.[0-9]")]
    private static partial Regex DecimalPointPattern();

    [GeneratedRegex(@"(?<=[=:][ \t]{0,9}-?[0-9]{1,9}),(?=[0-9])")]
    private static partial Regex DecimalCommaPattern();

    /// <summary>A user's number before the values that are its own, as in "User 2: BER = 0.1".</summary>
    [GeneratedRegex(@"\b(?:user|ue?) ?([0-9]{1,2}) ?[:,-] *(?=[a-z]|[0-9]+ ?/)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UserPattern();
}
