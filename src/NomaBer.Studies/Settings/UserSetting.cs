using System.Text.Json.Nodes;

namespace NomaBer.Studies;

/// <summary>A setting that each user has.</summary>
internal interface IUserSetting
{
    /// <summary>Its part of the line that describes a user, or null for none.</summary>
    string? InWords(User user, bool isSwept);
}

/// <summary>A list with one value for each user, or one for all.</summary>
internal sealed class UserSetting<T>(string name, ValueShape<T> item, string help, Func<User, T, User> change)
    : Setting<T[]>(name, item.List(), help),
        IUserSetting
{
    /// <summary>Whether the length of its list is the number of users.</summary>
    public bool CountsUsers { get; init; }

    /// <summary>Its words in the line that describes a user, as a format, and the value that goes into them.</summary>
    public (string Format, Func<User, FormattableString> Value)? Described { get; init; }

    public string? InWords(User user, bool isSwept) =>
        Described is var (format, value) ? format.Replace("{0}", isSwept ? "varied" : Invariant(value(user)), StringComparison.Ordinal) : null;

    public override StudyPlan Apply(StudyPlan plan, SettingSet settings) =>
        settings.Blame(Name, () =>
        {
            plan = CountsUsers ? plan.WithUsers(Read(settings).Length) : plan;
            var values = ForEachUser(plan, settings);
            return values.Length == 0 ? plan : plan.With(uplink => uplink.WithUsers((user, index) => change(user, values[index])));
        });

    public override JsonNode? Record(StudyPlan plan, SettingSet settings) =>
        ForEachUser(plan, settings) is { Length: > 0 } values ? new JsonArray([.. values.Select(item.ToJson)]) : null;

    public override StudyPlan Vary(StudyPlan plan, double value, int? user) =>
        plan.With(uplink => uplink.WithUsers((each, index) => index == user ? change(each, item.Parse(Numbers.Format(value))) : each));

    private T[] ForEachUser(StudyPlan plan, SettingSet settings)
    {
        int users = plan.Uplink.Users.Count;
        return Read(settings, []) switch
        {
            [var one] => [.. Enumerable.Repeat(one, users)],
            var list when list.Length == 0 || list.Length == users => list,
            var list => throw settings.Error(
                Name,
                Invariant($"{list.Length} values do not fit the {users} user(s) of --gain-db; give one for all, or one for each")
            ),
        };
    }
}
