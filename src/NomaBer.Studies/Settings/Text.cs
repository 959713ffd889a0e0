namespace NomaBer.Studies;

/// <summary>Handling of what users typed.</summary>
internal static class Text
{
    private const int LongestQuote = 60;

    /// <summary>A user's value for a message: in quotes, on one line, and not too long.</summary>
    public static string Quote(string text) => $"'{OneLine(text.Length > LongestQuote ? text[..LongestQuote] + "…" : text)}'";

    public static string OneLine(string text) =>
        string.Concat(
            text.EnumerateRunes().Select(rune => System.Text.Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString())
        );

    /// <summary>Splits at commas. Brackets around the list, as in MATLAB or Python, are dropped.</summary>
    public static string[] SplitList(string text)
    {
        string inner = text is ['[', .. var middle, ']'] ? middle : text;
        string[] items = inner.Split(',', StringSplitOptions.TrimEntries);
        return items.Contains("")
            ? throw new InvalidInputException($"{Quote(text)} has an empty value; give values separated by commas, with no spaces")
            : items;
    }

    /// <summary>The candidate with the fewest edits from the text.</summary>
    public static string Nearest(string text, IEnumerable<string> candidates)
    {
        string typed = text[..Math.Min(text.Length, LongestQuote)].ToLowerInvariant();
        return candidates.MinBy(candidate =>
            EditDistance(typed, candidate) - (typed.Length > 2 && candidate.StartsWith(typed, StringComparison.Ordinal) ? 2.5 : 0)
        )!;
    }

    private static int EditDistance(string one, string other)
    {
        int[] row = [.. Enumerable.Range(0, other.Length + 1)];
        foreach (char letter in one)
        {
            int diagonal = row[0]++;
            for (int i = 1; i < row.Length; i++)
            {
                (diagonal, row[i]) = (row[i], Math.Min(Math.Min(row[i], row[i - 1]) + 1, diagonal + (letter == other[i - 1] ? 0 : 1)));
            }
        }

        return row[^1];
    }
}
