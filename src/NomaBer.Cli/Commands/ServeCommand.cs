namespace NomaBer.Cli;

internal sealed class ServeCommand()
    : ToolCommand("serve", "Serve the explorer and POST /api/ber, to this computer only.", [Port, RunSettings.Format], ["--port 5080"], null)
{
    private static readonly Setting<int> Port =
        new("port", Shapes.Whole(0, ushort.MaxValue, "a port"), "The port; 0 takes any free one.") { Default = "5080" };

    protected override int Run(SettingSet settings, string[] passedOn, Terminal terminal)
    {
        string format = RunSettings.Format.Read(settings);
        void Announce(string url)
        {
            object?[] row = [url];
            terminal.Show(new(new(["url"], [row]), writer => writer.WriteLine($"The explorer is at {url} (Ctrl-C stops it)")), format);
        }

        ExplorerServer.RunAsync(Port.Read(settings), Announce, terminal.Interrupted).GetAwaiter().GetResult();
        return ExitCode.Interrupted;
    }
}
