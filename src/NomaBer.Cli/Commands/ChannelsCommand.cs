namespace NomaBer.Cli;

internal sealed class ChannelsCommand()
    : ToolCommand(
        "channels",
        "How the channels rank: the probability of each position, the ordered densities, or their Gaussian fits.",
        [
            .. Keys(["gain-db", "fading", "antennas", "order", .. UplinkSettings.PowerKeys]),
            .. ChannelAnswers.Keys,
            .. Keys("seed", "title", "format", "output", "plot"),
        ],
        "nomaber channels --gain-db 20,14,8 --fading rayleigh,rician:3,nakagami:2",
        "nomaber channels --gain-db 20,7.96 --density magnitude --at 0:0.25:25 --plot densities.png",
        "nomaber channels --gain-db 20,7.96 --fit"
    )
{
    protected override int Run(Call call, Terminal terminal)
    {
        var outputs = new Outputs(call.Settings);
        var answer = ChannelAnswers.For(call.Settings, terminal.Interrupted);
        outputs.Write(answer with { Draw = () => answer.Draw!() with { Title = call.Settings.Items("title").FirstOrDefault() } }, terminal);
        return ExitCode.Done;
    }
}
