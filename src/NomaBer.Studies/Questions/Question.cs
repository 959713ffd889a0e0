using System.Collections.Concurrent;

namespace NomaBer.Studies;

/// <summary>A command of the tool: settings in, an answer out. The tool, the explorer and programs all ask through this.</summary>
public sealed class Question
{
    private readonly Func<SettingSet, Caller, Answer?> answer;

    /// <param name="name">The command, as it is typed.</param>
    /// <param name="description">What it answers.</param>
    /// <param name="options">The settings that it takes.</param>
    /// <param name="answer">Checks all the settings, and then computes. It gives null where there is nothing to deliver.</param>
    internal Question(string name, string description, IReadOnlyList<Setting> options, Func<SettingSet, Caller, Answer?> answer)
    {
        Name = name;
        Description = description;
        Options = options;
        this.answer = answer;
    }

    internal static IReadOnlyList<Question> All =>
    [
        BerQuestion.Declaration,
        BerQuestion.Outage,
        BerQuestion.Rate,
        BerQuestion.Bler,
        BerQuestion.Throughput,
        CheckQuestion.Declaration,
        .. DesignQuestions.Declarations,
        ChannelAnswers.Declaration,
        ConstellationQuestion.Declaration,
        PlotQuestion.Declaration,
        PaperReport.Declaration,
    ];

    internal string Name { get; }

    internal string Description { get; }

    internal IReadOnlyList<Setting> Options { get; }

    internal string[] Examples { get; init; } = [];

    /// <summary>How many files it reads, under the name <c>file</c>, and what they are.</summary>
    internal (int Least, int Most, string Help)? Files { get; init; }

    /// <summary>The study file that lies under the settings given, if they name one.</summary>
    internal Func<SettingSet, SettingSet?> Underlying { get; init; } = _ => null;

    /// <summary>The files that an output must not replace.</summary>
    internal Func<SettingSet, IEnumerable<string>> Inputs { get; init; } = _ => [];

    /// <summary>Answers a command of the tool, and writes the files that its settings name.</summary>
    /// <param name="command">
    /// <c>ber</c>, <c>outage</c>, <c>rate</c>, <c>bler</c>, <c>throughput</c>, <c>check</c>, <c>design floor</c>, <c>design power</c>,
    /// <c>design ebn0</c>, <c>channels</c>, <c>constellation</c>, <c>plot</c> or <c>reproduce</c>.
    /// </param>
    /// <param name="settings">
    /// Its options without their dashes, such as <c>["gain-db"] = "20,7.96"</c>, and <c>file</c> for a file that it reads. A name may repeat.
    /// </param>
    /// <param name="progress">Told an estimate of the share done, from 0 to 1, on any thread.</param>
    /// <param name="cancellationToken">Stops the work. <c>ber</c> and <c>reproduce</c> then answer with what they finished, if anything.</param>
    /// <exception cref="InvalidInputException">The command, a name or a value cannot be used. Nothing has been computed.</exception>
    /// <exception cref="IOException">A file could not be written. Every other one has been.</exception>
    public static Answer Ask(
        string command,
        IEnumerable<KeyValuePair<string, string>> settings,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(command);
        ArgumentNullException.ThrowIfNull(settings);
        var question = Names.Choose(command, All, known => known.Name);
        Setting[] toolOnly = [RunSettings.Format, RunSettings.Part, RunSettings.Slurm];
        Setting[] allowed = [.. question.Options.Except(toolOnly), .. question.Files is null ? [] : (Setting[])[RunSettings.Files]];
        ConcurrentQueue<string> warnings = [];
        var answer = question.Ask(SettingSet.From(settings, allowed), new Caller(progress, cancellationToken) { Warn = warnings.Enqueue, KeepsAnswer = true });
        if (answer is null)
        {
            throw new OperationCanceledException(cancellationToken);
        }

        answer.Warnings = [.. warnings];
        return answer;
    }

    /// <summary>Checks everything, computes, and delivers the answer. It is null for a shard, or where nothing was finished.</summary>
    internal Answer? Ask(SettingSet given, Caller caller)
    {
        int files = given.Items(RunSettings.Files.Name).Length;
        if (Files is var (least, most, what) && (files < least || files > most))
        {
            throw new InvalidInputException(Invariant($"{Name} cannot take {files} files; give as 'file': {what}"), RunSettings.Files.Name);
        }

        var settings = Underlying(given)?.OverriddenBy(given) ?? given;
        caller.Check(settings);
        using var destinations = new Destinations(settings, Inputs(settings), Options);

        // Reading the figure's options checks them.
        FigureSettings.Read(settings);
        if (answer(settings, caller) is not { } found)
        {
            return null;
        }

        found.Warnings = [.. settings.Files.Doubts, .. caller.KeepsAnswer ? settings.Files.Rescaled : [], .. found.Warnings];
        found.Look = FigureSettings.Read(settings, found.Look);
        destinations.Deliver(found, caller);
        return found;
    }
}
