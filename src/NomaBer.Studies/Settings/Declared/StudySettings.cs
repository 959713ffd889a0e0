namespace NomaBer.Studies;

/// <summary>Every setting of a study, in the order in which they are applied and recorded.</summary>
internal static class StudySettings
{
    public static Setting<string> Title { get; } =
        new("title", new("TEXT", Text.OneLine, text => text), "A title for figures.")
        {
            NoEffect = FigureSettings.OnlyDrawn,
            Example = "A \"first\" try, with α = 1",
            FormLabel = "Title",
        };

    public static Setting<string> Direction { get; } =
        new("link", Shapes.OneOf("uplink", "downlink") with { InPrint = Text.Capitalised }, "Whether the users send to the base station, or it sends to them.")
        {
            Change = (plan, name) => plan.WithDirection(isDownlink: name == "downlink"),
            IdleOn = ReceiverSettings.WithoutRivals,
            Default = "uplink",
            Example = "downlink",
            AxisLabel = "Link",
            FormLabel = "Link",
            Stated = ("Link", plan => $"{Names.Of(plan.Link)}"),
        };

    public static Setting<Access> Sharing { get; } =
        new("access", Shapes.OneOf<Access>() with { InPrint = name => name.ToUpperInvariant() }, "All users at once, or in turns with the same total energy and data rate.")
        {
            Change = (plan, access) => plan.With(link => link with { Access = access }),
            IdleOn = ReceiverSettings.Alone,
            Default = "noma",
            Example = "oma",
            AxisLabel = "Access",
            FormLabel = "Access",
            Menu = [new("oma", "In turns", "orthogonal access (OMA)")],
        };

    public static Setting<bool> Total { get; } =
        new("total", Shapes.Switch, "Also give the user all: the rate over all bits or symbols, the chance that anyone is in outage or loses a packet, or the sum rate.")
        {
            Change = (plan, hasTotal) => plan with { HasTotal = hasTotal },
            Example = "true",
            FormLabel = "All users together",
        };

    public static CaseSetting Cases { get; } = new() { Repeats = true, Example = """{"name": "B", "antennas": 2}""" };

    /// <summary>What describes the link.</summary>
    public static IReadOnlyList<Setting> OfLink { get; } =
        [Direction, Sharing, .. UserSettings.All, UserSettings.TargetRates, .. PacketSettings.All, .. ReceiverSettings.All, ReceiverSettings.Residual];

    /// <summary>What describes the error rates of a NOMA link with fixed powers.</summary>
    public static IReadOnlyList<Setting> OfErrors { get; } = [.. OfLink.Except([Sharing, UserSettings.TargetRates, ReceiverSettings.Residual, CellSettings.Rule, DrawSettings.Powers, .. PacketSettings.All])];

    public static IReadOnlyList<Setting> All { get; } =
    [
        Title,
        Direction,
        Sharing,
        .. UserSettings.All,
        UserSettings.TargetRates,
        .. PacketSettings.All,
        .. AxisSettings.All,
        .. ReceiverSettings.All,
        ReceiverSettings.Residual,
        .. MethodOptions.All,
        Total,
        Cases,
        .. FigureSettings.All,
    ];

    public static IEnumerable<Setting> Sweepable => All.Where(setting => setting.AxisLabel is not null);

    /// <summary>What a study file may hold: the study, and where its work and results go.</summary>
    public static IReadOnlyList<Setting> OfFile { get; } = [.. All.Skip(1), Title, .. RunSettings.All];

    /// <summary>The same, and what a design of it is for.</summary>
    public static IReadOnlyList<Setting> WithDesign { get; } = [.. OfFile, .. DesignSettings.All];

    /// <summary>Whether a setting is a list whose length is the number of users.</summary>
    public static bool CountsUsers(string name) => All.Any(setting => setting.Name == name && setting is IUserSetting { CountsUsers: true });

    /// <summary>The settings that cannot be given together with one.</summary>
    public static IEnumerable<string> RivalsOf(string name) =>
        All.SelectMany(setting =>
            setting.Name == name ? setting.Excludes
            : setting.Excludes.Contains(name) ? [setting.Name]
            : []
        );
}
