using System.Text.RegularExpressions;

namespace NomaBer.Studies;

/// <summary>The curves of a pgfplots figure, as matlab2tikz and tikzplotlib write them: an x and a y series for each plot.</summary>
internal static partial class PgfPlotsFile
{
    /// <summary>The curves; null for text that has no plot with its data in it.</summary>
    public static DataFile? Read(string path, string text)
    {
        if (!text.Contains(@"\addplot", StringComparison.Ordinal) || text.Contains(@"\pgfplotstableread", StringComparison.Ordinal))
        {
            return null;
        }

        text = TexTable.WithoutComments(text);
        string[] plots = text.Split(@"\addplot", DataFile.MostSeries)[1..];
        Queue<string> legend = new(Legend(text));
        string across = Label(text, "xlabel") ?? "x";
        string? up = Label(text, "ylabel");
        List<Series> series = [];
        List<string> leftOut = [];
        foreach (var (index, plot) in plots.Index())
        {
            var start = DataPattern().Match(plot);
            bool isListed = !(start.Success ? plot[..start.Index] : plot).Contains("forget plot", StringComparison.Ordinal);
            string name = isListed && legend.TryDequeue(out string? entry) ? entry : "";
            string title = Invariant($"plot {index + 1} {(name == "" ? "" : Text.Quote(name))}").TrimEnd();
            if (!start.Success || PointsOf(path, title, plot, start) is not { Count: > 1 } points)
            {
                leftOut.Add($"{title}, which holds no curve");
                continue;
            }

            static string Place(int point) => Invariant($"point {point + 1}");
            series.Add(new(across, $"x of {title}", [.. points.Select(point => point.X)], Place));
            series.Add(new($"{up} {name}".Trim(), title, [.. points.Select(point => point.Y)], Place));
        }

        return new("a pgfplots figure", series, leftOut);
    }

    private static List<(string X, string Y)> PointsOf(string path, string title, string plot, Match start)
    {
        string options = start.Groups["options"].Value;
        string data = Braced(plot, start.Index + start.Length - 1)?.Trim()
            ?? throw new InvalidInputException($"{path}: {title} has no closing brace; mend it, or save the figure again");
        if (start.Groups["coordinates"].Success)
        {
            return [.. CoordinatePattern().Matches(data).Take(DataFile.MostValues).Select(point => (point.Groups[1].Value.Trim(), point.Groups[2].Value.Trim()))];
        }

        if (!data.Contains('\n') && !data.Contains(@"\\", StringComparison.Ordinal))
        {
            throw new InvalidInputException($"{path}: {title} takes its values from {Text.Quote(data)}; check that file instead");
        }

        if (options.Contains("expr", StringComparison.Ordinal))
        {
            throw new InvalidInputException($"{path}: {title} computes its values by an expression; give them as a plain table");
        }

        // The table's options may choose its columns, by name or by their place from 0.
        var columns = Sheet.Parse($"{path}: {title}", data.Replace(@"\\", "\n", StringComparison.Ordinal)).ToData($"{path}: {title}", "").Series;
        Series Chosen(string axis, int usual) =>
            (Label(options, axis), Cell.Number(Label(options, $"{axis} index") ?? "")) switch
            {
                ({ } name, _) => columns.Find(column => column.Name == name),
                (_, var index) => columns.ElementAtOrDefault((int?)index ?? usual),
            } ?? throw new InvalidInputException($"{path}: {title} has no column for its {axis}; mend it, or give the values as a plain table");
        return [.. Chosen("x", 0).Cells.Zip(Chosen("y", 1).Cells)];
    }

    /// <summary>The legend's entries, which go to the plots in turn.</summary>
    private static IEnumerable<string> Legend(string text) =>
        from command in LegendPattern().Matches(text).Take(DataFile.MostSeries)
        let entries = Braced(text, command.Index + command.Length - 1, most: 10_000) ?? ""
        from entry in command.Groups["single"].Success ? [entries] : EntryPattern().Matches(entries).Select(entry => entry.Value)
        select TexTable.Plain(entry);

    /// <summary>The value of a key, as in xlabel={Eb/N0 (dB)}; null where it has none.</summary>
    private static string? Label(string text, string key) =>
        Regex.Match(text, $@"(?<![\w/]|[a-z] ){key}\s*=\s*(\{{|[^,\]\n]*)") is not { Success: true } found ? null
        : TexTable.Plain(found.Groups[1].Value == "{" ? Braced(text, found.Groups[1].Index, most: 10_000) ?? "" : found.Groups[1].Value);

    /// <summary>What lies between the brace at a place and its partner; null if it has none.</summary>
    private static string? Braced(string text, int open, int most = int.MaxValue)
    {
        for (int index = open, depth = 0; index < text.Length && index - open < most; index++)
        {
            depth += text[index] == '{' ? 1 : text[index] == '}' ? -1 : 0;
            if (depth == 0)
            {
                return text[(open + 1)..index];
            }
        }

        return null;
    }

    [GeneratedRegex(@"\b((?<coordinates>coordinates)|table|file)\s*(\[(?<options>[^\]]{0,999})\]\s*)?\{", RegexOptions.ExplicitCapture)]
    private static partial Regex DataPattern();

    /// <summary>A point, and not the error bar that may follow it.</summary>
    [GeneratedRegex(@"(?<![-=]\s{0,9})\(([^(),]{1,99}),([^(),]{1,99})\)")]
    private static partial Regex CoordinatePattern();

    [GeneratedRegex(@"((?<single>\\addlegendentry(expanded)?)|\\legend|legend entries\s*=)\s*\{", RegexOptions.ExplicitCapture)]
    private static partial Regex LegendPattern();

    /// <summary>An entry of a list, which may be empty. A comma within braces is text.</summary>
    [GeneratedRegex(@"(?<=^|,)(?>\{[^{}]*\}|[^,])*")]
    private static partial Regex EntryPattern();
}
