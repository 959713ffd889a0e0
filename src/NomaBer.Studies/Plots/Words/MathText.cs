using System.Text.RegularExpressions;

namespace NomaBer.Studies;

/// <summary>
/// Finds the mathematics in a label: Greek letters, a lone letter before an equals sign, and subscripts and superscripts as in
/// a_1, P_{out} and 10^-3. All else is text, so a file's name or a price stays as it was typed.
/// </summary>
internal static partial class MathText
{
    private const string Greek = "Α-ΡΣ-Ωα-ω";
    private const string Letter = $"[A-Za-z{Greek}]";
    private const string Alone = $@"(?<![\p{{L}}\p{{N}}_'’\\]){Letter}";
    private const string Braced = $@"\{{[A-Za-z0-9{Greek},.+\-−]{{1,12}}\}}";
    private const string Subscript = $@"_(?:{Braced}|[A-Za-z0-9{Greek}]{{1,4}}(?![\p{{L}}\p{{N}}_]))";
    private const string Superscript = $@"\^(?:{Braced}|[-−]?[0-9]+)";
    private const string Lowered = "₀₁₂₃₄₅₆₇₈₉";
    private const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

    private const string Scripts =
        $@"(?<=(?<![\p{{L}}\p{{N}}_\\]){Letter}(?:{Superscript})?)(?<sub>{Subscript})|(?<=[\p{{L}}\p{{N}}|)]|{Letter}_{Braced})(?<sup>{Superscript})"
        + $"|(?<sub>[{Lowered}]+)|(?<sup>[{Raised}]+)";

    /// <summary>A power of ten, as a tick has it.</summary>
    public static string PowerOfTen(int exponent) =>
        "10" + string.Concat(Invariant($"{exponent}").Select(digit => digit == '-' ? Raised[^1] : Raised[digit - '0']));

    public static List<TextRun> Parse(string label)
    {
        string text = CommandPattern()
            .Replace(Text.OneLine(label), command => TexText.GreekLetter(command.Value) ?? command.Value);
        text = RatioPattern().Replace(text, "E_$1/N_0");
        List<TextRun> runs = [];
        int done = 0;
        foreach (Match dollars in DollarsPattern().Matches(text))
        {
            string formula = UprightPattern().Replace(dollars.Value[1..^1], script => $"_{{{script.Groups[1].Value}}}");
            if (FormulaPattern().IsMatch(formula))
            {
                Split(text[done..dollars.Index], InTextPattern(), runs);
                Split(formula, InFormulaPattern(), runs);
                done = dollars.Index + dollars.Length;
            }
        }

        Split(text[done..], InTextPattern(), runs);
        return runs.FindAll(run => run.Words != "");
    }

    private static void Split(string text, Regex parts, List<TextRun> runs)
    {
        int done = 0;
        foreach (Match part in parts.Matches(text))
        {
            int level =
                part.Groups["sub"].Success ? -1
                : part.Groups["sup"].Success ? 1
                : 0;
            string words = level == 0 ? part.Value : string.Concat(part.Value.Trim('_', '^', '{', '}').Select(InScript));
            bool isItalic = words is [var only] && (char.IsAsciiLetter(only) || char.IsLower(only));
            runs.Add(new(text[done..part.Index]));
            runs.Add(new(words, IsMath: true, isItalic, level));
            done = part.Index + part.Length;
        }

        runs.Add(new(text[done..]));
    }

    private static char InScript(char letter) =>
        Math.Max(Lowered.IndexOf(letter), Raised.IndexOf(letter)) is >= 0 and var place ? "0123456789−"[place]
        : letter == '-' ? '−'
        : letter;

    [GeneratedRegex(
        $@"{Scripts}|{Alone}(?={Subscript}|{Superscript}|[{Lowered}]| ?=)|(?<![{Greek}])[{Greek}](?![{Greek}\u03AC-\u03CE])"
    )]
    private static partial Regex InTextPattern();

    [GeneratedRegex($"{Scripts}|{Letter}")]
    private static partial Regex InFormulaPattern();

    [GeneratedRegex(@"(?<![\w:\\])\\[A-Za-z]+")]
    private static partial Regex CommandPattern();

    [GeneratedRegex(@"\bE([bs])/N0\b")]
    private static partial Regex RatioPattern();

    [GeneratedRegex(@"\$[^$\s][^$]{0,40}(?<!\s)\$")]
    private static partial Regex DollarsPattern();

    [GeneratedRegex(@"_(?:\{\\(?:mathrm|text)\{(?<1>\w+)\}\}|\\(?:mathrm|text)\{(?<1>\w+)\}|\{\\rm (?<1>\w+)\})")]
    private static partial Regex UprightPattern();

    /// <summary>Single letters, numbers and signs, with at least one letter or power.</summary>
    [GeneratedRegex(
        $@"^(?=.*[A-Za-z{Greek}^])(?>{Letter}(?![A-Za-z])(?:{Subscript})?|{Superscript}|[0-9 =+\-−,./()<>|≤≥×])+$"
    )]
    private static partial Regex FormulaPattern();
}

/// <summary>A stretch of a label in one style. Its level is −1 in a subscript, and 1 in a superscript.</summary>
internal sealed record TextRun(string Words, bool IsMath = false, bool IsItalic = false, int Level = 0);
