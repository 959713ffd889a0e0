using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace NomaBer.Cli;

internal sealed class WorkerCommand()
    : ToolCommand("worker", "Answer requests on standard input, a line of JSON each. The Python and MATLAB packages run this.", [], ["< requests.jsonl"], null)
{
    private const int WindowsOutput = -11;
    private const int UnixOutput = 1;

    protected override int Run(SettingSet settings, string[] passedOn, Terminal terminal)
    {
        // The console's own stream hides a broken pipe, which is how the worker learns that its parent has ended.
        using var handle = new SafeFileHandle(OperatingSystem.IsWindows() ? GetStdHandle(WindowsOutput) : UnixOutput, ownsHandle: false);
        using var output = new FileStream(handle, FileAccess.Write, bufferSize: 0);
        using var worker = new Worker(output, terminal.Interrupted);
        worker.Serve(Console.OpenStandardInput());
        return terminal.Interrupted.IsCancellationRequested ? ExitCode.Interrupted : ExitCode.Done;
    }

    [DllImport("kernel32")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern nint GetStdHandle(int which);
}
