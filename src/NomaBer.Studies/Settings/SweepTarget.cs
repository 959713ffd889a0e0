namespace NomaBer.Studies;

/// <summary>A setting that can be an axis of a study. If it belongs to users, it is that of one, counted from 0, or of all.</summary>
internal sealed record SweepTarget(Setting Setting, int? User)
{
    /// <summary>The names of a study's cases, which a result holds as it does a sweep of words.</summary>
    public static SweepTarget Case { get; } = new(StudySettings.Cases, null);

    private static readonly Dictionary<string, SweepTarget> ByColumn = For(Limits.Users).Append(Case).ToDictionary(target => target.Column);

    /// <summary>Such as power-ratio-db or gain-db.1.</summary>
    public string Name => User is null ? Setting.Name : Invariant($"{Setting.Name}.{User + 1}");

    public string Column => Name.Replace('-', '_').Replace('.', '_');

    /// <summary>Its name in a figure or a table.</summary>
    public string Label => User is null ? Setting.AxisLabel ?? Text.Capitalised(Name) : Invariant($"{Setting.AxisLabel} of user {User + 1}");

    public string? Unit => IsOfRings ? null : Numbers.UnitOf(Setting.Shape.Measure);

    /// <summary>Whether it sweeps a distance over rings, which are words.</summary>
    public bool IsOfRings { get; private init; }

    public bool IsNumeric => Setting.Shape.IsNumeric && !IsOfRings;

    public static IEnumerable<SweepTarget> For(int users) =>
        from setting in StudySettings.Sweepable
        from user in Enumerable.Range(0, setting is IUserSetting ? users : 0).Cast<int?>().Prepend(null)
        select new SweepTarget(setting, user);

    /// <summary>The same target, as it takes some values.</summary>
    public SweepTarget For(string values) => Setting == BudgetSettings.Distances && Place.NamesRing(values) ? this with { IsOfRings = true } : this;

    /// <summary>What a result's column is a sweep of, or null.</summary>
    public static SweepTarget? OfColumn(string column) => ByColumn.GetValueOrDefault(column);

    /// <summary>Its letter in a paper, such as d_2, or null.</summary>
    public string? Symbol => User is null || Setting.Symbol is null ? Setting.Symbol : Invariant($"{Setting.Symbol}_{User + 1}");

    /// <summary>The words in print for each of a sweep's values, such as "16-QAM". They are short where that keeps them apart.</summary>
    public Dictionary<string, string> InPrint(IEnumerable<string> values)
    {
        var words = values.Distinct().ToDictionary(value => value, Setting.Shape.InPrint);

        // Among the laws of one family, Rayleigh's is one more.
        string others = string.Concat(words.Values.Where(word => word != "Rayleigh").Select(word => word.Split('=')[0]).Distinct());
        if (Setting == UserSettings.Fadings && words.ContainsKey("rayleigh") && others is "m " or "K ")
        {
            words["rayleigh"] = others == "m " ? "m = 1" : "K = 0";
        }

        bool staysApart = words.Values.Distinct().Count() == words.Count;
        return words.ToDictionary(pair => pair.Key, pair => staysApart ? pair.Value : pair.Key);
    }

    /// <summary>A value in print as a legend has it, such as "d_2 = 100 m" or "16-QAM for user 1".</summary>
    public string InLegend(string words) =>
        Setting == ReceiverSettings.Antennas ? $"{words} antenna{(words == "1" ? "" : "s")}"
        : IsNumeric ? $"{Symbol ?? Label} = {words} {Unit}".Trim()
        : User is null ? words
        : Invariant($"{words} for user {User + 1}");
}
