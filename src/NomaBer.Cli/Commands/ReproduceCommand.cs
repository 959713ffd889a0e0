namespace NomaBer.Cli;

internal sealed class ReproduceCommand()
    : ToolCommand(
        "reproduce",
        "Compute every result of Zhang et al. (arXiv 2508.00540) again, and judge its claims, in one HTML report.",
        [.. PaperReport.Keys, .. Keys("seed", "threads", "format")],
        "nomaber reproduce --out report",
        "nomaber reproduce --out report --only order-4qam,constellation"
    )
{
    protected override int Run(Call call, Terminal terminal)
    {
        new Outputs(call.Settings).Write(new PaperReport(call.Settings).Run(terminal, terminal.Interrupted), terminal);
        terminal.Interrupted.ThrowIfCancellationRequested();
        return ExitCode.Done;
    }
}
