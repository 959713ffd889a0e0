using System.Diagnostics;

namespace NomaBer.Cli;

/// <summary>Where a command's words go: results to standard output, and all else to standard error.</summary>
internal sealed class Terminal(Stream output, TextWriter errors, bool showsProgress, CancellationToken interrupted) : IProgress<double>
{
    private const int BarWidth = 30,
        QuietMilliseconds = 500,
        RedrawMilliseconds = 100;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private long nextDraw = QuietMilliseconds;
    private int drawn;

    public Stream Output => output;

    public CancellationToken Interrupted => interrupted;

    public void WriteText(Action<TextWriter> write)
    {
        ClearProgress();
        using var writer = new StreamWriter(output, bufferSize: 1 << 16, leaveOpen: true);
        write(writer);
    }

    public void Warn(string message) => Say("warning: " + message);

    public void Warn(IEnumerable<string> messages) => messages.ToList().ForEach(Warn);

    public void Say(string line)
    {
        lock (gate)
        {
            ClearProgress();
            errors.WriteLine(Text.OneLine(line));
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
            int filled = (int)(Math.Clamp(value, 0, 1) * BarWidth);
            string line = Invariant(
                $"[{new string('#', filled)}{new string('.', BarWidth - filled)}] {value * 100,3:0}%  {clock.Elapsed.TotalSeconds:0} s"
            );
            errors.Write("\r" + line);
            drawn = line.Length;
        }
    }

    public void ClearProgress()
    {
        lock (gate)
        {
            errors.Write(drawn > 0 ? $"\r{new string(' ', drawn)}\r" : "");
            drawn = 0;
        }
    }
}
