using System.Text.Json.Nodes;

namespace NomaBer.Studies;

/// <summary>The setting <c>sweep</c>. Each of its items names another setting, and is read as that one's values.</summary>
internal sealed class SweepSetting()
    : Setting<string>(
        "sweep",
        Shapes.Words("NAME=VALUES"),
        "Another axis: any setting of the link, as in receiver=sic,joint-ml or distance.2=100:100:900. NAME.N is user N's alone. Repeatable."
    )
{
    public override StudyPlan Apply(StudyPlan plan, SettingSet settings)
    {
        var sweeps = settings.Blame(Name, () => Array.ConvertAll(settings.Items(Name), text => Sweep.Parse(text, plan)));
        foreach (var (index, sweep) in sweeps.Index())
        {
            Check(sweep, sweeps[..index], settings);
            if (!sweep.Setting.BearsOn(plan.Metric, settings))
            {
                throw settings.Error(Name, $"{sweep.Name} has no effect on the metric {Names.Of(plan.Metric)}; sweep something else, or change --metric");
            }
        }

        // The orders are a list with a column of its own already, so their sweep only gives that list.
        var orders = Array.Find(sweeps, sweep => sweep.Setting == ReceiverSettings.Orders);
        var ordered = orders is null ? plan : settings.Blame(Name, () => orders.Apply(plan, 0));
        return ordered with { Sweeps = [.. sweeps.Where(sweep => sweep != orders)] };
    }

    public override JsonArray? Record(StudyPlan plan, SettingSet settings) =>
        plan.Sweeps.Length == 0 ? null : [.. plan.Sweeps.Select(sweep => (JsonNode)sweep.Written)];

    private void Check(Sweep sweep, Sweep[] earlier, SettingSet settings)
    {
        if (earlier.Any(other => other.Name == sweep.Name))
        {
            throw settings.Error(Name, $"{sweep.Name} is swept twice; join the ranges with a comma");
        }

        if (Array.Find(earlier, other => other.Setting == sweep.Setting && sweep.Target.User is null) is { } single)
        {
            throw settings.Error(Name, $"the sweep of {sweep.Name} for all users would undo that of {single.Name}; give it first");
        }

        if (sweep.Setting == CellSettings.Ranks && !settings.Has(CellSettings.Ranks.Name))
        {
            throw settings.Error(Name, $"{sweep.Name} needs --ranks beside it, which counts the users; add that");
        }

        string[] rivals = [.. StudySettings.RivalsOf(sweep.Setting.Name), .. sweep.Setting == ReceiverSettings.Orders ? [sweep.Name] : (string[])[]];
        if (Array.Find(earlier, other => rivals.Contains(other.Setting.Name)) is { } swept)
        {
            throw settings.Error(Name, $"{sweep.Name} and {swept.Name} are two ways to give the same thing; keep one of them");
        }

        if (Array.Find(rivals, settings.Has) is { } rival)
        {
            string what = sweep.Setting.Stated?.Label.ToLowerInvariant() ?? "same thing";
            throw settings.Error(rival, $"it cannot be given together with a sweep of {sweep.Name}, which sets the {what}; keep one of them");
        }
    }
}
