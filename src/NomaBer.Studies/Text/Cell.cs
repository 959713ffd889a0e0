using System.Text.RegularExpressions;

namespace NomaBer.Studies;

/// <summary>One cell of a user's table, as people and their programs write numbers.</summary>
internal static partial class Cell
{
    public static bool IsMissing(string text) =>
        text.ToLowerInvariant() is "" or "nan" or "-nan" or "na" or "n/a" or "#n/a" or "-" or "–" or "—" or "null" or "none" or "<na>" or "<missing>";

    /// <summary>A number with a decimal point or comma, and perhaps a power of ten, %, dB, dBm or an error after it; null for anything else.</summary>
    public static double? Number(string text) => Read(text)?.Value;

    /// <summary>The number, and half a unit in its last written place.</summary>
    public static (double Value, double Rounding)? Read(string text)
    {
        // Most cells are words or plain numbers, and no number is this long.
        if (text.Length is 0 or > 400 || char.IsLetter(text[0]))
        {
            return null;
        }

        var match = NumberPattern().Match(WithPlainExponent(Text.PlainDashes(text)));
        string exponent = match.Groups["exponent"].Success ? match.Groups["exponent"].Value : "0",
            decimals = match.Groups["decimals"].Value;
        if (!match.Success || !Numbers.TryParse($"{match.Groups["whole"].Value}.{decimals}e{exponent}", out double value))
        {
            return null;
        }

        double scale = match.Groups["percent"].Success ? 0.01 : 1;
        return (value * scale, 0.5 * scale * Math.Pow(10, Numbers.Parse(exponent) - decimals.Length));
    }

    /// <summary>A stored number as a cell, without the digits that its binary form has added.</summary>
    public static string Write(double value) =>
        !double.IsFinite(value) ? Invariant($"{value}")
        : (float)value == value && value % 1 != 0 ? Invariant($"{(float)value}")
        : Invariant($"{value:G15}");

    /// <summary>The cells of first:step:last; null where those are no numbers, or make too many.</summary>
    public static string[]? Range(string first, string step, string last) =>
        (Number(first), Number(step), Number(last)) is ({ } from, { } by, { } to) && Math.Floor(((to - from) / by) + 1e-9) is >= 0 and < Numbers.MostPoints and var steps
            ? [.. Enumerable.Range(0, (int)steps + 1).Select(index => Write(Math.Round(from + (index * by), 10)))]
            : null;

    /// <summary>A count, perhaps with its thousands grouped; null for anything else, and for 250.000, which reads two ways.</summary>
    public static double? Count(string text) =>
        AmbiguousPattern().IsMatch(text) ? null
        : GroupedPattern().IsMatch(text) ? Numbers.Parse(string.Concat(text.Where(char.IsAsciiDigit)))
        : Number(text) is >= 0 and var count ? count
        : null;

    /// <summary>Writes 2.5×10^-3, 2.5 x 10⁻³ and 10^-3 with an e.</summary>
    private static string WithPlainExponent(string text)
    {
        const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
        if (text.AsSpan().ContainsAny("^×x*" + Raised) && PowerPattern().Match(text) is { Success: true } power)
        {
            string exponent = string.Concat(power.Groups["exponent"].Value.Select(letter => Raised.IndexOf(letter) is >= 0 and var at ? "0123456789-"[at] : letter));

            // A bare power of ten is exact to all the digits that matter.
            return $"{(power.Groups["factor"].Success ? power.Groups["factor"].Value : "1.00")}e{exponent}";
        }

        return text;
    }

    [GeneratedRegex(@"^((?<factor>[-+0-9.,]+) ?[×x*·] ?)?10(\^\(?(?<exponent>[-+]?[0-9]+)\)?|(?<exponent>-[0-9]+|⁻?[⁰¹²³⁴-⁹]+))$", RegexOptions.ExplicitCapture)]
    private static partial Regex PowerPattern();

    [GeneratedRegex(
        @"^'?(?=[-+]?[.,]?[0-9])(?<whole>[-+]?[0-9]*)([.,](?<decimals>[0-9]*))?([eEdD](?<exponent>[-+]?[0-9]{1,4}))?\s*((?<percent>%)|[dD][bB]m?)?(\s*±\s*[0-9][-+0-9.eE]*%?)?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex NumberPattern();

    [GeneratedRegex(@"^[1-9][0-9]{0,2}([,.'’\s][0-9]{3}){1,6}$")]
    private static partial Regex GroupedPattern();

    [GeneratedRegex(@"^[1-9][0-9]{0,2}[.,]000$")]
    private static partial Regex AmbiguousPattern();
}
