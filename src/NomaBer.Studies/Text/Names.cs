using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace NomaBer.Studies;

/// <summary>The names of things in options and files.</summary>
internal static partial class Names
{
    private static readonly ConcurrentDictionary<Enum, string> Known = new();

    /// <summary>The constellations that have a name of their own.</summary>
    public static IEnumerable<Modulation> Modulations => Modulation.All.Concat(((int[])[8, 16, 32, 64]).Select(Modulation.Psk));

    /// <summary>An enum value in lower case with hyphens, such as received-power. Generic code would be compiled for each type at every start.</summary>
    public static string Of(Enum value) => Known.GetOrAdd(value, static value => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()));

    public static T Parse<T>(string text)
        where T : struct, Enum => Choose(text, Enum.GetValues<T>(), value => Of(value));

    public static T Choose<T>(string text, IEnumerable<T> choices, Func<T, string> name)
    {
        foreach (var choice in choices.Where(choice => Match(name(choice), text)))
        {
            return choice;
        }

        throw new InvalidInputException($"{Text.Quote(text)} is not known; use one of {string.Join(", ", choices.Select(name))}");
    }

    /// <summary>Whether a user's text is a name, whatever its case, hyphens and spaces.</summary>
    public static bool Match(string name, string text) => Plain(name) == Plain(text);

    public static bool ParseSwitch(string text) =>
        text.Trim() switch { "1" => true, "0" => false, _ => Choose(text, [true, false], value => value ? "true" : "false") };

    public static Modulation ParseModulation(string text)
    {
        string name = LeadingFamilyPattern().Replace(Plain(text).Replace('×', 'x'), "$2$1");
        if (RectanglePattern().Match(name) is { Success: true, Groups: [_, var across, var up] })
        {
            return Modulation.Qam((int)Numbers.ParseWhole(across.Value), (int)Numbers.ParseWhole(up.Value));
        }

        string Cross(string rectangle) => $"{Text.Quote(text)} usually means a cross, which is not covered; for the rectangle, use {rectangle}";
        return name switch
        {
            "qpsk" => Modulation.Qam4,
            "2pam" or "2psk" => Modulation.Bpsk,
            "4psk" => throw new InvalidInputException($"{Text.Quote(text)} could lie on the axes or between them; use qpsk, or points:FILE for points on the axes"),
            "32qam" => throw new InvalidInputException(Cross("8x4qam")),
            "128qam" => throw new InvalidInputException(Cross("16x8qam")),
            "512qam" => throw new InvalidInputException(Cross("32x16qam")),
            "2048qam" => throw new InvalidInputException(Cross("64x32qam")),
            _ => Modulations.FirstOrDefault(modulation => modulation.Name == name) ?? throw new InvalidInputException(
                $"{Text.Quote(text)} is not known; use one of {string.Join(", ", Modulations.Select(known => known.Name))}, "
                    + "a rectangle such as 8x4qam, or points:FILE"
            ),
        };
    }

    public static Fading ParseFading(string text) =>
        text.ToLowerInvariant().Split(':', StringSplitOptions.TrimEntries) switch
        {
            ["rayleigh"] => Fading.Rayleigh,
            ["awgn" or "none"] => Fading.Awgn,
            ["nakagami", var m] => Fading.Nakagami(Numbers.Parse(m)),
            ["rician", var k] => Fading.Rician(Numbers.Parse(k)),
            _ => throw new InvalidInputException(
                $"{Text.Quote(text)} is not a fading law; use rayleigh, nakagami:M, rician:K, awgn, amplitudes:FILE or powers:FILE"
            ),
        };

    /// <summary>ebn0 or esn0.</summary>
    public static string Key(SnrUnit unit) => unit == SnrUnit.EbN0 ? "ebn0" : "esn0";

    public static string InPrint(SnrUnit unit) => unit == SnrUnit.EbN0 ? "Eb/N0" : "Es/N0";

    /// <summary>uplink or downlink.</summary>
    public static string Of(Link link) => link is Downlink ? "downlink" : "uplink";

    private static string Plain(string text) =>
        string.Concat(Text.PlainDashes(text).Where(letter => letter is not ('-' or '_' or ' '))).ToLowerInvariant();

    /// <summary>A name such as qam16.</summary>
    [GeneratedRegex("^(qam|pam|psk)([0-9x]+)$")]
    private static partial Regex LeadingFamilyPattern();

    [GeneratedRegex("^([0-9]{1,6})x([0-9]{1,6})qam$")]
    private static partial Regex RectanglePattern();
}
