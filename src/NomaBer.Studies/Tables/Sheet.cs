using System.Text.RegularExpressions;

namespace NomaBer.Studies;

/// <summary>The table in a text file, found among titles, comments and empty rows, whatever separates its cells.</summary>
/// <param name="Header">The column names, if a line above the data has them.</param>
/// <param name="Rows">The data, with each row's line number.</param>
internal sealed partial record Sheet(string[]? Header, List<(int Line, string[] Cells)> Rows)
{
    private const char Spaces = ' ';
    private const int LinesToSniff = 400,
        LinesToHeader = 6,
        MostColumns = 2000;

    /// <summary>Rows have no more words than numbers, unless <paramref name="isWordy"/> says that any which starts with a number may.</summary>
    public static Sheet Parse(string path, string text, bool isWordy = false)
    {
        string[] lines = text.Split('\n');
        char separator = Sniff(lines, isWordy);
        List<(int Line, string[] Cells)> rows = [];
        int? prose = null;
        foreach (var (index, line) in lines.Index().Where(line => !IsComment(line.Item)))
        {
            string[] cells = Split(line, separator);
            if (IsData(cells, isFirst: rows.Count == 0, isWordy))
            {
                rows.Add(
                    prose is not { } stray
                        ? (index + 1, cells)
                        : throw new InvalidInputException(
                            Invariant(
                                $"{path} line {stray + 1}: {Text.Quote(lines[stray].Trim())} lies among the numbers but is not a row of them; mend it, or start it with #"
                            )
                        )
                );
            }
            else if (rows.Count > 0 && cells.Any(cell => cell != "") && !lines.AsSpan(0, rows[0].Line).Contains(line) && !RulePattern().IsMatch(line))
            {
                // Words after the last row are a footer, but a row that starts with a number is data gone wrong.
                prose ??= index;
                if (Cell.Number(cells[0]) is not null)
                {
                    rows.Add((index + 1, cells));
                    prose = null;
                }
            }

            if (rows.Count > Numbers.MostPoints * 2 || cells.Length > MostColumns)
            {
                throw new InvalidInputException(
                    Invariant($"{path} is past the limit of {Numbers.MostPoints * 2} rows or {MostColumns} columns; keep only those needed")
                );
            }
        }

        return rows.Count > 0
            ? new(FindHeader(lines, rows[0], separator), rows)
            : throw new InvalidInputException(
                $"{path} holds no rows of numbers; give a plain table, with no words or brackets among the numbers: the SNR in dB in one column, and error rates in the others"
            );
    }

    /// <summary>A bar, semicolon or tab wins where it makes rows of numbers, since commas beside one are decimal.</summary>
    private static char Sniff(string[] lines, bool isWordy)
    {
        var sample = lines.Where(line => !IsComment(line) && line.Length is > 0 and < 100_000).Take(LinesToSniff).ToList();
        int Score(char separator) =>
            sample
                .Select(line => Split(line, separator))
                .Where(cells => IsData(cells, isFirst: true, isWordy))
                .Sum(cells => 100 * cells.Count(cell => Cell.Number(cell) is not null) / cells.Count(cell => !Cell.IsMissing(cell)));
        var scores = "|;\t, ".Select(separator => (Separator: separator, Score: Score(separator))).ToList();
        return scores
            .First(entry =>
                entry.Score
                >= scores.Max(other => other.Score)
                    * (
                        entry.Separator is ',' ? 1
                        : entry.Separator is '\t' ? 0.9
                        : 0.5
                    )
            )
            .Separator;
    }

    public static bool IsComment(ReadOnlySpan<char> line) =>
        line.TrimStart().TrimStart('"') is (['#' or '%' or '!', ..] or ['/', '/', ..]) && !SpreadsheetErrorPattern().IsMatch(line);

    private static bool IsData(string[] cells, bool isFirst, bool isWordy = false)
    {
        int numbers = cells.Count(cell => Cell.Number(cell) is not null),
            missing = cells.Count(Cell.IsMissing);
        int words = cells.Length - numbers - missing;
        return numbers >= (isFirst && (words > 0 || cells.Length < 2) ? 2 : 1) && (numbers >= words || (isWordy && Cell.Number(cells[0]) is not null));
    }

    private static string[] Split(string line, char separator)
    {
        line = TrailingCommentPattern().Replace(line, "");
        if (separator == Spaces)
        {
            return [.. WordPattern().Matches(line).Select(word => word.Value.Trim('"'))];
        }

        // A separator inside quotes is text. No cell that matters holds a quote or a line end, so this is all the CSV needed.
        List<string> cells = [];
        bool quoted = false;
        for (int start = 0, i = 0; i <= line.Length; i++)
        {
            quoted ^= i < line.Length && line[i] == '"';
            if (i == line.Length || (line[i] == separator && !quoted))
            {
                cells.Add(line[start..i].Trim().Trim('"').Trim());
                start = i + 1;
            }
        }

        return [.. cells];
    }

    /// <summary>The nearest line above the data that has a name for each column, even if it is a comment. A row of units is joined to it.</summary>
    private static string[]? FindHeader(string[] lines, (int Line, string[] Cells) first, char separator)
    {
        int width = Array.FindLastIndex(first.Cells, cell => cell != "") + 1;
        string[]? units = null;
        foreach (string line in lines[..(first.Line - 1)].Reverse().Where(line => line.Any(char.IsLetter)).Take(LinesToHeader))
        {
            string bare = line.TrimStart(' ').TrimStart('#', '%', '!', '/');
            string[][] readings =
                separator == Spaces
                    ? [Split(bare, Spaces), WideGapPattern().Split(bare.Trim()), NameGapPattern().Split(bare.Trim()), Split(bare, ',')]
                    : [Split(bare, separator)];
            string[]? names = Array.Find(readings, cells =>
                separator == Spaces ? cells.Length == width : cells.Length >= width && cells.Count(cell => cell != "") >= Math.Min(2, width)
            );
            if (names is not null && names.All(name => UnitPattern().IsMatch(name)))
            {
                units = names;
            }
            else if (names is not null && !IsData(names, isFirst: true))
            {
                return [.. names.Select((name, column) => $"{name} {units?.ElementAtOrDefault(column)}".Trim())];
            }
        }

        return null;
    }

    [GeneratedRegex(@"\s+(#\s|%\s+\p{L}|//).*$")]
    private static partial Regex TrailingCommentPattern();

    /// <summary>A cell such as #DIV/0!, which only looks like the start of a comment.</summary>
    [GeneratedRegex(@"^\s*""?#(N/A|[A-Z/0]+[!?])")]
    private static partial Regex SpreadsheetErrorPattern();

    [GeneratedRegex(@"""[^""]*""|\S+")]
    private static partial Regex WordPattern();

    [GeneratedRegex(@"\s{2,}|\t")]
    private static partial Regex WideGapPattern();

    /// <summary>A space that is not inside a name such as "Eb/N0 (dB)" or "BER user 1".</summary>
    [GeneratedRegex(@"\s+(?![\s(\[0-9]|db\b|(?<=[bs]er\s+)(?:user|ue))", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NameGapPattern();

    [GeneratedRegex(@"^([(\[].*[)\]]|dB|%|-|)$")]
    private static partial Regex UnitPattern();

    [GeneratedRegex(@"^[\s|:+=_-]*$")]
    private static partial Regex RulePattern();
}
