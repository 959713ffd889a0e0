using System.Text.RegularExpressions;

namespace NomaBer.Studies;

/// <summary>What a column of someone's curve holds.</summary>
/// <param name="Role">One of <see cref="Roles"/>, or <see cref="Unknown"/>.</param>
/// <param name="User">The number in its name, as in ber2.</param>
/// <param name="Scale">0.01 for a rate in percent.</param>
internal sealed partial record Column(string Role, int? User = null, double Scale = 1)
{
    public const string Unknown = "?";

    public static readonly string[] Roles =
    [
        "ebn0",
        "esn0",
        "snr",
        "ber",
        "ser",
        "errors",
        "trials",
        "bits",
        "user",
        "order",
        "status",
        "low",
        "high",
        "skip",
    ];

    public bool IsSnr => Role is "ebn0" or "esn0" or "snr";

    public bool IsRate => Role is "ber" or "ser";

    /// <summary>An item of the option that names the columns, such as ber2.</summary>
    public static Column Parse(string text)
    {
        var match = NumberedPattern().Match(text);
        return match.Success
            ? new(match.Groups[1].Value.ToLowerInvariant(), Numbers.ParseWhole(match.Groups[2].Value, 1, Limits.Users, "a user"))
            : new(Names.Choose(text, Roles, role => role));
    }

    /// <summary>The meaning of a header, in any case and with any units.</summary>
    public static Column FromHeader(string header)
    {
        string lower = header.ToLowerInvariant(),
            plain = string.Concat(lower.Replace('₀', '0').Where(char.IsAsciiLetterOrDigit));
        string words = string.Join(' ', WordPattern().Matches(header).Select(word => word.Value.ToLowerInvariant()));
        bool Has(string pattern) => Regex.IsMatch(words, $@"\b(?:{pattern})\b");
        string role = true switch
        {
            _ when plain is "user" or "ue" or "userid" or "order" or "status" or "low" or "high" => plain is "ue" or "userid" ? "user" : plain,
            _ when Has("position|probability|ratio db|gain|csi|antennas") && !Has("error probability") => "sweep",
            _ when Has("lin|linear") => "linear",
            _ when plain.Contains("ebn0", StringComparison.Ordinal) || plain.Contains("ebno", StringComparison.Ordinal) => "ebn0",
            _ when plain.Contains("esn0", StringComparison.Ordinal) || plain.Contains("esno", StringComparison.Ordinal) => "esn0",
            _ when Has("snr|snrdb") || plain is "db" or "x" or "xdb" => "snr",
            _ when Has("unnamed|index|method|fer|fe|fra|frames|time|seed|std|stderr|ci|lower|upper|low|high") => "skip",
            _ when Has("avg|average|mean|overall|total") && Has("ber|ser") && !Has("user|ue") => "average",
            _ when Has("theo|theory|theoretical|analytic|analytical|ana") => "theory",
            _ when Has("ser|ps|symbol error (rate|ratio|probability)") => "ser",
            _ when Has("ber|pb|pe|error (rate|ratio|probability)") => "ber",
            _ when Has("be|n?(bit)?err(or)?s?|numerr(or)?s?") => "errors",
            _ when Has("n?trials|n?sym(bol)?s?|samples") => "trials",
            _ when Has("n?bits|numbits") || plain == "n" => "bits",
            _ when Has("user|ue|u") => "ber",
            _ => Unknown,
        };
        var number = UserPattern().Match(lower);
        return new(
            role,
            number.Success && (role is "ber" or "ser" or "theory" or "errors" or "trials" or "bits")
                ? (int)Numbers.ParseWhole(number.Groups[1].Value)
                : null,
            lower.Contains('%', StringComparison.Ordinal) ? 0.01 : 1
        );
    }

    [GeneratedRegex("^(ber|ser|errors|trials|bits)([0-9]+)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NumberedPattern();

    /// <summary>Words, split at capitals as well as at anything that is not a letter.</summary>
    [GeneratedRegex("[A-Z]+(?![a-z])|[A-Z]?[a-z]+")]
    private static partial Regex WordPattern();

    /// <summary>A number that follows a word and is not the size of a modulation.</summary>
    [GeneratedRegex(@"[a-z][\s_(#{.-]*([0-9]{1,2})(?![0-9]|[\s_-]*qam)")]
    private static partial Regex UserPattern();
}
