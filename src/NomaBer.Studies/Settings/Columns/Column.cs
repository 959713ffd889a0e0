using System.Text.RegularExpressions;

namespace NomaBer.Studies;

/// <summary>What a column of someone's curve holds.</summary>
/// <param name="Role">One of <see cref="Roles"/>, or of the constants, which only a header can give.</param>
/// <param name="User">The number in its name, as in ber2.</param>
internal sealed partial record Column(string Role, int? User = null)
{
    public const string Unknown = "?";

    /// <summary>The axis, in whatever unit the study has.</summary>
    public const string AnyAxis = "x";

    /// <summary>A user's values of whatever the study measures.</summary>
    public const string AnyValue = "value";

    /// <summary>An SNR or a power that is in neither dB nor dBm.</summary>
    public const string Linear = "linear";

    /// <summary>Which of several curves a row belongs to.</summary>
    public const string Scheme = "scheme";

    public const string Skip = "skip";

    public static readonly string[] Roles =
        ["ebn0", "esn0", "snr", "dbm", "ber", "ser", "outage", "rate", "bler", "throughput", "errors", "trials", "bits", "user", Scheme, "order", "status", "low", "high", Skip];

    /// <summary>What its numbers are multiplied by: 0.01 for percent.</summary>
    public double Scale { get; init; } = 1;

    public bool IsTheory { get; init; }

    /// <summary>Set where its name says that it is of all the users.</summary>
    public Whose? Pooled { get; init; }

    /// <summary>Where its name describes the user, as "near" does: the value of each user, of which that one has the largest.</summary>
    public Func<Link, int, double>? Mark { get; init; }

    public bool IsAxis => Role is "ebn0" or "esn0" or "snr" or "dbm" or AnyAxis;

    public bool IsMetric => Role is "ber" or "ser" or "outage" or "rate" or "bler" or "throughput";

    /// <summary>The axis that its name settles.</summary>
    public SnrAxis? Axis => Role == "dbm" ? SnrAxis.TransmitPower : SnrAxis.All.FirstOrDefault(axis => axis.Key == Role);

    /// <summary>An item of the option that names the columns, such as ber2.</summary>
    public static Column Parse(string text) =>
        NumberedPattern().Match(text) is { Success: true, Groups: [_, var role, var user] }
            ? new(role.Value.ToLowerInvariant(), Numbers.ParseWhole(user.Value, 1, Limits.Users, "a user"))
            : new(Names.Choose(text, Roles, known => known) is not "order" and var name ? name : Scheme);

    /// <summary>The one user whom its description fits, or null.</summary>
    public int? Marked(Link link) =>
        Mark is { } mark && Enumerable.Range(0, link.Users.Count).GroupBy(user => mark(link, user)).MaxBy(equals => equals.Key)!.ToList() is [var marked]
            ? marked
            : null;

    public static string RoleOf(SnrAxis axis) => axis == SnrAxis.TransmitPower ? "dbm" : axis.Key;

    [GeneratedRegex("^(ber|ser|outage|rate|bler|throughput|errors|trials|bits)([0-9]+)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NumberedPattern();
}
