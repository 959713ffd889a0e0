using System.ComponentModel;
using System.Diagnostics;

namespace NomaBer.Cli;

/// <summary>Runs a study's shards as one Slurm job array, and waits for it. Scheduling is Slurm's, and gathering the checkpoint's.</summary>
internal static class SlurmArray
{
    public static void Run(Study study, string folder, int tasks, string[] sbatchOptions, Terminal terminal)
    {
        // The study goes as a file, so the script holds nothing of the user's but a quoted path.
        string toml = TomlStudy.Write(StudyRecord.Of(study)),
            studyPath = Path.Combine(folder, Invariant($"study-{(ulong)RandomStream.KeyOf(toml):x16}.toml"));
        OutputFile.Write(studyPath, toml);
        string threads = study.Settings.Has("threads") ? Invariant($"{study.Methods.Threads}") : "\"${SLURM_CPUS_ON_NODE:-1}\"";
        string words = string.Join(' ', ((string[])[.. ThisProgram(), "ber", studyPath, "--checkpoint", folder]).Select(Shell.Quote));
        string script = Invariant($"#!/bin/sh\nexec {words} --threads {threads} --shard \"$SLURM_ARRAY_TASK_ID/{tasks}\"\n");

        // The user's options come last, so that they win.
        string log = Path.Combine(folder.Replace("%", "%%", StringComparison.Ordinal), "slurm-%A_%a.log");
        using var sbatch = Start(
            "sbatch",
            ["--parsable", "--wait", "--job-name=nomaber", Invariant($"--array=0-{tasks - 1}"), $"--output={log}", .. sbatchOptions]
        );
        var complaints = sbatch.StandardError.ReadToEndAsync();
        try
        {
            sbatch.StandardInput.Write(script);
            sbatch.StandardInput.Close();
        }
        catch (IOException)
        {
            // It ended before it read the script, and its complaint says why.
        }

        string? job = sbatch.StandardOutput.ReadLine()?.Split(';')[0];
        if (job is null || !job.All(char.IsAsciiDigit))
        {
            throw new InvalidInputException(
                $"--slurm: sbatch did not take the job ({complaints.Result.Trim()}); mend the options after --, or check that Slurm is up"
            );
        }

        terminal.Say(Invariant($"waiting for Slurm job {job}, an array of {tasks} task(s), whose logs go to {folder}"));
        try
        {
            sbatch.WaitForExitAsync(terminal.Interrupted).GetAwaiter().GetResult();
        }
        finally
        {
            if (terminal.Interrupted.IsCancellationRequested)
            {
                using var scancel = Start("scancel", [job]);
                scancel.WaitForExit();
                sbatch.Kill();
            }
        }

        if (sbatch.ExitCode != 0)
        {
            terminal.Warn($"some tasks of job {job} did not finish; what is missing is computed here");
        }
    }

    /// <summary>The words that start this tool again: its own executable, or the host and its assembly.</summary>
    private static string[] ThisProgram() =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, typeof(SlurmArray).Assembly.Location]
            : [Environment.ProcessPath!];

    private static Process Start(string program, string[] arguments)
    {
        try
        {
            return Process.Start(
                new ProcessStartInfo(program, arguments)
                {
                    RedirectStandardInput = true,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            )!;
        }
        catch (Win32Exception)
        {
            throw new InvalidInputException(
                $"--slurm: {program} is not on the PATH; run this on a Slurm login node, or use --shard with another scheduler"
            );
        }
    }
}
