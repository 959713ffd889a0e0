using System.Text.Json;

namespace NomaBer.Studies;

/// <summary>The names of things in options and files.</summary>
internal static class Names
{
    /// <summary>An enum value in lower case with hyphens, such as received-power.</summary>
    public static string Of<T>(T value)
        where T : struct, Enum => Table<T>.Names[value];

    public static T Parse<T>(string text)
        where T : struct, Enum => Choose(text, Table<T>.Names.Keys, Of);

    public static T Choose<T>(string text, IEnumerable<T> choices, Func<T, string> name)
    {
        foreach (var choice in choices.Where(choice => Plain(name(choice)) == Plain(text)))
        {
            return choice;
        }

        throw new InvalidInputException($"{Text.Quote(text)} is not known; use one of {string.Join(", ", choices.Select(name))}");
    }

    public static bool ParseSwitch(string text) => Choose(text, [true, false], value => value ? "true" : "false");

    public static Modulation ParseModulation(string text) =>
        Modulation.All.FirstOrDefault(modulation => Plain(text) == Invariant($"qam{modulation.Size}") && modulation.Size > 2)
        ?? (Plain(text) == "qpsk" ? Modulation.Qam4 : Choose(text, Modulation.All, modulation => modulation.Name));

    public static Fading ParseFading(string text) =>
        text.ToLowerInvariant().Split(':', StringSplitOptions.TrimEntries) switch
        {
            ["rayleigh"] => Fading.Rayleigh,
            ["nakagami", var m] => Fading.Nakagami(Numbers.Parse(m)),
            ["rician", var k] => Fading.Rician(Numbers.Parse(k)),
            _ => throw new InvalidInputException($"{Text.Quote(text)} is not a fading law; use rayleigh, nakagami:M or rician:K, such as nakagami:2"),
        };

    /// <summary>ebn0 or esn0.</summary>
    public static string Key(SnrUnit unit) => unit == SnrUnit.EbN0 ? "ebn0" : "esn0";

    public static string InPrint(SnrUnit unit) => unit == SnrUnit.EbN0 ? "Eb/N0" : "Es/N0";

    public static string InPrint(Metric metric) => metric == Metric.Ber ? "BER" : "SER";

    private static string Plain(string text) =>
        string.Concat(Text.PlainDashes(text).Where(letter => letter is not ('-' or '_' or ' '))).ToLowerInvariant();

    private static class Table<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<T, string> Names = Enum.GetValues<T>()
            .ToDictionary(value => value, value => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()));
    }
}
