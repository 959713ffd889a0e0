using System.Diagnostics;

namespace NomaBer.Cli;

/// <summary>Where a command's words go: results to standard output, and all else to standard error.</summary>
internal sealed class Terminal(Stream output, TextWriter errors, bool showsProgress, CancellationToken interrupted) : IProgress<double>
{
    private const int QuietMilliseconds = 500;
    private const int RedrawMilliseconds = 100;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly ProgressLine progress = new();
    private readonly Lock gate = new();
    private long nextDraw = QuietMilliseconds;
    private int drawn;

    public CancellationToken Interrupted => interrupted;

    public void WriteText(Action<TextWriter> write) =>
        Write(() =>
        {
            using var writer = new StreamWriter(output, bufferSize: 1 << 16, leaveOpen: true);
            write(writer);
        });

    /// <summary>Prints an answer. Where that is as data, its verdict goes to standard error.</summary>
    public void Show(Answer answer, string format)
    {
        if (format == "table")
        {
            WriteText(answer.WriteText);
            return;
        }

        Write(() => answer.Write(output, "." + format));
        answer.Verdict.ToList().ForEach(Say);
    }

    public void Warn(string message) => Say("warning: " + message);

    public void Say(string line)
    {
        lock (gate)
        {
            ClearProgress();
            Tell(Text.OneLine(line) + errors.NewLine);
        }
    }

    /// <summary>Draws a progress bar, on a terminal only, once the work has lasted long enough to need one.</summary>
    public void Report(double value)
    {
        if (!showsProgress || clock.ElapsedMilliseconds < Volatile.Read(ref nextDraw))
        {
            return;
        }

        lock (gate)
        {
            nextDraw = clock.ElapsedMilliseconds + RedrawMilliseconds;
            string line = progress.At(clock.Elapsed.TotalSeconds, value).PadRight(drawn);
            Tell("\r" + line);
            drawn = line.Length;
        }
    }

    public void ClearProgress()
    {
        lock (gate)
        {
            Tell(drawn > 0 ? $"\r{new string(' ', drawn)}\r" : "");
            drawn = 0;
        }
    }

    private void Write(Action write)
    {
        ClearProgress();
        OutputFile.Writing("standard output", write);
    }

    private void Tell(string text)
    {
        try
        {
            errors.Write(text);
        }
        catch (Exception error) when (OutputFile.IsRefusal(error))
        {
            // There is nowhere left to say so, and the results matter more than a remark on them.
        }
    }
}
