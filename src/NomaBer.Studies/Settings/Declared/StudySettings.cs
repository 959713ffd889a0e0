namespace NomaBer.Studies;

/// <summary>Every setting of a study, in the order in which they are applied and recorded.</summary>
internal static class StudySettings
{
    public static Setting<string> Title { get; } =
        new("title", new("TEXT", Text.OneLine, text => text), "A title for figures.") { Example = "A \"first\" try, with α = 1" };

    /// <summary>What describes the link.</summary>
    public static IReadOnlyList<Setting> OfLink { get; } = [.. UserSettings.All, .. ReceiverSettings.All];

    public static IReadOnlyList<Setting> All { get; } =
        [Title, .. UserSettings.All, .. AxisSettings.All, .. ReceiverSettings.All, .. MethodOptions.All];

    /// <summary>What a study file may hold: the study, and where its work and results go.</summary>
    public static IReadOnlyList<Setting> OfFile { get; } = [.. All.Skip(1), Title, .. RunSettings.All];

    /// <summary>The settings that cannot be given together with one.</summary>
    public static IEnumerable<string> RivalsOf(string name) =>
        All.SelectMany(setting =>
            setting.Name == name ? setting.Excludes
            : setting.Excludes.Contains(name) ? [setting.Name]
            : []
        );
}
