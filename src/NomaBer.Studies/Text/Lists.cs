using System.Text.RegularExpressions;

namespace NomaBer.Studies;

/// <summary>Lists as people type them, or paste them from MATLAB and Python.</summary>
internal static partial class Lists
{
    /// <summary>
    /// Commas separate the items. Where there is no comma, spaces and semicolons do, unless the whole is one item, as
    /// "16 QAM" is. So a decimal comma among spaces is refused, and never read as two values.
    /// </summary>
    public static T[] Parse<T>(string text, Func<string, T> parseItem)
    {
        string list = text.Trim();
        list = list is ['[', .., ']'] or ['(', .., ')'] or ['{', .., '}'] ? list[1..^1].Trim() : list;
        if (list.AsSpan().Count(',') > Numbers.MostPoints)
        {
            throw new InvalidInputException(Invariant($"{Text.Quote(text)} has more than {Numbers.MostPoints} values; give fewer, or a range"));
        }

        string[] items = Array.ConvertAll(list.Split(','), Unquoted);
        if (items.Contains(""))
        {
            throw new InvalidInputException($"{Text.Quote(text)} has an empty value; give values separated by commas, with no spaces");
        }

        // A text that does not even begin as a list is refused as a whole.
        string[] spaced = items.Length == 1 ? Array.ConvertAll(GapPattern().Split(list, Numbers.MostPoints + 1), Unquoted) : [];
        bool isSpaced = spaced.Length > 1 && !Parses(items[0], parseItem) && Parses(spaced[0], parseItem);
        return [.. (isSpaced ? spaced : items).Select(parseItem)];
    }

    private static bool Parses<T>(string item, Func<string, T> parse)
    {
        try
        {
            parse(item);
            return true;
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }

    private static string Unquoted(string item) => item.Trim() is (['\'', .., '\''] or ['"', .., '"']) and var quoted ? quoted[1..^1] : item.Trim();

    /// <summary>A gap between two items: not one beside a range's colon, or before a unit.</summary>
    [GeneratedRegex(@"(?<![:\s;])(?>[\s;]+)(?![:%]|(?:dbm?|k?m|[kmg]?hz)\b)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex GapPattern();
}
