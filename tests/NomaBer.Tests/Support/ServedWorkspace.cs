using NomaBer.Cli;

namespace NomaBer.Tests;

/// <summary>A workspace with its own explorer, on a free port of loopback.</summary>
public abstract class ServedWorkspace : Workspace
{
    private CancellationTokenSource stop;
    private Task server;

    protected ServedWorkspace() => StartServer();

    protected Uri Url { get; private set; }

    public override void Dispose()
    {
        StopServer();
        base.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>After a stop, it takes the same port again.</summary>
    protected void StartServer()
    {
        var started = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        stop = new();
        server = Task.Run(() => ExplorerServer.RunAsync(Url?.Port ?? 0, started.SetResult, stop.Token));
        Url = new Uri(started.Task.WaitAsync(TimeSpan.FromMinutes(1)).Result);
    }

    protected void StopServer()
    {
        stop?.Cancel();
        server.Wait();
        stop?.Dispose();
        stop = null;
    }
}
