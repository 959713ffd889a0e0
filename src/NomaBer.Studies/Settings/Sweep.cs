namespace NomaBer.Studies;

/// <summary>A setting that can be an axis of a study; if it belongs to users, that of one user, counted from 0.</summary>
internal sealed record SweepTarget(Setting Setting, int? User)
{
    private static readonly Dictionary<string, SweepTarget> ByColumn = For(Limits.Users).ToDictionary(target => target.Column);

    /// <summary>Such as power-ratio-db or gain-db.1.</summary>
    public string Name => User is null ? Setting.Name : Invariant($"{Setting.Name}.{User + 1}");

    public string Column => Name.Replace('-', '_').Replace('.', '_');

    /// <summary>Its name in a figure or a table.</summary>
    public string Label => User is null ? Setting.AxisLabel! : Invariant($"{Setting.AxisLabel} of user {User + 1}");

    public string? Unit => Setting.Shape.Measure == Measure.Decibels ? "dB" : null;

    public static IEnumerable<SweepTarget> For(int users) =>
        StudySettings
            .OfLink.Where(setting => setting.AxisLabel is not null)
            .SelectMany(setting =>
                setting is IUserSetting ? Enumerable.Range(0, users).Select(user => new SweepTarget(setting, user)) : [new(setting, null)]
            );

    /// <summary>What a result's column is a sweep of, or null.</summary>
    public static SweepTarget? OfColumn(string column) => ByColumn.GetValueOrDefault(column);
}

/// <summary>An axis of a study beside the SNR.</summary>
internal sealed record Sweep(SweepTarget Target, NumberRange Range)
{
    public Setting Setting => Target.Setting;

    public string Name => Target.Name;

    public static Sweep Parse(string text, int users)
    {
        if (text.Split('=', StringSplitOptions.TrimEntries) is not [var name, var range])
        {
            throw new InvalidInputException($"{Text.Quote(text)} is not NAME=RANGE; write for example power-ratio-db=0:1:20");
        }

        var target = Names.Choose(name, SweepTarget.For(users), known => known.Name);
        return new(target, NumberRange.Parse(range, target.Setting.Shape.Measure));
    }

    public StudyPlan Apply(StudyPlan plan, double value) => Setting.Vary(plan, value, Target.User);
}
