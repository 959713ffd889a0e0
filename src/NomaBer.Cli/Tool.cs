using System.CommandLine;
using System.CommandLine.Help;

namespace NomaBer.Cli;

/// <summary>Parses a command line, runs its command, and turns any failure into one line and an exit code.</summary>
internal static class Tool
{
    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            return Dispatch(args, terminal);
        }
        catch (InvalidInputException error)
        {
            terminal.Say("error: " + error.Message);
            return ExitCode.BadInput;
        }
        catch (OperationCanceledException) when (terminal.Interrupted.IsCancellationRequested)
        {
            terminal.Say("interrupted");
            return ExitCode.Interrupted;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            terminal.Say("error: " + error.Message);
            return ExitCode.Failed;
        }
        finally
        {
            terminal.ClearProgress();
        }
    }

    public static Command CreateRoot()
    {
        var root = new Command("nomaber", "Exact and simulated error rates of NOMA with successive interference cancellation.");
        var design = new Command("design", "Answer a design question: the floor, the best powers, or the SNR needed.");
        foreach (var question in Question.All)
        {
            bool isDesign = question.Name.StartsWith(design.Name + " ", StringComparison.Ordinal);
            if (isDesign && design.Subcommands.Count == 0)
            {
                root.Add(design);
            }

            (isDesign ? design : root).Add(new QuestionCommand(question));
        }

        root.Add(new ServeCommand());
        root.Add(new WorkerCommand());
        root.Add(new HelpOption());
        root.Add(new VersionOption());
        return root;
    }

    private static int Dispatch(string[] args, Terminal terminal)
    {
        var root = CreateRoot();
        string[] typed = [.. args.TakeWhile(word => word != "--")];
        string[] passedOn = [.. args.Skip(typed.Length + 1)];
        string[] own = typed.Contains("--help") ? typed : TypedWords.Tidy(root, typed);
        var parsed = root.Parse(own.Length == 0 ? ["--help"] : own, new() { EnablePosixBundling = false, ResponseFileTokenReplacer = null });
        var command = parsed.CommandResult.Command;
        string name = string.Join(
            ' ',
            own.TakeWhile(word => word != command.Name).Append(command.Name).Where(_ => command.Parents.Any()).Prepend("nomaber")
        );
        if (parsed.Action is HelpAction || own is ["--version"])
        {
            terminal.WriteText(writer => WriteHelp(parsed, writer));
            return ExitCode.Done;
        }

        // The parser would take a misspelt option for a file, and blame its value.
        var options = command.Options.Select(option => option.Name).Append("--help");
        if (
            own.Select(word => word.Split('=')[0]).FirstOrDefault(word => word is ['-', '-', not ' ', ..] && !options.Contains(word)) is { } unknown
            && command is ToolCommand
        )
        {
            throw new InvalidInputException(
                StudySettings.OfFile.Any(key => "--" + key.Name == unknown)
                    ? $"{unknown} has no meaning for {name}; leave it out, or see {name} --help"
                    : $"{Text.Quote(unknown)} is not an option of {name}; {Suggestion(unknown, options, name)}"
            );
        }

        if (command is not ToolCommand chosen)
        {
            string what =
                parsed.UnmatchedTokens.Count > 0 ? $"{Text.Quote(parsed.UnmatchedTokens[0])} is not a command of {name}" : $"{name} needs a command";
            throw new InvalidInputException($"{what}; use one of {string.Join(", ", command.Subcommands.Select(known => known.Name))}");
        }

        if (parsed.UnmatchedTokens.Concat(chosen.PassesOn ? [] : passedOn).FirstOrDefault() is { } stray)
        {
            throw new InvalidInputException(
                $"{Text.Quote(stray)} belongs to no option; write a list with commas and no spaces, or see {name} --help"
            );
        }

        return parsed.Errors.Count == 0
            ? chosen.Run(parsed, passedOn, terminal)
            : throw new InvalidInputException($"{parsed.Errors[0].Message.TrimEnd('.')}; see {name} --help");
    }

    private static void WriteHelp(ParseResult parsed, TextWriter writer)
    {
        if (parsed.Action is not HelpAction help)
        {
            writer.WriteLine(Versions.Product);
            return;
        }

        help.MaxWidth = Console.IsOutputRedirected || Console.WindowWidth < 60 ? 120 : Console.WindowWidth;
        parsed.Invoke(new() { Output = writer });
        static IEnumerable<string> Examples(Command command) =>
            (command as ToolCommand)?.Examples ?? command.Subcommands.SelectMany(part => Examples(part).Take(1));
        writer.WriteLine(string.Join(writer.NewLine + "  ", Examples(parsed.CommandResult.Command).Prepend("Examples:")));
    }

    private static string Suggestion(string unknown, IEnumerable<string> options, string command) =>
        (unknown == "--snr" ? "--ebn0 or --esn0" : Text.Nearest(unknown, options)) is { } near ? $"did you mean {near}?" : $"see {command} --help";
}
