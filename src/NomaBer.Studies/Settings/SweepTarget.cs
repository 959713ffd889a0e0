namespace NomaBer.Studies;

/// <summary>A setting that can be an axis of a study. If it belongs to users, it is that of one, counted from 0, or of all.</summary>
internal sealed record SweepTarget(Setting Setting, int? User)
{
    private static readonly Dictionary<string, SweepTarget> ByColumn = For(Limits.Users).ToDictionary(target => target.Column);

    /// <summary>Such as power-ratio-db or gain-db.1.</summary>
    public string Name => User is null ? Setting.Name : Invariant($"{Setting.Name}.{User + 1}");

    public string Column => Name.Replace('-', '_').Replace('.', '_');

    /// <summary>Its name in a figure or a table.</summary>
    public string Label => User is null ? Setting.AxisLabel! : Invariant($"{Setting.AxisLabel} of user {User + 1}");

    public string? Unit => Numbers.UnitOf(Setting.Shape.Measure);

    public bool IsNumeric => Setting.Shape.IsNumeric;

    public static IEnumerable<SweepTarget> For(int users) =>
        from setting in StudySettings.Sweepable
        from user in Enumerable.Range(0, setting is IUserSetting ? users : 0).Cast<int?>().Prepend(null)
        select new SweepTarget(setting, user);

    /// <summary>What a result's column is a sweep of, or null.</summary>
    public static SweepTarget? OfColumn(string column) => ByColumn.GetValueOrDefault(column);

    /// <summary>The legend's text for each of a sweep's values, such as "Antennas 4" or "16-QAM". It is short where that keeps them apart.</summary>
    public Dictionary<string, string> InPrint(IEnumerable<string> values)
    {
        var words = values.Distinct().ToDictionary(value => value, Setting.Shape.InPrint);
        bool staysApart = words.Values.Distinct().Count() == words.Count;
        string Phrase(string word) =>
            IsNumeric ? $"{Label} {word} {Unit}".Trim()
            : User is null ? word
            : Invariant($"{word} for user {User + 1}");
        return words.ToDictionary(pair => pair.Key, pair => Phrase(staysApart ? pair.Value : pair.Key));
    }
}
