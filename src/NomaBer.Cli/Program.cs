using System.Runtime.InteropServices;
using NomaBer.Cli;

// Its number on Linux, macOS and the BSDs. It would end the process at the first file past the limit on sizes.
const PosixSignal FileTooLarge = (PosixSignal)25;

using var encoding = ConsoleEncoding.Switch();

// The first Ctrl-C, or a scheduler's request to end, stops the work so that what is finished can be written. A second one ends at once.
using var interrupt = new CancellationTokenSource();
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !interrupt.IsCancellationRequested;
    if (!signal.Cancel)
    {
        encoding?.Dispose();
    }

    interrupt.Cancel();
}

using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);

// This one stays until the process ends, since a signal is handled some time after the write that raised it.
var onFileTooLarge = OperatingSystem.IsWindows() ? null : PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true);
var errors = new StreamWriter(Console.OpenStandardError()) { AutoFlush = true };
int code = Tool.Run(args, new Terminal(Console.OpenStandardOutput(), errors, showsProgress: !Console.IsErrorRedirected, interrupt.Token));
GC.KeepAlive(onFileTooLarge);
return code;
