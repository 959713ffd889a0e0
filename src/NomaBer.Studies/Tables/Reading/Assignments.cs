using System.Text;
using System.Text.RegularExpressions;

namespace NomaBer.Studies;

/// <summary>Finds each <c>name = value</c> in printed text. A value is a number, a list, a range, a matrix or a word.</summary>
internal static partial class Assignments
{
    private const string Number = @"(?:[-+]?(?>[0-9]+\.?[0-9]*|\.[0-9]+)(?>[eE][-+]?[0-9]+)?|nan|NaN)";
    private const string Quantity = Number + @"(?>[ \t]?(?:dBm|dB|%))?(?![\w/*^(]|\.[0-9]|[ \t]*[/*^×]|[ \t]*x[ \t]*10)";
    private const int LongestName = 200;

    /// <summary>The assignments, and the text that is left around them.</summary>
    public static (List<Assignment> Found, string Around) In(string text)
    {
        List<Assignment> found = [];
        StringBuilder rest = new();
        int end = 0;
        int line = 1;
        for (var sign = SignPattern().Match(text); sign.Success && found.Count <= 5 * DataFile.MostValues;)
        {
            int from = Math.Max(end, sign.Index - LongestName);
            string name = NameIn(text[from..sign.Index]);
            bool isLevel = sign.Groups["level"].Success;
            int start = isLevel ? sign.Index : sign.Index + 1;
            int next = sign.Index + sign.Length;
            if ((isLevel || name.Any(char.IsLetter)) && ValueAt(text, start, sign.Value == "=") is var (rows, length))
            {
                line += text.AsSpan(end, sign.Index - end).Count('\n');
                rest.Append(text.AsSpan(end, sign.Index - end)[..^Math.Min(name.Length, sign.Index - end)]).Append(' ');
                found.Add(new(name, line, rows) { HasSign = !isLevel });
                next = end = start + length;
                line += text.AsSpan(sign.Index, end - sign.Index).Count('\n');
            }

            sign = SignPattern().Match(text, next);
        }

        return (found, rest.Append(text.AsSpan(end)).ToString());
    }

    public static int CountNumbers(string text) => LooseNumberPattern().Count(text);

    /// <summary>The name at the end of some text: after the last separator, and after any remark in brackets.</summary>
    private static string NameIn(string before) => NamePattern().Match(before).Groups["name"].Value.Trim(' ', '\t', '\'', '"', ':');

    private static (string[][] Rows, int Length)? ValueAt(string text, int start, bool afterEquals)
    {
        if (afterEquals && RangePattern().Match(text, start) is { Success: true } range)
        {
            var step = range.Groups["step"];
            return Cell.Range(range.Groups["first"].Value, step.Success ? step.Value : "1", range.Groups["last"].Value) is { } values
                ? ([values], range.Length)
                : null;
        }

        return BracketsPattern().Match(text, start) is { Success: true } brackets ? (RowsIn(brackets.Groups["inside"].Value), brackets.Length)
            : ListPattern().Match(text, start) is { Success: true } list ? ([QuantitiesIn(list.Value)], list.Length)
            : afterEquals && DisplayPattern().Match(text, start) is { Success: true } display ? (Displayed(display), display.Length)
            : afterEquals && WordPattern().Match(text, start) is { Success: true } word ? ([[word.Value.Trim()]], word.Length)
            : null;
    }

    private static string[] QuantitiesIn(string text) => [.. QuantityPattern().Matches(text).Take(DataFile.MostValues + 1).Select(match => match.Value)];

    /// <summary>Semicolons and inner brackets end rows. So do line ends, unless the lines look like one long list that was wrapped.</summary>
    private static string[][] RowsIn(string inside)
    {
        string[][] Split(params char[] ends) => [.. inside.Replace("...", " ").Split(ends, DataFile.MostValues).Select(QuantitiesIn).Where(row => row.Length > 0)];
        return Split(';', ']') is { Length: 1 } && !inside.Contains("...") && Split('\n') is { Length: > 2 } lines && lines.All(row => row.Length == lines[0].Length)
            ? lines
            : Split(';', ']');
    }

    /// <summary>A matrix as MATLAB and Octave show it: perhaps a common factor, and its columns in several parts.</summary>
    private static string[][] Displayed(Match display)
    {
        string factor = display.Groups["exponent"].Success ? "e" + display.Groups["exponent"].Value : "";
        var parts = ColumnsPattern().Split(display.Groups["rows"].Value, DataFile.MostSeries)
            .Select(part => part.Split('\n', DataFile.MostValues).Select(QuantitiesIn).Where(row => row.Length > 0));
        var byRow = parts.SelectMany(part => part.Index()).GroupBy(row => row.Index, row => row.Item);
        return [.. byRow.Select(pieces => pieces.SelectMany(piece => piece).Select(cell => Cell.IsMissing(cell) ? cell : cell + factor).ToArray())];
    }

    /// <summary>An equals sign, a colon, or a level such as "10 dB" that has neither.</summary>
    [GeneratedRegex(@"[=:]|(?<level>(?<![\w.+-])" + Number + @"[ \t]?dBm?\b)")]
    private static partial Regex SignPattern();

    [GeneratedRegex(@"(?:^|[\n;|>]|,(?![^()]{0,9}\)))[ \t]*(?:[(\[][^\n()\[\]]*[)\]])?[-{ \t]*(?<name>(?:[^\n,;|>]|,(?=[^()]{0,9}\)))*)\z")]
    private static partial Regex NamePattern();

    [GeneratedRegex(@"\G[ \t]*[\[(]?(?<first>" + Number + "):(?:(?<step>" + Number + "):)?(?<last>" + Number + @")[\])]?'?(?=[ \t]*(?:[;,%\n]|$))")]
    private static partial Regex RangePattern();

    /// <summary>Numbers in brackets, which no arithmetic follows.</summary>
    [GeneratedRegex(@"\G(?>\s*)(?:(?:np\.)?array\()?\[(?<inside>(?>[-+0-9.,;eE\s\[\]]|nan|NaN)*)\](?>\)?)(?![ \t]*\.?[*/^+])")]
    private static partial Regex BracketsPattern();

    /// <summary>Numbers on one line. One that has a word after it belongs to that word.</summary>
    [GeneratedRegex(@"\G[ \t]*" + Quantity + @"(?>[ \t]*[, \t][ \t]*" + Quantity + @"(?![ \t]*[A-Za-z]))*")]
    private static partial Regex ListPattern();

    [GeneratedRegex(
        @"\G[ \t]*\n(?>\s*)(?:1\.0+e(?<exponent>[-+][0-9]+) \*)?(?<rows>(?>\s*(?:Columns? [0-9]+(?: (?:through|and) [0-9]+)?:?|" + Number + @"(?=\s|$)))+)")]
    private static partial Regex DisplayPattern();

    [GeneratedRegex(@"Columns? [0-9]+(?: (?:through|and) [0-9]+)?:?")]
    private static partial Regex ColumnsPattern();

    [GeneratedRegex(@"\G[ \t]*\w[\w.-]{0,40}(?=[ \t]*(?:[,;|\n]|$))")]
    private static partial Regex WordPattern();

    [GeneratedRegex(Quantity)]
    private static partial Regex QuantityPattern();

    [GeneratedRegex(@"(?<![\w.])" + Number + @"(?!\w)")]
    private static partial Regex LooseNumberPattern();
}

/// <summary>A name, the line that it stands on, and the rows of its value.</summary>
internal sealed record Assignment(string Name, int Line, string[][] Rows)
{
    /// <summary>False for a level such as "at 10 dB".</summary>
    public bool HasSign { get; init; }

    public string[] Cells { get; } = [.. Rows.SelectMany(row => row)];
}
