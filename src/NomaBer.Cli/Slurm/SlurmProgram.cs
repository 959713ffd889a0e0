using System.Diagnostics;

namespace NomaBer.Cli;

/// <summary>
/// One run of sbatch or scancel. A terminal sends Ctrl-C to every process in the foreground, so these are started deaf
/// to it: the tool alone decides what an interrupt does. Disposing ends one that is still running.
/// </summary>
internal sealed class SlurmProgram : IDisposable
{
    private readonly Process process;
    private readonly List<string> complaints = [];
    private Action<string>? listener;

    private SlurmProgram(string path, string[] arguments, string input)
    {
        process = Process.Start(
            new ProcessStartInfo("/bin/sh", ["-c", "trap '' INT; exec \"$@\"", "sh", path, .. arguments])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        process.ErrorDataReceived += (_, line) => Complain(line.Data);
        process.BeginErrorReadLine();
        try
        {
            using var writer = process.StandardInput;
            writer.Write(input);
        }
        catch (IOException)
        {
            // It ended before it read its input, and its complaint says why.
        }
    }

    /// <summary>What it has written to standard error, on one line.</summary>
    public string Complaints
    {
        get
        {
            lock (complaints)
            {
                return string.Join(' ', complaints);
            }
        }
    }

    /// <summary>Starts a program; null where it is not on the PATH.</summary>
    public static SlurmProgram? Start(string name, string[] arguments, string input)
    {
        string[] folders = Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator) ?? [];
        string? path = folders.Select(folder => Path.GetFullPath(Path.Combine(folder, name))).FirstOrDefault(File.Exists);
        return path is null ? null : new(path, arguments, input);
    }

    public string? ReadLine(CancellationToken cancellation) =>
        process.StandardOutput.ReadLineAsync(CancellationToken.None).AsTask().WaitAsync(cancellation).GetAwaiter().GetResult();

    /// <summary>Passes on each line of standard error: those so far, and the later ones as they come.</summary>
    public void PassComplaintsTo(Action<string> warn)
    {
        lock (complaints)
        {
            complaints.ForEach(warn);
            listener = warn;
        }
    }

    /// <summary>The exit code, or null if the wait was cancelled first.</summary>
    public int? Wait(CancellationToken cancellation)
    {
        try
        {
            process.WaitForExitAsync(cancellation).GetAwaiter().GetResult();
            return process.ExitCode;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.Dispose();
    }

    private void Complain(string? line)
    {
        lock (complaints)
        {
            if (!string.IsNullOrWhiteSpace(line))
            {
                complaints.Add(line.Trim());
                listener?.Invoke(line.Trim());
            }
        }
    }
}
