using System.Buffers;

namespace NomaBer.Studies;

/// <summary>Handling of what users typed.</summary>
internal static class Text
{
    private const int LongestQuote = 60;
    private static readonly SearchValues<char> Dashes = SearchValues.Create("\u2010\u2011\u2012\u2013\u2014\u2212\uFF0D");

    /// <summary>A user's value for a message: in quotes, on one line, and not too long.</summary>
    public static string Quote(string text) => $"'{OneLine(text.Length > LongestQuote ? text[..LongestQuote] + "…" : text)}'";

    /// <summary>The text with a space for each line break or other control, and no half of a surrogate pair.</summary>
    public static string OneLine(string text) =>
        !text.AsSpan().ContainsAnyExceptInRange(' ', '~')
            ? text
            : string.Concat(text.EnumerateRunes().Select(rune => IsControl(rune) ? " " : rune.ToString()));

    public static string Capitalised(string words) => words == "" ? words : char.ToUpperInvariant(words[0]) + words[1..];

    /// <summary>Turns the minus signs and dashes that word processors and PDFs give into hyphens.</summary>
    public static string PlainDashes(string text) =>
        text.AsSpan().ContainsAny(Dashes) ? string.Concat(text.Select(letter => Dashes.Contains(letter) ? '-' : letter)) : text;

    /// <summary>The name that was likely meant: one that is a few edits away, or begins with the text, or has it as a word. Null for none.</summary>
    public static string? Nearest(string text, IEnumerable<string> candidates)
    {
        string typed = text[..Math.Min(text.Length, LongestQuote)].ToLowerInvariant().TrimStart('-');
        bool Holds(string name) => typed.Length > 2 && $"-{name}".Contains($"-{typed}", StringComparison.Ordinal);
        var close =
            from candidate in candidates
            let name = candidate.TrimStart('-')
            let edits = name.Order().SequenceEqual(typed.Order()) ? 1 : EditDistance(typed, name)
            let isMisspelt = edits <= (Math.Min(typed.Length, name.Length) + 1) / 3
            where isMisspelt || Holds(name) || typed.StartsWith(name + "-", StringComparison.Ordinal)
            orderby isMisspelt && edits <= 1 descending, Holds(name) descending, edits
            select candidate;
        return close.FirstOrDefault();
    }

    private static bool IsControl(System.Text.Rune rune) => System.Text.Rune.IsControl(rune) || rune.Value is 0x2028 or 0x2029 or 0xFFFE or 0xFFFF;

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
