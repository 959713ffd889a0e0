using System.CommandLine;

namespace NomaBer.Cli;

/// <summary>A command whose options are settings. The parser only collects their text; the study checks it.</summary>
internal abstract class ToolCommand : Command
{
    /// <summary>The options that describe users and a receiver.</summary>
    protected static readonly string[] UplinkKeys = ["gain-db", "modulation", "fading", "order", "receiver", "antennas", "csi-error"];

    /// <summary>The options that choose and tune a method with error bounds.</summary>
    protected static readonly string[] MethodKeys = ["method", "metric", "tolerance", "precision", "confidence", "max-trials", "trials", "seed", "threads"];

    private readonly Argument<string[]> files = new("FILE");

    protected ToolCommand(string name, string description, IEnumerable<SettingKey> keys, params string[] examples)
        : base(name, description)
    {
        Examples = examples;
        foreach (var key in keys)
        {
            Options.Add(key.Value is null
                ? new Option<bool>("--" + key.Name) { Description = key.Help, Arity = ArgumentArity.Zero }
                : new Option<string[]>("--" + key.Name) { Description = key.Help, HelpName = key.Value, Arity = key.Repeats ? ArgumentArity.OneOrMore : ArgumentArity.ExactlyOne });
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
                settings.Set(option.Name[2..], option is Option<bool> ? ["true"] : [.. given.Tokens.Select(token => token.Value)]);
            }
        }

        return Run(new Call(settings, Arguments.Count > 0 ? parsed.GetValue(files) ?? [] : [], passedOn), terminal);
    }

    protected static IEnumerable<SettingKey> Keys(params string[] names) => SettingKey.All.Where(key => names.Contains(key.Name));

    protected void TakeFiles(ArgumentArity arity, string description)
    {
        (files.Arity, files.Description) = (arity, description);
        Arguments.Add(files);
    }

    protected abstract int Run(Call call, Terminal terminal);

    /// <summary>What was typed: the options, the files, and the words after --.</summary>
    protected sealed record Call(SettingSet Settings, string[] Files, string[] PassedOn);
}
