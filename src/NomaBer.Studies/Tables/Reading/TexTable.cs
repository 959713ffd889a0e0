using System.Text.RegularExpressions;

namespace NomaBer.Studies;

/// <summary>The rows of a LaTeX table, with or without the document around it.</summary>
internal static partial class TexTable
{
    /// <summary>The table; null for text that has none.</summary>
    public static DataFile? Read(string path, string text)
    {
        if (text.Split('\n').Count(line => line.Contains('&') && !TextLines.IsComment(line)) < 2 || !text.Contains(@"\\", StringComparison.Ordinal))
        {
            return null;
        }

        List<SheetLine> lines = [];
        int number = 1;
        foreach (string row in RowEndPattern().Split(WithoutComments(text), (2 * DataFile.MostValues) + 1))
        {
            int start = Math.Max(0, row.IndexOf('&'));
            string[] cells = row.Length > 100 * DataFile.MostSeries ? throw Sheet.TooLarge(path) : [.. row.Split('&').SelectMany(CellsOf)];

            // Rows that share a line are numbered on from it, so that each has a number of its own.
            lines.Add(new(Math.Max(number + row.AsSpan(0, start).Count('\n'), lines.Count > 0 ? lines[^1].Number + 1 : 1), cells));
            number += row.AsSpan().Count('\n');
            if (!row.Contains('&'))
            {
                lines.RemoveAt(lines.Count - 1);
            }
        }

        return Sheet.Find(path, lines, "line").ToData(path, "a LaTeX table");
    }

    public static string WithoutComments(string text) => CommentPattern().Replace(text, "");

    /// <summary>The words and numbers that some markup prints.</summary>
    public static string Plain(string markup)
    {
        string text = LayoutPattern().Replace(markup, "").Replace(@"\times", "×").Replace(@"\cdot", "×").Replace(@"\%", "%").Replace(@"\_", " ");
        text = MarkupPattern().Replace(text.Replace("--", "-").Replace('~', ' '), "");
        return string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>A cell, and an empty one for each further column that it spans.</summary>
    private static IEnumerable<string> CellsOf(string markup)
    {
        var span = SpanPattern().Match(markup);
        int more = span.Success ? Math.Max(0, (int)Numbers.ParseWhole(span.Groups[1].Value) - 1) : 0;
        return Enumerable.Repeat("", more).Prepend(Plain(markup));
    }

    [GeneratedRegex(@"(?<!\\)%.*")]
    private static partial Regex CommentPattern();

    /// <summary>The end of a row, or the start of a table with its columns' layout.</summary>
    [GeneratedRegex(@"\\\\(?:\[[-.0-9a-z]{1,20}\])?|\\tabularnewline|\\(?:begin|end)\{(?:tabular|longtable|array)[*x]?\}(?:\[\w\])?(?:\{(?:[^{}\n]|\{[^{}\n]{0,99}\}){0,999}\}){0,2}")]
    private static partial Regex RowEndPattern();

    [GeneratedRegex(@"\\multicolumn\{([0-9]{1,2})\}")]
    private static partial Regex SpanPattern();

    /// <summary>Commands whose first arguments print nothing.</summary>
    [GeneratedRegex(@"\\multi(?:column|row)(?:\{[^{}]{0,99}\}){2}|\\(?:cline|cmidrule|rowcolor|cellcolor|textcolor|color|phantom)(?:[(\[]\w{0,9}[)\]])?\{[^{}]{0,99}\}")]
    private static partial Regex LayoutPattern();

    [GeneratedRegex(@"\\[A-Za-z]+|\\.|[${}]")]
    private static partial Regex MarkupPattern();
}
