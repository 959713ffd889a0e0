namespace NomaBer.Cli;

internal sealed class DesignCommand : ToolCommand
{
    private readonly Func<SettingSet, Terminal, Answer> answer;

    private DesignCommand(
        string name,
        string description,
        IEnumerable<SettingKey> keys,
        Func<SettingSet, Terminal, Answer> answer,
        params string[] examples
    )
        : base(name, description, [.. Keys(UplinkKeys), .. keys, .. Keys([.. MethodKeys, "format", "output"])], examples) => this.answer = answer;

    public static DesignCommand Floor() =>
        new(
            "floor",
            "The least power ratio with no error floor; given powers, also the height of the floor.",
            [.. Keys(UplinkSettings.PowerKeys), DesignQuestion.SnrKey],
            (settings, terminal) => DesignAnswers.Floor(settings, terminal.Interrupted),
            "nomaber design floor --modulation 16qam,4qam",
            "nomaber design floor --modulation 16qam --gain-db 20,8 --power 0.9,0.1"
        );

    public static DesignCommand Power() =>
        new(
            "power",
            "The powers that minimise the worst user's error rate at one SNR.",
            [new("ebn0", "DB", "The Eb/N0 to design for."), new("esn0", "DB", "Es/N0 instead."), .. Keys("title", "plot")],
            (settings, terminal) => DesignAnswers.Power(settings, terminal, terminal.Interrupted),
            "nomaber design power --modulation 4qam --gain-db 20,7.96 --ebn0 20 --plot power.png"
        );

    public static DesignCommand Snr() =>
        new(
            "ebn0",
            "The SNR at which each user reaches a target error rate.",
            [.. Keys(UplinkSettings.PowerKeys), DesignAnswers.TargetKey, DesignQuestion.SnrKey],
            (settings, terminal) => DesignAnswers.Snr(settings, terminal, terminal.Interrupted),
            "nomaber design ebn0 --modulation 4qam --gain-db 20,7.96 --power 0.9,0.1 --target-ber 1e-5"
        );

    protected override int Run(Call call, Terminal terminal)
    {
        new Outputs(call.Settings).Write(answer(call.Settings, terminal), terminal);
        return ExitCode.Done;
    }
}
