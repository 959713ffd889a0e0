namespace NomaBer.Cli;

internal sealed class ServeCommand()
    : ToolCommand(
        "serve",
        "Serve the explorer and POST /api/ber, to this computer only.",
        [new("port", "N", "The port; 0 takes any free one. [5080]"), .. Keys("format")],
        "nomaber serve --port 5080"
    )
{
    private const int DefaultPort = 5080;

    protected override int Run(Call call, Terminal terminal)
    {
        var outputs = new Outputs(call.Settings);
        int port = call.Settings.Read("port", text => Numbers.ParseWhole(text, 0, ushort.MaxValue, "a port"), DefaultPort);
        ExplorerServer
            .RunAsync(
                port,
                url =>
                    outputs.Write(
                        new(
                            new(
                                ["url"],
                                [
                                    [url],
                                ]
                            ),
                            writer => writer.WriteLine($"The explorer is at {url} (Ctrl-C stops it)")
                        ),
                        terminal
                    ),
                terminal.Interrupted
            )
            .GetAwaiter()
            .GetResult();
        return ExitCode.Interrupted;
    }
}
