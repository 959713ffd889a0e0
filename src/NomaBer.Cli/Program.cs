using System.Runtime.InteropServices;
using NomaBer.Cli;

// The first Ctrl-C, or a scheduler's request to end, stops the work so that what is finished can be written. A second one ends at once.
using var interrupt = new CancellationTokenSource();
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !interrupt.IsCancellationRequested;
    interrupt.Cancel();
}

using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
using var output = Console.OpenStandardOutput();
using var errors = new StreamWriter(Console.OpenStandardError()) { AutoFlush = true };
if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
{
    Console.OutputEncoding = System.Text.Encoding.UTF8;
}

return Tool.Run(args, new Terminal(output, errors, showsProgress: !Console.IsErrorRedirected, interrupt.Token));
