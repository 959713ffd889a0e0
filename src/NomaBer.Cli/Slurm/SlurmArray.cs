using System.Text;
using System.Text.RegularExpressions;

namespace NomaBer.Cli;

/// <summary>Runs a study's shards as one Slurm job array, and waits for it. Scheduling is Slurm's, and gathering the checkpoint's.</summary>
internal static partial class SlurmArray
{
    // A shell reports a program that a signal ended as this plus the signal's number.
    private const int KilledBySignal = 128;

    // After Ctrl-C, how long a submission under way may take to name its job, so that the job can be cancelled.
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(30);

    public static void Run(Study study, string folder, int tasks, string[] sbatchOptions, Terminal terminal)
    {
        // The user's options come last, so that they win.
        string log = Path.Combine(folder.Replace("%", "%%", StringComparison.Ordinal), "slurm-%A_%a.log");
        string[] ours = ["--parsable", "--wait", "--job-name=nomaber", Invariant($"--array=0-{tasks - 1}"), $"--output={log}"];
        string script = Script(study, folder, tasks);
        terminal.Interrupted.ThrowIfCancellationRequested();
        using var sbatch = SlurmProgram.Start("sbatch", [.. ours, .. WithoutQuiet(sbatchOptions)], script)
            ?? throw new InvalidInputException(
                "--slurm: sbatch is not on the PATH; run this on a Slurm login node, or use --shard with another scheduler"
            );
        var job = AwaitJob(sbatch, terminal);
        terminal.Say(Invariant($"waiting for Slurm job {job}, an array of {tasks} task(s), whose logs go to {folder}"));
        sbatch.PassComplaintsTo(terminal.Warn);
        int? code = sbatch.Wait(terminal.Interrupted);

        // Unless sbatch saw the job to its end, the job may live on, and what is missing is about to be computed here.
        if (code is null or > KilledBySignal || terminal.Interrupted.IsCancellationRequested)
        {
            Cancel(job, terminal);
        }

        terminal.Interrupted.ThrowIfCancellationRequested();
        if (code != 0)
        {
            terminal.Warn($"some tasks of job {job} did not finish; what is missing is computed here");
        }
    }

    /// <summary>The study goes as a file, so the script holds nothing of the user's but quoted paths.</summary>
    private static string Script(Study study, string folder, int tasks)
    {
        var record = StudyRecord.Of(study);
        string toml = TomlStudy.Write(record);
        bool fits = Encoding.UTF8.GetByteCount(toml) <= TomlStudy.LargestFile;
        string path = Path.Combine(folder, Invariant($"study-{(ulong)RandomStream.KeyOf(toml):x16}.{(fits ? "toml" : "json")}"));
        OutputFile.Write(path, fits ? toml : record.ToJsonString());

        string threads = study.Settings.Has("threads") ? Invariant($"{study.Methods.Simulation.Threads}") : "\"${SLURM_CPUS_ON_NODE:-1}\"";
        string words = string.Join(' ', ((string[])[.. ThisProgram(), "ber", path, "--checkpoint", folder]).Select(Shell.Quote));

        // sbatch may be told to start elsewhere, and the study keeps its files' paths as they were given.
        bool hasRelativePaths = study.Settings.Files.Names.Any(file => !Path.IsPathRooted(file.Path));
        string enter = hasRelativePaths ? $"cd {Shell.Quote(Environment.CurrentDirectory)} || exit\n" : "";
        return Invariant($"#!/bin/sh\n{enter}exec {words} --threads {threads} --shard \"$SLURM_ARRAY_TASK_ID/{tasks}\"\n");
    }

    /// <summary>--quiet hides nothing from the user here, but it would hide the job's number, without which it cannot be cancelled.</summary>
    private static IEnumerable<string> WithoutQuiet(string[] options) =>
        options
            .Where(option => option is not ("-Q" or "--qu" or "--qui" or "--quie" or "--quiet"))
            .Select(option => BundledQuietPattern().Replace(option, ""));

    private static SlurmJob AwaitJob(SlurmProgram sbatch, Terminal terminal)
    {
        using var giveUp = new CancellationTokenSource();
        using var link = terminal.Interrupted.Register(() => giveUp.CancelAfter(LongestWait));
        try
        {
            // A site's plug-ins may print lines of their own first.
            while (sbatch.ReadLine(giveUp.Token) is { } line)
            {
                if (SlurmJob.TryParse(line) is { } job)
                {
                    return job;
                }
            }
        }
        catch (OperationCanceledException)
        {
            terminal.Warn("sbatch named no job, so none was cancelled; look for one with squeue");
            throw;
        }

        sbatch.Wait(terminal.Interrupted);
        terminal.Interrupted.ThrowIfCancellationRequested();
        throw new InvalidInputException(
            $"--slurm: sbatch did not take the job ({sbatch.Complaints}); mend the options after --, or check that Slurm is up"
        );
    }

    private static void Cancel(SlurmJob job, Terminal terminal)
    {
        using var scancel = SlurmProgram.Start("scancel", job.Arguments, input: "");
        using var limit = new CancellationTokenSource(LongestWait);
        int? code = scancel?.Wait(limit.Token);

        // Some releases of scancel report an error, and still exit with 0.
        string complaints = scancel?.Complaints ?? "scancel is not on the PATH";
        if (code != 0 || complaints.Contains("error", StringComparison.OrdinalIgnoreCase))
        {
            string cause = complaints != "" ? complaints : code is null ? "scancel did not answer" : Invariant($"scancel exited with {code}");
            terminal.Warn($"job {job} may still be running ({cause}); cancel it with: scancel {string.Join(' ', job.Arguments.Select(Shell.Quote))}");
        }
    }

    /// <summary>The words that start this tool again: its own executable, or the host and its assembly.</summary>
    private static string[] ThisProgram() =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, typeof(SlurmArray).Assembly.Location]
            : [Environment.ProcessPath!];

    /// <summary>A Q among the short options of sbatch that take no value.</summary>
    [GeneratedRegex("(?<=^-[HOQsvW]*)Q")]
    private static partial Regex BundledQuietPattern();
}
