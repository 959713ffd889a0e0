namespace NomaBer.Studies;

/// <summary>What a front end lends to a <see cref="Question"/>. Only the progress and the cancellation are needed.</summary>
internal sealed class Caller(IProgress<double>? progress, CancellationToken cancellation)
{
    public IProgress<double>? Progress => progress;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Refuses what this front end cannot do, given the settings with those of their study file.</summary>
    public Action<SettingSet> Check { get; init; } = _ => { };

    /// <summary>Told each warning as it arises, on any thread.</summary>
    public Action<string> Warn { get; init; } = _ => { };

    /// <summary>Told lines about the run that are not warnings.</summary>
    public Action<string> Say { get; init; } = _ => { };

    /// <summary>Shows an answer in a format of <see cref="RunSettings.Format"/>, before any file is written.</summary>
    public Action<Answer, string> Show { get; init; } = (_, _) => { };

    /// <summary>Whether the answer is handed on, so that its figure can be drawn later.</summary>
    public bool KeepsAnswer { get; init; }

    /// <summary>Runs a study's shards on a cluster, into a checkpoint folder; null for a front end that cannot.</summary>
    public Action<Study, string, int>? RunShards { get; init; }

    /// <summary>Runs the study of <c>ber</c>, for a front end that limits, watches or remembers it.</summary>
    public Func<StudyRunner, StudyResult>? RunStudy { get; init; }
}
