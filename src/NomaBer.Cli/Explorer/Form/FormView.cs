using System.Text.Json.Nodes;

namespace NomaBer.Cli;

/// <summary>What the page is told about its form. It keeps no rule of its own about what applies.</summary>
internal static class FormView
{
    /// <summary>The fields and the presets, and the entries of the link that the page was opened with.</summary>
    public static JsonObject Opening(string query)
    {
        var (entries, notices) = Address.Read(query);
        return new()
        {
            ["fields"] = Json.List(Fields.All.Select(field => field.ToJson())),
            ["presets"] = Json.List(Presets.All.Select(preset =>
                new JsonObject { ["group"] = preset.Group, ["name"] = preset.Name, ["entries"] = Address.Read(preset.Query).Entries.ToJson() })),
            ["mostUsers"] = Limits.Users,
            ["entries"] = entries.ToJson(),
            ["notices"] = Json.List(notices),
        };
    }

    /// <summary>Which fields to show for some entries, and all else that is known before any work.</summary>
    public static JsonObject Of(FormStudy form)
    {
        var (entries, scope, study) = (form.Entries, form.Scope, form.Study);
        var shown = scope.Applying.FindAll(field => field.Section == Section.Design || !scope.IsSwept(field.Setting.Name));
        var used = shown.Except(form.Idle).ToList();
        var sweptCells =
            from field in Entries.Columns
            from user in Enumerable.Range(0, entries.Users)
            where scope.IsSwept(Invariant($"{field.Id}.{user + 1}"))
            select Invariant($"{field.Id}.{user}");
        var unused = Fields.All.Except(used).Where(field => field.Section != Section.Design && entries.IsChanged(field)).Select(field => field.Name).ToList();
        return new()
        {
            ["address"] = Address.Write(entries),
            ["shown"] = Json.List(shown.Select(field => field.Id)),
            ["idle"] = study is null ? null : Json.List(form.Idle.Select(field => field.Id)),
            ["barred"] = Json.List([.. sweptCells, .. Way.All.SelectMany(way => way.Menu.Choices.Select(choice => choice.Name).Except(way.Under(entries.Metric)).Select(name => $"{way.Menu.Id}={name}"))]),
            ["implied"] = Implied(form),
            ["folded"] = new JsonObject(((Section[])[Section.More, Section.Figure]).Select(section =>
                KeyValuePair.Create(Names.Of(section), (JsonNode?)Changes(used.Where(field => field.Section == section), entries)))),
            ["unused"] = unused.Count == 0 || study is null ? "" : $"Kept, but not used here: {string.Join(", ", unused)}.",
            ["fault"] = form.Fault?.ToJson(),
            ["command"] = study is null ? "" : StudyRecord.Command(study),
            ["python"] = study is null ? "" : StudyRecord.PythonCall(study),
            ["mark"] = study is null || !used.Exists(field => field.Section == Section.Slider) ? null : FloorMark.Of(study),
        };
    }

    /// <summary>What is set behind a fold, so that nothing shapes the figure unseen.</summary>
    private static string Changes(IEnumerable<FormField> fields, Entries entries) =>
        string.Join("; ",
            from field in fields
            where entries.IsChanged(field) && entries.TextOf(field) != ""
            select field.Setting is Setting<bool> ? field.Name : $"{field.Name}: {field.InWords(entries.TextOf(field))}");

    /// <summary>The values that the other settings chose for some fields.</summary>
    private static JsonObject Implied(FormStudy form)
    {
        var implied = new JsonObject(Way.All.Select(way => KeyValuePair.Create(way.Menu.Id, (JsonNode?)form.Entries.Chosen(way))));
        var record = form.Study is null ? null : StudyRecord.Of(form.Study);
        foreach (var field in Fields.All.Where(field => field.Follows && record is not null && !implied.ContainsKey(field.Id)))
        {
            string? value = record![field.Id] is JsonArray list ? string.Join(',', list) : record[field.Id]?.ToString();
            implied[field.Id] = form.Entries.IsTyped(field) ? null : value == $"{SimulationMethod.DefaultMaxTrials}" ? field.Setting.Default : value ?? "";
        }

        return implied;
    }
}
