using System.Text.RegularExpressions;

namespace NomaBer.Studies;

/// <summary>The words of a column's header or a variable's name, in any case and with any units, and what they say that it holds.</summary>
internal sealed partial class Heading
{
    private const int Longest = 200;
    private const string OfUser = "user|usr|ue|u";
    private const string OfTheory = "th|theo|theor|theory|theoretical|analytic|analytical|analysis|ana|exact|formula|approx|asymptotic|bound|closed form";

    private static readonly string[] Ordinals = ["first user|user a", "second user|user b", "third user"];

    private readonly string lower;
    private readonly string plain;
    private readonly string words;

    public Heading(string text)
    {
        text = text[..Math.Min(text.Length, Longest)].Replace('₀', '0').Replace('₁', '1').Replace('₂', '2');
        lower = text.ToLowerInvariant();
        plain = string.Concat(lower.Where(char.IsAsciiLetterOrDigit));
        string spaced = string.Join(' ', WordPattern().Matches(AcronymPattern().Replace(text, "$0 ")).Select(word => word.Value.ToLowerInvariant()));
        words = JoinedPattern().Replace(spaced, "$1 ");
    }

    public bool IsTheory => Has(OfTheory);

    public bool Has(string pattern) => Regex.IsMatch(words, $@"\b(?:{pattern})\b");

    /// <summary>What it holds. A name such as "BER vs SNR" is settled by whether the values can be rates. Packets count only
    /// where they are asked for.</summary>
    public Column ToColumn(bool holdsRates, Metric? wanted = null)
    {
        bool wantsPackets = wanted is { } metric && Quantity.Of(metric).IsOfPackets;
        string? measure = (wantsPackets ? MeasureOfPackets(holdsRates) : null) ?? Measure();
        string? axis = AxisRole();
        var mark = Mark();
        string role = true switch
        {
            _ when plain is "user" or "users" or "ue" or "userid" or "userindex" or "userno" or "usernumber" => "user",
            _ when plain is "status" or "low" or "high" => plain,
            _ when Has("fer|bler|fe|fra|frames?|blocks?|packets?|time|elapsed|seconds|seed|std|stdev|stderr|ci|lower|upper|log") && measure is null => Column.Skip,
            _ when measure is not null && mark is null && Has("std|stdev|stderr|ci|lower|upper|low|high|lo|hi|min|max") => Column.Skip,
            _ when measure is not null && (axis is null || holdsRates) => measure,
            _ when Has("noise|rx|received|position") && (axis is "dbm" or null) => Column.Scheme,
            _ when axis is not null => axis,
            _ when mark is null && Has("scheme|modulation|mod|order|method|receiver|detector|channel|fading|ratio db|gain|csi|antennas|distance") && !Has(OfUser) => Column.Scheme,
            _ when Has("be|n?(bit)?err(or)?s?|numerr(or)?s?|outages") => holdsRates ? Column.AnyValue : "errors",
            _ when Has("n?trials|n?sym(bol)?s?|samples") => "trials",
            _ when Has("n?bits|numbits") || plain == "n" => "bits",
            _ when Has(OfUser) || mark is not null => Column.AnyValue,
            _ => Column.Unknown,
        };
        int? user = UserNumber();
        return new(role, user)
        {
            Scale = Scale(),
            IsTheory = IsTheory,
            Mark = mark,
            Pooled = user is not null || mark is not null ? null
                : Has("avg|ave|average|averaged|mean|aber") && !Has("sum") ? Whose.Mean
                : Has("overall|total|tot|sum|all|sys|system|combined") ? Whose.All
                : null,
        };
    }

    private string? MeasureOfPackets(bool holdsRates) =>
        Has("a?bler|fer|per(?= *$| user| sim)|(frame|block|packet) (err(or)?|loss) (rate|ratio|prob|probability)") ? "bler"
        : Has("throughput|goodput") ? "throughput"
        : Has("fe|(frame|block|packet) errors?|lost") ? (holdsRates ? "bler" : "errors")
        : Has("fra|n?frames|n?blocks|n?packets") ? "trials"
        : null;

    private string? Measure() =>
        Has("(frame|block|packet) error") ? null
        : Has("outage|pout|p out|op") ? "outage"
        : Has("ser|ps|sep|symbol err(or)? (rate|ratio|probability)") ? "ser"
        : Has("a?ber|bep|pb|pe|err(or)? (rate|ratio|prob|probability)|prob(ability)? of (bit )?errors?") ? "ber"
        : Has("(?<!target |code |coding |sampling )rates?|capacity|spectral efficiency|throughput") ? "rate"
        : null;

    private string? AxisRole()
    {
        bool Holds(params string[] parts) => parts.Any(part => plain.Contains(part, StringComparison.Ordinal));
        string? role =
            Has("dbm|d bm") ? "dbm"
            : Holds("ebn0", "ebno") ? "ebn0"
            : Holds("esn0", "esno") ? "esn0"
            : Has("snrs?|snrdb") ? "snr"
            : plain is "db" or "xdb" || Has("pt|ptx|(tx|transmit|transmitted) power") || XPattern().IsMatch(lower) ? Column.AnyAxis
            : null;
        return role is not null && Has("lin|linear|w|m w|mw|watts?|dbw|d bw") ? Column.Linear : role;
    }

    /// <summary>Between equal gains, a downlink gives the weaker user the more power, and an uplink the stronger.</summary>
    private static double Strength(Link link, int user) => link.Users[user].Rank ?? (link.Users[user].Gain.Db + (1e-9 * link.Powers[user] / link.Powers.Sum() * (link is Downlink ? -1 : 1)));

    private Func<Link, int, double>? Mark() =>
        Has("(high|higher|large|strong) power") ? (link, user) => link.Powers[user]
        : Has("(low|lower|small|weak) power") ? (link, user) => -link.Powers[user]
        : Has("near|nearer|nu|(?<=(ber|ser|out|r) )n|centre|center|strong|stronger|(high|higher) gain") ? (link, user) => Strength(link, user)
        : Has("far|farther|fu|(?<=(ber|ser|out|r) )f|edge|weak|weaker|(low|lower) gain") ? (link, user) => -Strength(link, user)
        : Has("mid|middle") ? (link, user) => -Math.Abs(Enumerable.Range(0, link.Users.Count).Sum(other => Math.Sign(Strength(link, other) - Strength(link, user))))
        : null;

    /// <summary>The number after a word for a user; else the only number that has no other meaning.</summary>
    private int? UserNumber() =>
        UserPattern().Match(lower) is { Success: true } named ? (int)Numbers.ParseWhole(named.Groups[1].Value)
        : Array.FindIndex(Ordinals, Has) is >= 0 and var place ? place + 1
        : DigitsPattern().Matches(OtherNumberPattern().Replace(lower, " ")) is [var only] ? (int)Numbers.ParseWhole(only.Value)
        : null;

    /// <summary>Whether a header says ×10^-3 or ×10^3, its numbers are thousandths.</summary>
    private double Scale() =>
        PercentPattern().IsMatch(lower) ? 0.01
        : PowerPattern().Match(Text.PlainDashes(lower)) is { Success: true } power ? Math.Pow(10, -Numbers.ParseWhole(power.Groups[1].Value))
        : 1;

    /// <summary>Words, split at capitals as well as at anything that is not a letter.</summary>
    [GeneratedRegex("[A-Z]+(?![a-z])|[A-Z]?[a-z]+")]
    private static partial Regex WordPattern();

    [GeneratedRegex("(?:BL?ER|SER|SNR)(?=[a-z]|UE)")]
    private static partial Regex AcronymPattern();

    /// <summary>The first of two words that are written as one.</summary>
    [GeneratedRegex(@"\b((?:[bs]er|pout|r)(?=(?:sim|mc|theo|ana|avg|mean|sum|near|far|user|ue?\b|s\b))|(?:sim|theo|theory|ana|avg|mean|sum)(?=(?:[bs]er|rate)\b))")]
    private static partial Regex JoinedPattern();

    [GeneratedRegex(@"(?:^|[\s_.])x[\s_]?[0-9]{0,2}(?: ?\(db\))?$")]
    private static partial Regex XPattern();

    [GeneratedRegex(@"(?:user|usr|ue|(?<![a-z])u|(?<=[bs]er)u)[\s_(#{.-]*([0-9]{1,2})(?![0-9.]|%|[\s_-]*(?:qam|pam|psk))")]
    private static partial Regex UserPattern();

    [GeneratedRegex(
        @"[0-9x]+[\s_-]?(?:qam|pam|psk)|(?:qam|pam|psk)-?[0-9]+|[0-9]+ ?[x×] ?[0-9]+|(?<![a-z0-9])[0-9.]+ ?(?:%|db|km?\b|m\b)|[0-9]+\.[0-9]+|= ?[-0-9.]+|[0-9]{3,}|10 ?\^\W{0,3}[0-9]+|1e-?[0-9]+"
            + @"|n_?0|(?:log|var|col|column|arr|unnamed|dataset|series|run)[\s_:]*[0-9]+")]
    private static partial Regex OtherNumberPattern();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex DigitsPattern();

    [GeneratedRegex(@"(?<![0-9] ?)%|[(\[]%|(?:[bs]er|user|ue?) ?[0-9]? ?%$|percent|\bpct\b|_pct")]
    private static partial Regex PercentPattern();

    [GeneratedRegex(@"[x×*(\[] ?(?:10 ?\^[({]?|1e)[-+]?([0-9]{1,2})")]
    private static partial Regex PowerPattern();
}
