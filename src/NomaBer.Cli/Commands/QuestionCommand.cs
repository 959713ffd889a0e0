namespace NomaBer.Cli;

/// <summary>Puts a <see cref="Question"/> on the command line.</summary>
internal sealed class QuestionCommand(Question question)
    : ToolCommand(question.Name, question.Description, question.Options, question.Examples, question.Files)
{
    protected override int Run(SettingSet settings, string[] passedOn, Terminal terminal)
    {
        var caller = new Caller(terminal, terminal.Interrupted)
        {
            Check = merged => CheckPassedOn(merged, passedOn),
            Warn = terminal.Warn,
            Say = terminal.Say,
            Show = terminal.Show,
            RunShards = (study, folder, tasks) => SlurmArray.Run(study, folder, tasks, passedOn, terminal),
        };
        var answer = question.Ask(settings, caller);
        return answer?.IsComplete != true && terminal.Interrupted.IsCancellationRequested ? ExitCode.Interrupted
            : answer?.IsNegative == true ? ExitCode.Failed
            : ExitCode.Done;
    }

    private static void CheckPassedOn(SettingSet settings, string[] passedOn)
    {
        if (passedOn is [var stray, ..] && !settings.Has(RunSettings.Slurm.Name))
        {
            throw new InvalidInputException($"{Text.Quote(stray)} after -- is for sbatch; add --slurm N, or leave it out");
        }
    }
}
