using System.Text;

namespace NomaBer.Cli;

/// <summary>Switches a Windows console to UTF-8 for a while. The code page outlives the process, so it must be put back.</summary>
internal sealed class ConsoleEncoding : IDisposable
{
    private readonly Encoding before;
    private readonly Action<Encoding> set;

    public ConsoleEncoding(Encoding current, Action<Encoding> set)
    {
        before = current;
        this.set = set;
        set(new UTF8Encoding(false));
    }

    /// <summary>Null where there is no such console.</summary>
    public static ConsoleEncoding? Switch() =>
        OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected)
            ? new(Console.OutputEncoding, encoding => Console.OutputEncoding = encoding)
            : null;

    public void Dispose() => set(before);
}
