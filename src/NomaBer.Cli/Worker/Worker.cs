using System.Buffers;
using System.Diagnostics;
using System.Text.Json;

namespace NomaBer.Cli;

/// <summary>
/// Answers one request after another. While it works it writes its progress ten times a second, and so notices at once when
/// nobody reads any more.
/// </summary>
internal sealed class Worker(Stream output, CancellationToken interrupted) : IDisposable
{
    private const long LargeHeap = 100 << 20;

    private static readonly TimeSpan Beat = TimeSpan.FromMilliseconds(100);

    // How long cancelled work may take to save its checkpoint.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(3);

    private readonly CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(interrupted);
    private readonly string home = Environment.CurrentDirectory;

    public void Dispose() => stop.Dispose();

    /// <summary>Goes on until the input ends, the output breaks, or it is interrupted.</summary>
    public void Serve(Stream input)
    {
        var lines = new RequestLines(input);
        while (!stop.IsCancellationRequested && AnswerNext(lines))
        {
            GiveBackMemory();
        }
    }

    /// <summary>The collector leaves large arrays alone for long, so those of many requests would pile up.</summary>
    private static void GiveBackMemory()
    {
        if (GC.GetTotalMemory(forceFullCollection: false) > LargeHeap)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    private static ReadOnlyMemory<byte> Line(Action<Utf8JsonWriter> writeMembers)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(bytes))
        {
            writer.WriteStartObject();
            writeMembers(writer);
            writer.WriteEndObject();
        }

        bytes.Write("\n"u8);
        return bytes.WrittenMemory;
    }

    private ReadOnlyMemory<byte> Reply(ReadOnlyMemory<byte> line, IProgress<double> progress)
    {
        try
        {
            return Line(writer => Request.Parse(line).Reply(writer, progress, stop.Token));
        }
        catch (Exception error)
        {
            // Whatever went wrong belongs to this request alone.
            return Line(writer =>
            {
                bool isForeseen = error is InvalidInputException or IOException or UnauthorizedAccessException or OperationCanceledException;
                writer.WriteString("error", Text.OneLine(isForeseen ? error.Message : $"{error.GetType().Name}: {error.Message}"));
                writer.WriteString("kind", error is InvalidInputException ? "input" : error is IOException or UnauthorizedAccessException ? "file" : "failed");
                writer.WriteString("setting", (error as InvalidInputException)?.Setting);
            });
        }
        finally
        {
            // Windows cannot delete a folder that a process is in.
            Environment.CurrentDirectory = Directory.Exists(home) ? home : AppContext.BaseDirectory;
        }
    }

    /// <summary>False at the end of the input.</summary>
    private bool AnswerNext(RequestLines lines)
    {
        var line = Task.Run(lines.Read).WaitAsync(stop.Token).GetAwaiter().GetResult();
        if (line?.Span.ContainsAnyExcept(" \t\r"u8) == true)
        {
            GiveBackMemory();
            Answer(line.Value);
        }

        return line is not null;
    }

    private void Answer(ReadOnlyMemory<byte> line)
    {
        var clock = Stopwatch.StartNew();
        var bar = new ProgressLine();
        double share = 0;
        var work = Task.Run(() => Reply(line, new InlineProgress(done => Volatile.Write(ref share, done))));
        do
        {
            Send(Line(writer =>
            {
                double done = Volatile.Read(ref share);
                writer.WriteNumber("progress", double.IsFinite(done) ? done : 0);
                writer.WriteString("line", bar.At(clock.Elapsed.TotalSeconds, done));
            }));
        }
        while (!work.Wait(Beat, CancellationToken.None) && !stop.IsCancellationRequested);

        if (work.Wait(Grace, CancellationToken.None))
        {
            Send(work.Result);
        }
    }

    private void Send(ReadOnlyMemory<byte> line)
    {
        try
        {
            output.Write(line.Span);
        }
        catch (IOException)
        {
            stop.Cancel();
        }
    }
}
