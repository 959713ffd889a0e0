using System.CommandLine;

namespace NomaBer.Cli;

internal sealed class BerCommand : ToolCommand
{
    public BerCommand()
        : base(
            "ber",
            "Compute each user's error rate, exactly or by simulation, as a table, a data file and a figure.",
            SettingKey.All,
            "nomaber ber --modulation 4qam --gain-db 20,7.96 --power 0.9,0.1 --order dynamic,fixed --method exact,montecarlo --plot ber.png",
            "nomaber ber --modulation 4qam --gain-db 20,14,8 --power-ratio-db 8 --ebn0 0:10:100 --output rates.csv",
            "nomaber ber --modulation 16qam --gain-db 10,0 --ebn0 30 --sweep power-ratio-db=5:1:25 --plot ratio.pdf",
            "nomaber ber study.toml --checkpoint work --slurm 16 -- --time=30"
        )
    {
        TakeFiles(ArgumentArity.ZeroOrOne, "A study in TOML, or a JSON result to run again. Options override its keys.");
    }

    public override bool PassesOn => true;

    protected override int Run(Call call, Terminal terminal)
    {
        if (call.Files is [var word] && Numbers.TryParse(word, out _) && !File.Exists(word))
        {
            throw new InvalidInputException($"{Text.Quote(word)} belongs to no option; write a list with commas and no spaces");
        }

        var settings = call.Files is [var file] ? StudyFile.Read(file).OverriddenBy(call.Settings) : call.Settings;
        var study = new Study(settings);
        var outputs = new Outputs(settings);
        if (outputs.Plots.Length > 0)
        {
            settings.Blame("plot", () => CurveFigure.Check(study));
        }

        var (folder, shard, tasks) = ReadCluster(settings, call.PassedOn);
        terminal.Warn(study.Warnings);
        if (tasks > 0)
        {
            SlurmArray.Run(study, folder!, tasks, call.PassedOn, terminal);
        }

        using var checkpoint = folder is null ? null : new Checkpoint(folder, shard, terminal.Warn);
        terminal.Warn(checkpoint?.Retired(study) ?? []);
        var result = new StudyRunner(study) { Progress = terminal, Checkpoint = checkpoint }.Run(terminal.Interrupted);
        bool stopped = !result.IsComplete && terminal.Interrupted.IsCancellationRequested;
        try
        {
            checkpoint?.Save();
        }
        finally
        {
            if (!settings.Has("shard") && (!stopped || result.Rows.Count > 0))
            {
                outputs.Write(result.ToAnswer(), terminal);
            }
        }

        if (stopped)
        {
            terminal.Say(
                Invariant(
                    $"interrupted with {result.FinishedJobs} of {study.Jobs.Count} results finished{(folder is null ? "" : "; the same command goes on from here")}"
                )
            );
        }
        else if (settings.Has("shard"))
        {
            terminal.Say(
                Invariant(
                    $"part {shard.Index} of {shard.Count} is in {folder}; run the command without --shard to gather{(outputs.HasFiles ? ", and to write its files" : "")}"
                )
            );
        }

        return stopped ? ExitCode.Interrupted : ExitCode.Done;
    }

    private static (string? Folder, Shard Shard, int Tasks) ReadCluster(SettingSet settings, string[] sbatchOptions)
    {
        var shard = settings.Read("shard", Shard.Parse, Shard.Whole);
        int tasks = settings.Read("slurm", text => Numbers.ParseWhole(text, 1, Shard.Most, "a number of tasks"), 0);
        if (settings.OneOf("shard", "slurm") is { } key && !settings.Has("checkpoint"))
        {
            throw settings.Error(key, "the parts need a folder to meet in; add --checkpoint DIR, on a disk that every machine sees");
        }

        return sbatchOptions.FirstOrDefault(_ => tasks == 0) is { } stray
            ? throw new InvalidInputException($"{Text.Quote(stray)} after -- is for sbatch; add --slurm N, or leave it out")
            : (settings.Read<string?>("checkpoint", OutputFile.PrepareFolder, null), shard, tasks);
    }
}
