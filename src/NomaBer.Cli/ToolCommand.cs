using System.CommandLine;

namespace NomaBer.Cli;

/// <summary>A command whose options are settings. The parser only collects their text; the study checks it.</summary>
internal abstract class ToolCommand : Command
{
    /// <summary>The options that describe users and a receiver.</summary>
    protected static readonly string[] UplinkKeys = ["gain-db", "modulation", "fading", "order", "receiver", "antennas", "csi-error"];

    /// <summary>The options that choose and tune a method with error bounds.</summary>
    protected static readonly string[] MethodKeys =
    [
        "method",
        "metric",
        "tolerance",
        "precision",
        "confidence",
        "max-trials",
        "trials",
        "seed",
        "threads",
    ];

    private Argument files = new Argument<string>("FILE");

    protected ToolCommand(string name, string description, IEnumerable<SettingKey> keys, params string[] examples)
        : base(name, description)
    {
        Examples = examples;
        foreach (var key in keys)
        {
            Option option = key switch
            {
                { Value: null } => new Option<bool>("--" + key.Name) { Arity = ArgumentArity.Zero },
                { Repeats: true } => new Option<string[]>("--" + key.Name) { Arity = ArgumentArity.OneOrMore },
                _ => new Option<string>("--" + key.Name),
            };
            (option.Description, option.HelpName) = (key.Help, key.Value);
            Options.Add(option);
        }
    }

    public string[] Examples { get; }

    /// <summary>Whether words after -- are this command's to pass on.</summary>
    public virtual bool PassesOn => false;

    public int Run(ParseResult parsed, string[] passedOn, Terminal terminal)
    {
        var settings = new SettingSet();
        foreach (var option in Options)
        {
            if (parsed.GetResult(option) is { Implicit: false } given)
            {
                settings = settings.With(option.Name[2..], option is Option<bool> ? ["true"] : [.. given.Tokens.Select(token => token.Value)]);
            }
        }

        return Run(new Call(settings, [.. parsed.GetResult(files)?.Tokens.Select(token => token.Value) ?? []], passedOn), terminal);
    }

    protected static IEnumerable<SettingKey> Keys(params string[] names) => SettingKey.All.Where(key => names.Contains(key.Name));

    protected void TakeFiles(ArgumentArity arity, string description)
    {
        files = arity.MaximumNumberOfValues > 1 ? new Argument<string[]>(files.Name) : files;
        (files.Arity, files.Description) = (arity, description);
        Arguments.Add(files);
    }

    protected abstract int Run(Call call, Terminal terminal);

    /// <summary>What was typed: the options, the files, and the words after --.</summary>
    protected sealed record Call(SettingSet Settings, string[] Files, string[] PassedOn);
}
