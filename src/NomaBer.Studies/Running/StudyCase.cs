namespace NomaBer.Studies;

/// <summary>The work of one case of a study. A study that names none has a single one.</summary>
internal sealed class StudyCase
{
    /// <param name="name">Its name, if the study has cases.</param>
    /// <param name="place">Its place among them.</param>
    /// <param name="settings">Its whole settings.</param>
    /// <param name="earlierPoints">The points of the cases before it, which count towards the limit.</param>
    public StudyCase(string? name, int place, SettingSet settings, int earlierPoints)
    {
        Name = name;
        Settings = settings;
        Plan = StudyPlan.Read(settings);
        Methods = new MethodSettings(settings);
        Points = settings.Blame("sweep", () =>
            SweptPoint.All(Plan, name, place, earlierPoints)
        );
        Jobs = settings.Blame("method", () => Points.SelectMany(ListJobs).ToList());
        MethodsUsed = [.. Jobs.Select(job => job.Method).Distinct()];
    }

    public string? Name { get; }

    public SettingSet Settings { get; }

    /// <summary>The plan before any sweep, where a setting that only a sweep gives has no true value.</summary>
    public StudyPlan Plan { get; }

    public IReadOnlyList<SweptPoint> Points { get; }

    public MethodSettings Methods { get; }

    public IReadOnlyList<Job> Jobs { get; }

    public ErrorRateMethod[] MethodsUsed { get; }

    private IEnumerable<Job> ListJobs(SweptPoint point)
    {
        var links = point.Plan.Links(Settings);
        return from value in Plan.Snrs!.Values
               let noise = Settings.Blame(Plan.Axis.Key, () => point.Plan.NoiseAt(value))
               from link in links
               from method in Methods.Requested.Select(name => Methods.Resolve(name, link, noise)).Distinct()
               select new Job(point, value, link, noise, method) { CurvePoints = Methods.Requested.Contains(method.Name) ? null : Plan.Snrs.Values.Length };
    }
}
