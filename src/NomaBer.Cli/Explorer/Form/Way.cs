namespace NomaBer.Cli;

/// <summary>A menu that chooses among several ways to give one thing. Each way has its own fields, and the first of them marks it in a link.</summary>
internal sealed class Way
{
    private readonly (string Name, string Words, string[] Fields)[] ways;

    private Way(string id, string label, string help, Section section, params (string Name, string Words, string[] Fields)[] ways)
    {
        this.ways = ways;
        Setting = new(id, Shapes.OneOf([.. ways.Select(way => way.Name)]), help)
        {
            FormLabel = label,
            Menu = [.. ways.Select(way => new Choice(way.Name, way.Words))],
        };
        Menu = new(Setting, section) { Follows = true };
    }

    public static Way Channels { get; } =
        new(
            "channels",
            "Channels by",
            "Whether each user has a gain or a place, or is a rank out of a pool of like users.",
            Section.Scenario,
            ("gain-db", "Gain", ["gain-db", "fading"]),
            ("distance", "Distance or ring", ["distance", "fading"]),
            ("ranks", "Rank, one gain", ["pool-gain-db", "ranks", "pool", "pool-fading"]),
            ("cell-ranks", "Rank, in a cell", ["pool-distance", "ranks", "pool", "pool-fading"])
        );

    public static Way Axis { get; } =
        new(
            "axis",
            "Axis",
            "What the curves are drawn against: an SNR, or the transmit power against a noise or a bandwidth.",
            Section.Scenario,
            ("ebn0", "Eb/N0", ["ebn0"]),
            ("esn0", "Es/N0", ["esn0"]),
            ("noise-dbm", "dBm, noise", ["noise-dbm"]),
            ("bandwidth", "dBm, bandwidth", ["bandwidth"])
        );

    public static Way Design { get; } =
        new(
            "design",
            "Find",
            "What to ask of the link above.",
            Section.Design,
            ("worst-user", "The best powers for the worst user", ["level", "power-limit"]),
            (DesignSettings.LeastPower, "The least powers that meet a target", ["level", "power-limit", .. Targets]),
            ("ebn0", "The SNR or power that meets a target", Targets),
            ("floor", "The floors, and how to avoid them", [])
        );

    public static Way[] All { get; } = [Channels, Axis, Design];

    public Setting<string> Setting { get; }

    public FormField Menu { get; }

    private static string[] Targets => [.. DesignSettings.Targets.Select(setting => setting.Name), "design-rate"];

    /// <summary>Whether a field belongs to one of its ways.</summary>
    public bool Has(FormField field) => ways.Any(way => way.Fields.Contains(field.Id));

    public bool Allows(FormField field, string chosen) => !Has(field) || ways.Any(way => way.Name == chosen && way.Fields.Contains(field.Id));

    /// <summary>The ways that a metric has.</summary>
    public IEnumerable<string> Under(Metric metric) =>
        ways.Where(way => way.Fields is not [var first, ..] || this == Design || Fields.ById[first].Setting.Metrics.Contains(metric)).Select(way => way.Name);

    /// <summary>The way that some keys of a link stand for, or null.</summary>
    public string? Marked(IEnumerable<string> keys) => this == Design ? null : ways.LastOrDefault(way => keys.Contains(way.Fields[0])).Name;
}
