using System.CommandLine;

namespace NomaBer.Cli;

/// <summary>A command whose options are declared settings. The parser only collects their text.</summary>
internal abstract class ToolCommand : Command
{
    private readonly Argument? files;

    /// <param name="path">The words that name it, of which the last is its own.</param>
    /// <param name="description">What it does.</param>
    /// <param name="settings">Its options.</param>
    /// <param name="examples">What follows its name in each example.</param>
    /// <param name="files">How many files it takes, and what they are.</param>
    protected ToolCommand(
        string path,
        string description,
        IEnumerable<Setting> settings,
        string[] examples,
        (int Least, int Most, string Help)? files
    )
        : base(path.Split(' ')[^1], description)
    {
        Examples = Array.ConvertAll(examples, example => $"nomaber {path} {example}");
        foreach (var setting in settings)
        {
            bool isSwitch = setting.Shape.Placeholder is null;
            Option option =
                isSwitch ? new Option<bool>("--" + setting.Name) { Arity = ArgumentArity.Zero }
                : setting.Repeats ? new Option<string[]>("--" + setting.Name) { Arity = ArgumentArity.OneOrMore }
                : new Option<string>("--" + setting.Name);
            option.Description = isSwitch || setting.Fallback is null ? setting.Help : $"{setting.Help} [{setting.Fallback}]";
            option.HelpName = setting.Shape.Placeholder;
            Options.Add(option);
        }

        if (files is var (least, most, help))
        {
            this.files = most > 1 ? new Argument<string[]>("FILE") : new Argument<string>("FILE");
            this.files.Arity = new(least, Math.Min(most, ArgumentArity.OneOrMore.MaximumNumberOfValues));
            this.files.Description = help;
            Arguments.Add(this.files);
        }
    }

    public string[] Examples { get; }

    /// <summary>Whether words after -- are this command's to pass on.</summary>
    public bool PassesOn => Options.Any(option => option.Name == "--" + RunSettings.Slurm.Name);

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

        if (files is not null && parsed.GetResult(files) is { Tokens.Count: > 0 } named)
        {
            settings = settings.With(RunSettings.Files.Name, [.. named.Tokens.Select(token => token.Value)]);
        }

        return Run(settings, passedOn, terminal);
    }

    protected abstract int Run(SettingSet settings, string[] passedOn, Terminal terminal);
}
