using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace NomaBer.Cli;

/// <summary>One of the design commands, asked of the link in the form.</summary>
internal sealed partial class FormDesign
{
    private readonly List<FormField> fields;
    private readonly Question? question;
    private readonly SettingSet settings = new();
    private readonly string? axis;
    private readonly string[] stated = [];

    public FormDesign(FormStudy form)
    {
        fields = form.Scope.Applying.FindAll(field => field.Section == Section.Design);
        Fault = form.Study is null
            ? new(null, "the link above is refused; see the message at its field")
            : fields.Select(field => Fault.In(field, form.Entries)).FirstOrDefault(fault => fault is not null);
        if (Fault is not null)
        {
            return;
        }

        string goal = form.Entries.Chosen(Way.Design);
        bool findsPowers = fields.Contains(Fields.Level);
        question = DesignQuestions.Declarations.Single(known => known.Name == $"design {(findsPowers ? "power" : goal)}");
        axis = form.Study!.Plan.Axis.Key;
        stated = [.. TerminalTable.Preamble(form.Study)];

        // What only the curves read is left out. Any other setting that the design does not take is refused.
        Setting[] ofCurves = [MethodOptions.Method, StudySettings.Total, .. FigureSettings.WithTitle.Except([FigureSettings.UserNames]), .. findsPowers ? UserSettings.OfPowers : []];
        settings = form.Study.Settings.Without([axis, "tolerance", .. ofCurves.Select(setting => setting.Name)]);
        var own = form.Scope.SettingsOf(fields.Except([Fields.Level]));
        settings = own.Keys.Aggregate(settings, (sofar, key) => sofar.With(key, own.Items(key)));
        settings = findsPowers ? settings.With(axis, form.Entries.TextOf(Fields.Level)).With(DesignSettings.Goal.Name, goal)
            : axis == SnrAxis.EsN0.Key ? settings.With(DesignSettings.Unit.Name, axis)
            : settings;
        Fault = settings.Keys.Except(question.Options.Select(option => option.Name)).FirstOrDefault() is { } stray
            ? new(null, FormWords.Of($"this design does not take --{stray}; set that back, or find something else"))
            : null;
    }

    public Fault? Fault { get; }

    /// <summary>The answer's text and command, and the powers where it is one set of them; or else the refusal.</summary>
    public JsonObject Ask(Caller caller)
    {
        try
        {
            var answer = question!.Ask(settings, caller)!;
            int power = Array.IndexOf(answer.Data.Columns, "power");
            var powers = power < 0 || answer.Axes.Length > 0 ? [] : answer.Rows.Select(row => row[power]).OfType<double>().ToList();
            return new()
            {
                ["blocks"] = Json.List(Blocks(answer.ToString())),
                ["warnings"] = Json.List(answer.Warnings.Select(FormWords.Of)),
                ["command"] = StudyRecord.Command(question.Name, question.Options.Where(option => settings.Has(option.Name)), settings),
                ["powers"] = powers.Count == 0 ? null : string.Join(',', powers.Select(value => Invariant($"{value:g9}"))),
            };
        }
        catch (InvalidInputException error)
        {
            var fault = Fault.Of(error, [.. fields, .. Fields.All]);
            var place = error.Setting == axis ? Fields.Level : fields.Find(field => field == fault.Field);
            return new() { ["fault"] = (fault.Field == place ? fault : fault.At(place)).ToJson() };
        }
    }

    /// <summary>A table in columns of text, cut where its rule is.</summary>
    private static JsonObject Table(string[] lines)
    {
        var columns = Rule().Matches(lines[1]);
        JsonArray Cells(string line) => Json.List(columns.Select(column => line.PadRight(lines[1].Length).Substring(column.Index, column.Length).Trim()));
        return new() { ["header"] = Cells(lines[0]), ["rows"] = Json.List(lines[2..].Select(Cells)) };
    }

    [GeneratedRegex("-+")]
    private static partial Regex Rule();

    /// <summary>The answer's lines and tables, but for the conventions that are on the page already, and the command that confirms it.</summary>
    private IEnumerable<JsonNode> Blocks(string text) =>
        text.ReplaceLineEndings("\n").Split("\nTo confirm")[0].Split("\n\n").Select(part => part.Split('\n')).SelectMany(lines =>
            lines is [_, ['-', ..], ..] ? [Table(lines)] : lines.Except(stated).Select(line => (JsonNode)FormWords.Of(line)));
}
