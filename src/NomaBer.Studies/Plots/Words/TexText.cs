using System.Text;

namespace NomaBer.Studies;

/// <summary>Users' text for LaTeX, which prints as it was typed and is never a command.</summary>
internal static class TexText
{
    /// <summary>Defines what a letter with no glyph in pdflatex becomes: itself in XeLaTeX and LuaLaTeX, and else its code.</summary>
    public const string Definition =
        @"\protected\def\nomaberletter#1{\ifdefined\Umathchar\symbol{""#1}\else{\scriptsize(U+#1)}\fi}";

    // Letters beyond ASCII that LaTeX's default fonts can set.
    private const string Settable =
        "¡£§©®°±²³µ¶·¹¼½¾¿ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖ×ØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõö÷øùúûüýÿ"
        + "ĀāĂăĆćČčĎďĒēĖėĚěĞğĪīİıĽľŁłŃńŇňŌōŐőŒœŘřŚśŞşŠšŢţŤťŪūŮůŰűŹźŻżŽžȘșȚț‘’“”…€";

    // Each letter, followed by what sets it in mathematics.
    private const string InMathematics =
        @"α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ϑ\vartheta ι\iota κ\kappa λ\lambda μ\mu ν\nu "
        + @"ξ\xi οo π\pi ρ\rho ς\varsigma σ\sigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega Γ\Gamma Δ\Delta Θ\Theta "
        + @"Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX "
        + @"≤\leq ≥\geq ≠\neq ≈\approx ∼\sim ∞\infty √\surd →\rightarrow ←\leftarrow ∈\in ∑\sum ∂\partial ‖\| −- "
        + "⁰^0 ⁴^4 ⁵^5 ⁶^6 ⁷^7 ⁸^8 ⁹^9 ⁻^- ₀_0 ₁_1 ₂_2 ₃_3 ₄_4 ₅_5 ₆_6 ₇_7 ₈_8 ₉_9";

    private static readonly Dictionary<int, string> Symbols = InMathematics.Split(' ').ToDictionary(entry => (int)entry[0], entry => entry[1..]);

    public static bool CanSet(Rune letter) => Spelling(letter) is not null;

    /// <summary>The letter that a command such as \alpha stands for, or null.</summary>
    public static string? GreekLetter(string command) =>
        Symbols.FirstOrDefault(symbol => symbol.Value == command && char.IsLetter((char)symbol.Key)).Key switch
        {
            0 => null,
            'ϵ' => "ε",
            'ϑ' => "θ",
            'ϕ' => "φ",
            var letter => $"{(char)letter}",
        };

    public static string ForLatex(string label) => Write(label, Escape);

    /// <summary>Matplotlib reads the same mathematics, and takes all else but a dollar sign as it is.</summary>
    public static string ForMatplotlib(string label) => Write(label, text => text.Replace("$", @"\$", StringComparison.Ordinal));

    private static string Write(string label, Func<string, string> escape)
    {
        var tex = new StringBuilder();
        TextRun last = new("");
        foreach (var run in MathText.Parse(label))
        {
            string letters = string.Concat(run.Words.Select(letter => Symbols.TryGetValue(letter, out string? symbol) ? $"{{{symbol}}}" : $"{letter}"));
            string math = run.IsItalic || !run.Words.Any(char.IsLetter) ? letters : $@"\mathrm{{{letters}}}";

            // A script needs something to hang on that has no such script yet.
            bool needsBase = !last.IsMath || last.Level == run.Level || (last.Level != 0 && tex.ToString().EndsWith("} ", StringComparison.Ordinal));
            string script = $"{(needsBase ? "{}" : "")}{(run.Level < 0 ? '_' : '^')}{{{math}}}{(!needsBase && last.Level != 0 ? " " : "")}";
            tex.Append(run.IsMath == last.IsMath ? "" : "$").Append(!run.IsMath ? escape(run.Words) : run.Level == 0 ? math : script);
            last = run;
        }

        return tex.Append(last.IsMath ? "$" : "").ToString();
    }

    private static string Escape(string text) =>
        string.Concat(text.EnumerateRunes().Select(letter => Spelling(letter) ?? Invariant($@"\nomaberletter{{{letter.Value:X4}}}")));

    private static string? Spelling(Rune letter) =>
        letter.Value switch
        {
            '#' or '$' or '%' or '&' or '_' or '{' or '}' => $@"\{letter}",
            '\\' => @"\textbackslash{}",
            '^' => @"\textasciicircum{}",
            '~' => @"\textasciitilde{}",
            '<' or '>' or '|' or '[' or ']' => $"${{{letter}}}$",
            '"' => "''",
            '–' => "--",
            '—' => "---",
            _ when Symbols.TryGetValue(letter.Value, out string? symbol) => $"${{{symbol}}}$",
            _ when Rune.IsWhiteSpace(letter) => " ",
            _ when letter.IsAscii || Settable.Contains(letter.ToString(), StringComparison.Ordinal) => letter.ToString(),
            _ => null,
        };
}
