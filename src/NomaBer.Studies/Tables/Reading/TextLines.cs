using System.Buffers;
using System.Text.RegularExpressions;

namespace NomaBer.Studies;

/// <summary>Splits a text table into lines and cells, whatever separates them.</summary>
internal static partial class TextLines
{
    private const char Spaces = ' ';
    private const int LinesToSniff = 400;
    private const int LettersToSniff = 4000;
    private const int MostLinesInACell = 8;

    private static readonly SearchValues<char> NumberLetters = SearchValues.Create("0123456789+-.eE");

    public static List<SheetLine> Of(string path, string text, bool isWordy)
    {
        var lines = JoinQuoted(text.Split('\n')).Where(line => !string.IsNullOrWhiteSpace(line.Text)).Take((2 * DataFile.MostValues) + 1).ToList();
        if (lines.Count > 2 * DataFile.MostValues || lines.Exists(line => line.Text.Length > 100 * DataFile.MostSeries))
        {
            throw Sheet.TooLarge(path);
        }

        char separator = Sniff([.. lines.Select(line => line.Text).Where(line => !IsComment(line)).Take(LinesToSniff)], isWordy) ?? '|';
        SheetLine Read((int Number, string Text) line)
        {
            string bare = IsComment(line.Text) ? line.Text.TrimStart(' ').TrimStart('#', '%', '!', '/') : line.Text;
            return new(line.Number, Split(bare, separator))
            {
                IsComment = IsComment(line.Text),
                Readings = separator != Spaces ? null
                    : () => [Split(bare, Spaces), WideGapPattern().Split(bare.Trim()), NameGapPattern().Split(bare.Trim()), Split(bare, ',')],
            };
        }

        return lines.ConvertAll(Read);
    }

    /// <summary>The same for a list of any length, a line and a cell at a time. Comments and empty cells are left out.</summary>
    public static IEnumerable<(int Number, string Text, IEnumerable<string> Cells)> OfList(IEnumerable<string> lines)
    {
        var kept = lines.Select((text, index) => (Number: index + 1, Text: text)).Where(line => !string.IsNullOrWhiteSpace(line.Text) && !IsComment(line.Text));
        string[] sample = [.. kept.Take(LinesToSniff).Select(line => line.Text[..Math.Min(line.Text.Length, LettersToSniff)])];
        char separator = Sniff(sample, isWordy: false) ?? Spaces;
        return kept.Select(line => (line.Number, line.Text, Cells(line.Text, separator)));
    }

    public static bool IsComment(ReadOnlySpan<char> line) =>
        line.TrimStart().TrimStart('"') is (['#' or '%' or '!', ..] or ['/', '/', ..]) && !SpreadsheetErrorPattern().IsMatch(line);

    /// <summary>Numbers the lines, and joins those that a quoted cell runs over.</summary>
    private static IEnumerable<(int Number, string Text)> JoinQuoted(string[] lines)
    {
        static bool IsOpen(string line) => line.AsSpan().Count('"') % 2 == 1;
        for (int index = 0; index < lines.Length; index++)
        {
            bool opensCell = IsOpen(lines[index]) && lines[index][..lines[index].LastIndexOf('"')].TrimEnd(' ') is "" or [.., ',' or ';' or '\t'];
            int last = opensCell ? Array.FindIndex(lines, index + 1, Math.Min(MostLinesInACell, lines.Length - index - 1), IsOpen) : -1;
            yield return (index + 1, last < 0 ? lines[index] : string.Join(' ', lines[index..(last + 1)]));
            index = Math.Max(index, last);
        }
    }

    /// <summary>A bar, semicolon or tab wins where it makes rows of numbers, since commas beside one are decimal. Null where none does.</summary>
    private static char? Sniff(string[] sample, bool isWordy)
    {
        int Score(char separator) =>
            sample
                .Select(line => Split(line, separator))
                .Where(cells => Sheet.IsData(cells, isWordy, separator == Spaces))
                .Sum(cells => 100 * cells.Count(cell => Cell.Number(cell) is not null) / cells.Count(cell => !Cell.IsMissing(cell)));
        static double Handicap(char separator) => separator switch { ',' or Spaces => 1, '\t' => 0.9, _ => 0.5 };
        var scores = "|;\t, ".Select(separator => (Separator: separator, Score: Score(separator))).ToList();
        int best = scores.Max(entry => entry.Score);
        return best == 0 ? null : scores.First(entry => entry.Score >= best * Handicap(entry.Separator)).Separator;
    }

    private static string[] Split(string line, char separator) => [.. SplitAll(line, separator)];

    /// <summary>Most lines of a long list are one bare number.</summary>
    private static IEnumerable<string> Cells(string line, char separator) =>
        line.AsSpan().Trim().ContainsAnyExcept(NumberLetters) ? SplitAll(line, separator).Where(cell => cell != "") : [line.Trim()];

    private static IEnumerable<string> SplitAll(string line, char separator)
    {
        line = TrailingCommentPattern().Replace(line, "");

        // Python prints a row of numbers in brackets.
        line = BracketedPattern().Match(line) is { Success: true } inner ? inner.Groups[1].Value : line;
        for (var word = separator == Spaces ? WordPattern().Match(line) : Match.Empty; word.Success; word = word.NextMatch())
        {
            yield return word.Value.Trim('"');
        }

        // A separator inside quotes is text.
        bool quoted = false;
        for (int start = 0, i = 0; separator != Spaces && i <= line.Length; i++)
        {
            quoted ^= i < line.Length && line[i] == '"';
            if (i == line.Length || (line[i] == separator && !quoted))
            {
                yield return line[start..i].Trim().Trim('"').Trim();
                start = i + 1;
            }
        }
    }

    [GeneratedRegex(@"\s(#\s|%\s+\p{L}|//).*$")]
    private static partial Regex TrailingCommentPattern();

    [GeneratedRegex(@"^\s*[\[(]+([-+0-9.,eE\s]+)[\])]+,?\s*$")]
    private static partial Regex BracketedPattern();

    /// <summary>A cell such as #DIV/0!, which only looks like the start of a comment.</summary>
    [GeneratedRegex(@"^\s*""?#(N/A|[A-Z/0]+[!?])")]
    private static partial Regex SpreadsheetErrorPattern();

    /// <summary>A word, or a number with its unit.</summary>
    [GeneratedRegex(@"""[^""]*""|(?<!\S)[-+]?[0-9][0-9.,eE+-]* (?:dBm?|%)(?!\S)|\S+")]
    private static partial Regex WordPattern();

    [GeneratedRegex(@"\s{2,}|\t")]
    private static partial Regex WideGapPattern();

    /// <summary>A space that is not inside a name such as "Eb/N0 (dB)" or "BER user 1".</summary>
    [GeneratedRegex(@"(?<!\s)(?>\s+)(?![(\[0-9]|dbm?\b|(?<=[bs]er\s+)(?:user|ue))", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NameGapPattern();
}
