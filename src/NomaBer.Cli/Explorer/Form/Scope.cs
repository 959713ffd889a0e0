namespace NomaBer.Cli;

/// <summary>The fields that apply to some entries, as far as the declarations tell without a study, and the settings that those give.</summary>
internal sealed class Scope
{
    private readonly Entries entries;

    public Scope(Entries entries)
    {
        this.entries = entries;
        var chosen = Fields.All.Where(field => Way.All.All(way => way.Allows(field, entries.Chosen(way)))).ToList();
        var given = SettingsOf(chosen.Where(field => field.Section != Section.Design));
        Swept = [.. given.Items(Fields.Sweep.Id).Select(Sweep.Split).Where(sweep => sweep.Values is not null).Select(sweep => sweep.Name)];
        bool IsThere(string name) => chosen.Exists(field => field.Setting.Name == name);
        var bearing = chosen.FindAll(field => field.Setting.BearsOn(entries.Metric, given) && field.Setting.Needs?.OneOf.Any(IsThere) != false);
        Applying = bearing.FindAll(field => !IsReplaced(field, given) && (field.Setting != UserSettings.PowerRatio || entries.Users > 1));
    }

    /// <summary>They include a swept list that still counts the users.</summary>
    public List<FormField> Applying { get; }

    /// <summary>The names in the sweep, such as antennas or gain-db.2.</summary>
    public string[] Swept { get; }

    public bool IsSwept(string name) => Swept.Any(swept => Names.Match(name, swept));

    /// <summary>The settings of some fields. A value that is the tool's default anyway is left out.</summary>
    public SettingSet SettingsOf(IEnumerable<FormField> fields)
    {
        var settings = new SettingSet { Files = { AreForbidden = true } };
        foreach (var field in fields.Except(Way.All.Select(way => way.Menu)))
        {
            string text = entries.TextOf(field);
            if (text != "" && (field.Starts.Length > 0 || text != field.StartOf(0)))
            {
                settings = settings.With(field.Setting.Name, field.Setting.Repeats ? Entries.Items(text) : [text]);
            }
        }

        return settings;
    }

    /// <summary>A sweep stands in for its setting. That, or a setting which the user filled in, also stands in for one that the page supplies.</summary>
    private bool IsReplaced(FormField field, SettingSet given)
    {
        string name = field.Setting.Name;
        bool IsRival(string rival) => Swept.Any(swept => Names.Match(rival, swept.Split('.')[0])) || (field.Starts.Length > 0 && given.Has(rival));
        return field.Section != Section.Design
            && ((IsSwept(name) && !StudySettings.CountsUsers(name))
                || (field.Setting.Needs is null && !Way.All.Any(way => way.Has(field)) && StudySettings.RivalsOf(name).Any(IsRival)));
    }
}
