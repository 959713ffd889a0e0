using System.Text.RegularExpressions;

namespace NomaBer.Studies;

/// <summary>An axis of a study beside the SNR.</summary>
/// <param name="Target">What it changes.</param>
/// <param name="Values">Its values as text: numbers in their shortest form, and words as a record has them.</param>
/// <param name="Range">The numbers; null for words.</param>
internal sealed partial record Sweep(SweepTarget Target, string[] Values, NumberRange? Range)
{
    public Setting Setting => Target.Setting;

    public string Name => Target.Name;

    /// <summary>The text that gives it again.</summary>
    public string Written => $"{Name}={Range?.Written ?? string.Join(',', Values)}";

    /// <summary>The name and the values of NAME=VALUES. The values are null where there is no equals sign.</summary>
    public static (string Name, string? Values) Split(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [var name, var values] ? (name, values) : (text.Trim(), null);

    public static Sweep Parse(string text, StudyPlan plan)
    {
        if (Split(text) is not (var name, { } values))
        {
            throw new InvalidInputException($"{Text.Quote(text)} is not NAME=VALUES; write for example power-ratio-db=0:1:20 or receiver=sic,joint-ml");
        }

        var target = FindTarget(name, plan);
        if (NestedListPattern().IsMatch(values))
        {
            throw ListAsValue(name, values);
        }

        target = target.For(values);
        if (target.IsNumeric)
        {
            var range = NumberRange.Parse(values, target.Setting.Shape.Measure);
            return new(target, Array.ConvertAll(range.Values, Numbers.Format), range);
        }

        string[] words = target.IsOfRings ? Lists.Parse(values, text => $"{Place.Parse(text)}") : target.Setting.Spell(plan, values);
        return words.CountBy(word => word).FirstOrDefault(count => count.Value > 1).Key is { } twice
            ? throw new InvalidInputException($"{Text.Quote(values)} holds {twice} twice; give each value once")
            : new(target, words, null);
    }

    /// <summary>The refusal of a sweep whose values are lists for the users.</summary>
    public static InvalidInputException ListAsValue(string name, string values) =>
        new($"the sweep of {Text.Quote(name)} has a list as one value, in {Text.Quote(values)}; "
            + "sweep one user's as NAME.N, or power-split, or give each list a [[case]] of a study file");

    /// <summary>A value's number; for a word, its place in the list, counted from 0.</summary>
    public double NumberOf(int index) => Range?.Values[index] ?? index;

    /// <summary>A value in a result's column, which leaves out a file's hash.</summary>
    public string TextOf(int index) => FileName.Unpinned(Values[index]);

    public StudyPlan Apply(StudyPlan plan, int index) => Setting.Vary(plan, Values[index], Target.User);

    private static SweepTarget FindTarget(string name, StudyPlan plan)
    {
        string stem = name.Split('.')[0];
        var setting = StudySettings.All.FirstOrDefault(known => Names.Match(known.Name, stem));
        int users = setting is IUserSetting list ? Math.Min(Limits.Users, plan.CountFor(list)) : 0;
        if (SweepTarget.For(users).FirstOrDefault(target => Names.Match(target.Name, name)) is { } found)
        {
            return found;
        }

        string mend = setting switch
        {
            IUserSetting => Invariant($"names no user of the {users}; write {setting.Name} for all, or {setting.Name}.1 to {setting.Name}.{users}"),
            { AxisLabel: not null } => $"is the same for all users; write {setting.Name}",
            { Shape: { IsList: true } or { Placeholder: "RANGE" } } => $"needs no sweep; give its values with --{setting.Name}",
            _ => $"is not a setting of the link; use one of {string.Join(", ", StudySettings.Sweepable.Select(known => known.Name))}",
        };
        throw new InvalidInputException($"{Text.Quote(name)} {mend}");
    }

    /// <summary>Two bracketed lists, or one within another.</summary>
    [GeneratedRegex(@"[\])}]\s*[,;]?\s*[\[({]|^[\[({]\s*[\[({]")]
    private static partial Regex NestedListPattern();
}
