namespace NomaBer.Cli;

/// <summary>Every field of the page, in its order. A declaration with a label for the form gets one, behind the first fold unless it is placed here.</summary>
internal static class Fields
{
    /// <summary>Before the id of a channel's setting, where one value stands for a whole pool.</summary>
    public const string OfPool = "pool-";

    private static readonly Dictionary<string, string[]> Starts = new()
    {
        ["gain-db"] = ["20", "7.96", .. ForUsers(user => 2 - (3 * user))[..^2]],
        ["distance"] = ForUsers(user => 1000 / (user + 1)),
        ["ranks"] = ForUsers(user => user + 1),
        ["modulation"] = ["4qam"],
        ["target-rate"] = ["1"],
        ["payload"] = ["160"],
        ["block-length"] = ["216"],
        ["pool"] = ["5"],
        ["path-loss-exponent"] = ["4"],
        ["noise-dbm"] = ["-114"],
        ["bandwidth"] = ["1e6"],
        ["ebn0"] = ["0:2:40"],
        ["esn0"] = ["0:2:40"],
        ["power-ratio-db"] = ["9.54"],
        ["tolerance"] = ["0.01"],
        ["target-ber"] = ["1e-3"],
        ["target-outage"] = ["0.01"],
        ["target-bler"] = ["0.01"],
    };

    /// <summary>The SNR or the power that a design is for, under the key of the study's axis.</summary>
    public static FormField Level { get; } =
        Of(new Setting<double>("level", Shapes.Number("DB", Measure.Plain), "The place on the axis to design for, in its unit."), Section.Design) with
        {
            Label = "SNR or power (dB or dBm)",
            Starts = ["20"],
        };

    public static IReadOnlyList<FormField> All { get; } = List();

    public static IReadOnlyDictionary<string, FormField> ById { get; } = All.ToDictionary(field => field.Id);

    public static FormField Sweep => ById[AxisSettings.Sweeps.Name];

    private static List<FormField> List()
    {
        static IEnumerable<FormField> In(Section section, params string[] names) =>
            names.Select(name => Of(StudySettings.WithDesign.Single(setting => setting.Name == name), section));
        static FormField ForPool(Setting setting, string label, params string[] start) =>
            new(setting, Section.Basics) { Id = OfPool + setting.Name, Label = label, Starts = start };
        var rate = new Setting<double[]>(UserSettings.TargetRates.Name, Shapes.Number("RATE", Measure.BitsPerHertz).List(), "The rate to reach, for each user or one for all.")
        {
            Metrics = [Metric.Rate, Metric.Throughput],
        };
        List<FormField> placed =
        [
            .. In(Section.Scenario, "link", "access", "metric"),
            .. Way.All.Select(way => way.Menu),
            .. In(Section.Users, "ranks", "modulation", "gain-db", "distance", "fading", "target-rate", "payload"),
            .. In(Section.Basics, "pool"),
            ForPool(UserSettings.Gains, "Their gain (dB)", "10"),
            ForPool(BudgetSettings.Distances, "Their distance (m)", "ring:50:1000"),
            ForPool(UserSettings.Fadings, "Their fading"),
            .. In(Section.Basics, "block-length", "code", "path-loss-exponent", "path-loss-db"),
            .. In(Section.Basics, "ebn0", "esn0", "tx-power-dbm", "noise-dbm", "bandwidth", "noise-figure-db"),
            .. In(Section.Slider, "power-ratio-db"),
            .. In(Section.More, "order", "method", "receiver", "antennas", "combiner", "power", "power-rule", "sweep"),
            .. FigureSettings.WithTitle.Where(IsOffered).Select(setting => Of(setting, Section.Figure)),
            Level,
            .. DesignSettings.Targets.Select(setting => Of(setting, Section.Design)),
            new(rate, Section.Design) { Id = "design-rate", Label = "Target rate (bit/s/Hz, or a list)", Starts = ["0.5"] },
            .. In(Section.Design, "power-limit"),
        ];
        var rest = StudySettings.All.Where(IsOffered).Except(placed.Select(field => field.Setting));
        return [.. placed, .. rest.Select(setting => Of(setting, Section.More))];
    }

    private static bool IsOffered(Setting setting) => setting.FormLabel is not null;

    private static FormField Of(Setting setting, Section section) =>
        new(setting, section)
        {
            Starts = Starts.GetValueOrDefault(setting.Name, []),
            Follows = setting.Name is "order" or "method" or "precision" or "max-trials",
        };

    private static string[] ForUsers(Func<int, int> value) => [.. Enumerable.Range(0, Limits.Users).Select(user => Invariant($"{value(user)}"))];
}
