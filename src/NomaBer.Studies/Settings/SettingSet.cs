namespace NomaBer.Studies;

/// <summary>
/// Settings as the user wrote them, from any front end. Reading one through this class puts its name, and its file
/// and line if it has them, before any complaint.
/// </summary>
internal sealed class SettingSet
{
    private readonly Dictionary<string, (string[] Items, string? Origin)> entries = [];

    public IEnumerable<string> Keys => entries.Keys;

    /// <summary>The files that these settings name, which every copy of them shares.</summary>
    public UserFiles Files { get; private init; } = new();

    /// <summary>What was laid over a study file's cases, and so holds for each of them too.</summary>
    public SettingSet? Options { get; private set; }

    /// <summary>Settings from pairs, as a program gives them. A key that repeats gathers its values.</summary>
    public static SettingSet From(IEnumerable<KeyValuePair<string, string>> pairs, IReadOnlyList<Setting> allowed)
    {
        var settings = new SettingSet();
        foreach (var group in pairs.GroupBy(pair => pair.Key, pair => pair.Value))
        {
            settings.Add(group.Key, [.. group], allowed);
        }

        return settings;
    }

    /// <summary>Settings that the code itself declares, written as options. No value may hold a space.</summary>
    public static SettingSet FromOptions(string options) =>
        From(
            options
                .Split("--", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Select(option => option.Split(' '))
                .Select(words => KeyValuePair.Create(words[0], words.ElementAtOrDefault(1) ?? "true")),
            StudySettings.All
        );

    /// <summary>Adds a setting whose name has not been checked yet. With no items, only the name is checked.</summary>
    public void Add(string key, string[]? items, IReadOnlyList<Setting> allowed, string? origin = null)
    {
        string place = origin is null ? "" : origin + ": ";
        if (!allowed.Any(known => known.Name == key))
        {
            string mend = Text.Nearest(key, allowed.Select(known => known.Name)) is { } near ? $"did you mean '{near}'?" : "the help lists them all";
            throw new InvalidInputException(
                RunSettings.All.Any(known => known.Name == key)
                    ? $"{place}{Text.Quote(key)} says where work or results go, which only the command line or a study file can; leave it out"
                    : $"{place}{Text.Quote(key)} is not a setting; {mend}",
                key
            );
        }

        if (items is not null && !entries.TryAdd(key, (items, origin)))
        {
            throw new InvalidInputException($"{place}'{key}' is given twice; keep one", key);
        }
    }

    /// <summary>A copy with one setting added or replaced.</summary>
    public SettingSet With(string key, params string[] items)
    {
        var copy = Without(key);
        copy.entries[key] = (items, null);
        return copy;
    }

    public SettingSet Without(params IEnumerable<string> keys)
    {
        var rest = new SettingSet { Files = Files, Options = Options };
        foreach (string key in entries.Keys.Except(keys))
        {
            rest.entries[key] = entries[key];
        }

        return rest;
    }

    public SettingSet OverriddenBy(SettingSet overrides)
    {
        // A sweep counts as giving the setting that it sweeps. The sweeps that are not replaced stay, and so does a list that counts the users.
        static string Swept(string sweep) => Sweep.Split(sweep).Name;
        string[] swept = [.. overrides.Items("sweep").Select(Swept)];
        string[] rivals = [.. overrides.Keys.Concat(swept).SelectMany(StudySettings.RivalsOf)];
        string[] sweeps = [.. Items("sweep").Where(sweep => !overrides.Keys.Concat(swept).Concat(rivals).Contains(Swept(sweep))), .. overrides.Items("sweep")];
        string[] replaced = [.. overrides.Keys, .. swept.Where(name => !StudySettings.CountsUsers(name)), .. rivals];
        var merged = Without(replaced.Append("sweep"));
        merged.Options = Has(CaseSetting.Key) && !overrides.Has(CaseSetting.Key) ? overrides : null;
        foreach (var (key, entry) in overrides.entries)
        {
            merged.entries[key] = entry;
        }

        if (sweeps.Length > 0)
        {
            merged.entries["sweep"] = (sweeps, overrides.Has("sweep") ? null : entries["sweep"].Origin);
        }

        return merged;
    }

    public bool Has(string key) => entries.ContainsKey(key);

    /// <summary>The file, and perhaps the line, that a setting came from.</summary>
    public string? OriginOf(string key) => entries.GetValueOrDefault(key).Origin;

    public bool IsFromFile(string key) => OriginOf(key) is not null;

    /// <summary>The items as given, not split at commas.</summary>
    public string[] Items(string key) => entries.TryGetValue(key, out var entry) ? entry.Items : [];

    /// <summary>The one setting given among rivals, or null.</summary>
    public string? OneOf(params string[] keys) =>
        keys.Where(Has).ToList() switch
        {
            [] => null,
            [var key] => key,
            var given => throw Error(given[1], $"it cannot be given together with --{given[0]}; keep one of them"),
        };

    /// <summary>Whether a setting has a value of the user's, as itself or by a sweep for all users.</summary>
    public bool Gives(string key) => Has(key) || Items("sweep").Any(sweep => Names.Match(key, Sweep.Split(sweep).Name));

    /// <summary>Whether a rival or a sweep stands in for a setting that is not given. No sweep can count the users.</summary>
    public bool IsReplaced(Setting setting) =>
        StudySettings.RivalsOf(setting.Name).Any(rival => Has(rival) || StandsIn(rival)) || StandsIn(setting.Name);

    /// <summary>Refuses two settings that exclude each other, and one without another that it needs.</summary>
    public void CheckCompany(IEnumerable<Setting> declared)
    {
        foreach (var setting in declared)
        {
            Array.ForEach(setting.Excludes, rival => OneOf(rival, setting.Name));
        }

        foreach (var setting in declared.Where(setting => Gives(setting.Name)))
        {
            if (setting.Needs is var (oneOf, mend) && !oneOf.Any(Gives))
            {
                throw Error(setting.Name, $"it needs {string.Join(" or ", oneOf.Select(name => "--" + name))} beside it; {mend}");
            }
        }
    }

    /// <summary>A setting's whole text; or its default, where neither it nor a rival is given, and what it needs is.</summary>
    public string? TextOf(Setting setting) =>
        Has(setting.Name) ? string.Join(setting.KeepsItems ? Setting.ItemGap : ',', Items(setting.Name)).Trim()
        : setting.Default is null || StudySettings.RivalsOf(setting.Name).Any(Gives) || setting.Needs?.OneOf.Any(Gives) == false ? null
        : setting.Default;

    public T Blame<T>(string key, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidInputException error) when (error.Setting is null)
        {
            throw Error(key, error.Message);
        }
    }

    public void Blame(string key, Action check) => Blame(key, () =>
        {
            check();
            return key;
        });

    public InvalidInputException Error(string key, string message) =>
        new(OriginOf(key) is { } origin ? $"{origin}: {key}: {message}" : $"--{key}: {message}", key);

    private bool StandsIn(string key) => Gives(key) && !StudySettings.CountsUsers(key);
}
