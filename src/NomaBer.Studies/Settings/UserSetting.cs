using System.Text.Json.Nodes;

namespace NomaBer.Studies;

/// <summary>A setting that each user has.</summary>
internal interface IUserSetting
{
    /// <summary>Whether the length of its list is the number of users.</summary>
    bool CountsUsers { get; }

    /// <summary>Whether it describes channels, and so the members of a pool where there is one.</summary>
    bool IsOfChannels { get; }

    /// <summary>Its part of the line that describes a user or a channel, over all the points of a study; null for none.</summary>
    Func<IEnumerable<StudyPlan>, int, string?>? Described { get; }
}

/// <summary>A list with one value for each user, or one for all. Its change is given the values by user, and a sweep may give only one.</summary>
internal sealed class UserSetting<T>(string name, ValueShape<T> item, string help, Func<StudyPlan, IReadOnlyDictionary<int, T>, StudyPlan> change)
    : Setting<T[]>(name, item.List(), help),
        IUserSetting
{
    public bool CountsUsers { get; init; }

    public bool IsOfChannels { get; init; }

    /// <summary>Whether one value may stand for all users.</summary>
    public bool Spreads { get; init; } = true;

    public Func<IEnumerable<StudyPlan>, int, string?>? Described { get; init; }

    /// <summary>The value that a record has for one that was given.</summary>
    public Func<StudyPlan, T, T> Recorded { get; init; } = (_, value) => value;

    public override bool NamesFiles => typeof(T) == typeof(FadingName) || typeof(T) == typeof(ModulationName);

    public override StudyPlan Apply(StudyPlan plan, SettingSet settings) =>
        !IsWanted(settings) ? plan : settings.Blame(Name, () =>
        {
            plan =
                !CountsUsers || (IsOfChannels && plan.HasPoolSize) ? plan
                : IsOfChannels ? plan.WithChannelCount(Read(settings).Length)
                : plan.WithUsers(Read(settings).Length);
            return change(plan, ForEachUser(plan, settings).Index().ToDictionary());
        });

    /// <summary>A pool's one value for all stays one.</summary>
    public override JsonNode? Record(StudyPlan plan, SettingSet settings)
    {
        var values = !IsWanted(settings) ? null : IsOfChannels && plan.Link.Pool is not null ? Read(settings) : ForEachUser(plan, settings);
        return values is null ? null : new JsonArray([.. values.Select(value => item.ToJson(Recorded(plan, value)))]);
    }

    public override StudyPlan Vary(StudyPlan plan, string value, int? user)
    {
        var users = user is { } one ? [one] : Enumerable.Range(0, plan.CountFor(this));
        return change(plan, users.ToDictionary(index => index, _ => item.Parse(value)));
    }

    public override string[] Spell(StudyPlan plan, string list) =>
        [.. Lists.Parse(list, item.Parse).Select(value => item.ToJson(Recorded(plan, value))!.ToString())];

    private T[] ForEachUser(StudyPlan plan, SettingSet settings)
    {
        int users = plan.CountFor(this);
        string counted =
            plan.Link.Pool is not null ? (IsOfChannels ? "the pool" : "--ranks")
            : plan.Link.Draws is not null ? "--channel"
            : plan.Budget.Places is null ? "--gain-db"
            : "--distance";
        return Read(settings) switch
        {
            var list when list.Length == users => list,
            [var one] when Spreads => [.. Enumerable.Repeat(one, users)],
            var list => throw settings.Error(
                Name,
                Spreads
                    ? Invariant($"{list.Length} values do not fit the {users} user(s) of {counted}; give one for all, or one for each")
                    : Invariant($"{list.Length} power(s) do not fit {users} user(s); give one for each user")
            ),
        };
    }
}
