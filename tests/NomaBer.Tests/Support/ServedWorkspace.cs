using NomaBer.Cli;

namespace NomaBer.Tests;

/// <summary>A workspace with its own explorer, on a free port of loopback.</summary>
public abstract class ServedWorkspace : Workspace
{
    private readonly CancellationTokenSource stop = new();
    private readonly Task server;

    protected ServedWorkspace()
    {
        var started = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        server = Task.Run(() => ExplorerServer.RunAsync(0, started.SetResult, stop.Token));
        Url = new Uri(started.Task.WaitAsync(TimeSpan.FromMinutes(1)).Result);
    }

    protected Uri Url { get; }

    public override void Dispose()
    {
        stop.Cancel();
        server.Wait();
        stop.Dispose();
        base.Dispose();
        GC.SuppressFinalize(this);
    }
}
