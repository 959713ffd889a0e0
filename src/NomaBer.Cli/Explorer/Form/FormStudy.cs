namespace NomaBer.Cli;

/// <summary>The study that the form asks for, or why there is none. A field that would have no effect is left out of it, and keeps its text.</summary>
internal sealed class FormStudy
{
    public FormStudy(Entries entries)
    {
        Entries = entries;
        Scope = new(entries);
        List<FormField> fields = [.. Scope.Applying.Where(field => field.Section != Section.Design)];
        Fault = fields.Select(field => Fault.In(field, entries)).FirstOrDefault(fault => fault is not null);
        try
        {
            (Study, Idle) = Fault is null ? Build(fields) : (null, []);
        }
        catch (InvalidInputException error)
        {
            Fault = Placed(Fault.Of(error, fields));
        }
    }

    public Entries Entries { get; }

    public Scope Scope { get; }

    public Study? Study { get; }

    public Fault? Fault { get; }

    /// <summary>The fields in its scope that have no effect on this study.</summary>
    public List<FormField> Idle { get; } = [];

    private static bool IsIdle(FormField field, Study study) =>
        !Way.All.Any(way => way.Has(field))
        && (MethodOptions.IsIdle(field.Setting, study.MethodsUsed) || study.Jobs.All(job => field.Setting.IdleOn(job.Link, job.Method) is not null));

    /// <summary>A field counts as idle if it is so without its value too, since else another value would have an effect.</summary>
    private (Study?, List<FormField>) Build(List<FormField> fields)
    {
        var whole = Admit(fields);
        var suspects = fields.FindAll(field => IsIdle(field, whole));
        var bare = Admit(fields.Except(suspects));
        var idle = suspects.FindAll(field => IsIdle(field, bare));
        var study = idle.Count == suspects.Count ? bare : Admit(fields.Except(idle));
        study.Settings.Blame("order", () => StudyResult.CheckFigure(study));
        return (study, idle);
    }

    /// <summary>Where no method was chosen, a plain study's exact curves get simulated markers beside them.</summary>
    private Study Admit(IEnumerable<FormField> fields)
    {
        var study = StudyQueue.Admit(Scope.SettingsOf(fields));
        var (key, simulation) = (MethodOptions.Method.Name, study.Methods.Simulation);
        bool getsMarkers = !study.Settings.Has(key) && study.Plan.Sweeps.Length == 0 && 2 * study.Jobs.Count <= StudyQueue.MostJobs
            && study.Jobs.All(job => job.Method is ExactMethod && simulation.FindGap(job.Link, job.Noise) is null);
        return getsMarkers ? StudyQueue.Admit(study.Settings.With(key, $"{MethodSettings.Auto},{simulation.Name}")) : study;
    }

    /// <summary>A refusal that goes away without the sweep is the sweep's.</summary>
    private Fault Placed(Fault fault) =>
        fault.Field != Fields.Sweep && Entries.TextOf(Fields.Sweep) != "" && (fault.Field is null || new FormStudy(Entries.Without(Fields.Sweep)).Fault?.Field != fault.Field)
            ? fault.At(Fields.Sweep)
            : fault;
}
