using System.CommandLine;

namespace NomaBer.Cli;

internal sealed class CheckCommand : ToolCommand
{
    public CheckCommand()
        : base(
            "check",
            "Is my simulator right? Compare your curve with ours, and name the mistake if they differ. Exits with 1 if they do.",
            [
                .. Keys([.. UplinkKeys, .. UplinkSettings.PowerKeys, "ebn0", "esn0", .. MethodKeys]),
                .. CurveCheck.Keys,
                .. Keys("title", "format", "output", "plot"),
            ],
            "nomaber check mine.csv --modulation 4qam --gain-db 20,7.96 --power 0.9,0.1 --curve-trials 1e6 --plot check.png",
            "nomaber check mine.txt --study study.toml --columns ebn0,skip,ber1,ber2"
        )
    {
        TakeFiles(ArgumentArity.ExactlyOne, "Your curve: a table with the SNR in dB and each user's error rate.");
    }

    protected override int Run(Call call, Terminal terminal)
    {
        // A study file's outputs are those of its own run, and must not be overwritten by a check.
        var settings = call.Settings.Items("study") is [var study]
            ? StudyFile.Read(study).Without(SettingKey.OfRun.Select(key => key.Name)).OverriddenBy(call.Settings)
            : call.Settings;
        var check = new CurveCheck(call.Files[0], settings);
        var outputs = new Outputs(settings, [call.Files[0], .. settings.Items("study")]);
        var (ours, explanations) = check.Run(terminal, terminal.Interrupted);
        var report = new CheckReport(check, ours, explanations);
        outputs.Write(report.ToAnswer(), terminal);
        foreach (string line in outputs.IsForPeople ? [] : report.Verdict())
        {
            terminal.Say(line);
        }

        return ours.Agrees ? ExitCode.Done : ExitCode.Failed;
    }
}
