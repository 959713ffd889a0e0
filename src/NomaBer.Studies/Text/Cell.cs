using System.Text.RegularExpressions;

namespace NomaBer.Studies;

/// <summary>One cell of a user's table, as people and their programs write numbers.</summary>
internal static partial class Cell
{
    public static bool IsMissing(string text) =>
        text.ToLowerInvariant() is "" or "nan" or "-nan" or "na" or "n/a" or "#n/a" or "-" or "–" or "—" or "null" or "none" or "<na>" or "<missing>";

    /// <summary>A number with a decimal point or comma, and perhaps % or dB after it; null for anything else.</summary>
    public static double? Number(string text) => Read(text)?.Value;

    /// <summary>The number, and half a unit in its last written place.</summary>
    public static (double Value, double Rounding)? Read(string text)
    {
        var match = NumberPattern().Match(Text.PlainDashes(text));
        string exponent = match.Groups["exponent"].Success ? match.Groups["exponent"].Value : "0",
            decimals = match.Groups["decimals"].Value;
        if (!match.Success || !Numbers.TryParse($"{match.Groups["whole"].Value}.{decimals}e{exponent}", out double value))
        {
            return null;
        }

        double scale = match.Groups["percent"].Success ? 0.01 : 1;
        return (value * scale, 0.5 * scale * Math.Pow(10, Numbers.Parse(exponent) - decimals.Length));
    }

    /// <summary>A count, perhaps with its thousands grouped; null for anything else, and for 250.000, which reads two ways.</summary>
    public static double? Count(string text) =>
        AmbiguousPattern().IsMatch(text) ? null
        : GroupedPattern().IsMatch(text) ? Numbers.Parse(string.Concat(text.Where(char.IsAsciiDigit)))
        : Number(text) is >= 0 and var count ? count
        : null;

    [GeneratedRegex(
        @"^'?(?=[-+]?[.,]?[0-9])(?<whole>[-+]?[0-9]*)([.,](?<decimals>[0-9]*))?([eEdD](?<exponent>[-+]?[0-9]{1,4}))?\s*((?<percent>%)|[dD][bB])?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex NumberPattern();

    [GeneratedRegex(@"^[1-9][0-9]{0,2}([,.'’\s][0-9]{3}){1,6}$")]
    private static partial Regex GroupedPattern();

    [GeneratedRegex(@"^[1-9][0-9]{0,2}[.,]000$")]
    private static partial Regex AmbiguousPattern();
}
