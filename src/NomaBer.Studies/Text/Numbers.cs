using System.Globalization;
using System.Text.RegularExpressions;

namespace NomaBer.Studies;

/// <summary>What a number measures, and so which sign may follow it.</summary>
internal enum Measure
{
    Plain,

    /// <summary>It may end in dB.</summary>
    Decibels,

    /// <summary>It may be a percentage.</summary>
    Share,

    /// <summary>It may end in dBm.</summary>
    Dbm,

    /// <summary>It may end in m or km.</summary>
    Metres,

    /// <summary>It may end in Hz, kHz, MHz or GHz.</summary>
    Hertz,

    /// <summary>It may end in bit/s/Hz.</summary>
    BitsPerHertz,
}

/// <summary>Numbers as text, whatever the locale.</summary>
internal static partial class Numbers
{
    public const int MostPoints = 100_000;

    /// <summary>What may follow a number, the longest first, and the power of ten that it stands for.</summary>
    private static readonly (string Sign, Measure Measure, int Exponent)[] Signs =
    [
        ("dBm", Measure.Dbm, 0),
        ("bit/s/Hz", Measure.BitsPerHertz, 0),
        ("bits/s/Hz", Measure.BitsPerHertz, 0),
        ("bps/Hz", Measure.BitsPerHertz, 0),
        ("kHz", Measure.Hertz, 3),
        ("MHz", Measure.Hertz, 6),
        ("GHz", Measure.Hertz, 9),
        ("dB", Measure.Decibels, 0),
        ("Hz", Measure.Hertz, 0),
        ("km", Measure.Metres, 3),
        ("m", Measure.Metres, 0),
        ("%", Measure.Share, -2),
    ];

    /// <summary>Whether a word is a unit, such as dB, that belongs to the number before it.</summary>
    public static bool IsSign(string word) => Signs.Any(known => known.Sign == word);

    /// <summary>The unit in which a measure is printed; null for none.</summary>
    public static string? UnitOf(Measure measure) => Signs.FirstOrDefault(known => known.Measure == measure && known.Exponent == 0).Sign;

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Format(double value) => (value + 0).ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e');

    /// <summary>A setting's value for a reader, without the last digits that a script's arithmetic leaves, as in 0.1 + 0.2.</summary>
    public static string InPrint(double value) => Format(TryParse(Invariant($"{value:G15}"), out double rounded) ? rounded : value);

    /// <summary>A number for a sentence, to four decimals at most.</summary>
    public static string Brief(double value) => Invariant($"{Math.Round(value, 4) + 0:0.####}");

    /// <summary>The least and the largest value, as in "1.2 to 3.4"; or one of them, where they print alike.</summary>
    public static string Span(IEnumerable<double> values, Func<double, string> format) =>
        string.Join(" to ", new[] { values.Min(), values.Max() }.Select(format).Distinct());

    public static bool TryParse(string text, out double value) =>
        double.TryParse(Text.PlainDashes(text), NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    public static double Parse(string text) => Parse(text, Measure.Plain);

    public static double Parse(string text, Measure measure)
    {
        string number = text.Trim();
        var (sign, signed, exponent) = Signs.FirstOrDefault(known => number.EndsWith(known.Sign, StringComparison.OrdinalIgnoreCase), (Sign: "", Measure: measure, Exponent: 0));
        if (!TryParse(number[..^sign.Length].Trim(), out double value) || (sign == "m" && measure != Measure.Metres))
        {
            throw new InvalidInputException(
                $"{Text.Quote(text)} is not a finite number; give one number, with a point for decimals, such as 0.5 or 1e-3"
            );
        }

        if (signed != measure)
        {
            string given = sign == "%" ? "is a percentage" : $"is in {sign}";
            throw new InvalidInputException(
                UnitOf(measure) is { } unit
                    ? $"{Text.Quote(text)} {given}; give this value in {unit}"
                    : $"{Text.Quote(text)} is in {sign}, and this value is not; give it as a plain, linear number"
            );
        }

        // Moving the decimal point makes 0.7% the very number that 0.007 is, where a division would round.
        return exponent == 0 ? value + 0 : Parse(ShiftPoint(Format(value), exponent));
    }

    /// <summary>Refuses a list such as "0.5, 1%", where one sign may be meant for every value.</summary>
    public static void CheckPercentages(string text, IEnumerable<double> values)
    {
        int signs = text.AsSpan().Count('%');
        if (signs > 0 && signs - ZeroPercentPattern().Count(text) < values.Count(value => value != 0))
        {
            throw new InvalidInputException($"{Text.Quote(text)} mixes percentages with plain numbers; put % after every value, or after none");
        }
    }

    public static long ParseWhole(string text) =>
        long.TryParse(Text.PlainDashes(text), NumberStyles.Integer, CultureInfo.InvariantCulture, out long whole) ? whole
        : TryParse(text, out double value) && value % 1 == 0 && Math.Abs(value) < 9e18 ? (long)value
        : throw new InvalidInputException($"{Text.Quote(text)} is not a whole number below 9e18; give one such as 4 or 1e9");

    public static int ParseWhole(string text, int least, int most, string what) => (int)Limits.CheckRange(ParseWhole(text), least, most, what);

    private static string ShiftPoint(string number, int places)
    {
        string[] parts = number.Split('e');
        return Invariant($"{parts[0]}e{(parts.Length > 1 ? ParseWhole(parts[1]) : 0) + places}");
    }

    [GeneratedRegex(@"(?<![\w.]|[eE][-+])[0.]+\s*%")]
    private static partial Regex ZeroPercentPattern();
}
