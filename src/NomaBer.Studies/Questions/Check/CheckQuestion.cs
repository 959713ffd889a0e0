namespace NomaBer.Studies;

/// <summary>The command <c>check</c>, and its own settings.</summary>
internal static class CheckQuestion
{
    private static readonly Setting<string> StudyPath =
        new("study", Shapes.Words("FILE"), "Take the study's options from a TOML file or a JSON result.");

    private static readonly ValueShape<double> Amount =
        new("N", text => Limits.CheckRange(Numbers.ParseWhole(text), 1, Limits.Trials, "a count"), count => count);

    public static Setting<Column[]> Columns { get; } =
        new(
            "columns",
            new ValueShape<Column>("NAME", Column.Parse, _ => null).List(),
            "What each column is, if the header does not say: ebn0, esn0, ber1, ber2, errors1, trials, bits, user, skip."
        );

    public static Setting<long> CurveUser { get; } = new("curve-user", Shapes.Count, "Whose curve a single column of rates is.");

    public static Setting<double> CurveTrials { get; } =
        new("curve-trials", Amount, "The trials (symbols of each user) behind each point of your curve.");

    public static Setting<double> CurveErrors { get; } =
        new("curve-errors", Amount, "Or the errors behind each point.") { Otherwise = "from the file, else 100" };

    public static Question Declaration { get; } =
        new(
            "check",
            "Is my simulator right? Compare your curve with ours, and name the mistake if they differ. Exits with 1 if they do.",
            [
                .. StudySettings.OfErrors,
                AxisSettings.EbN0,
                AxisSettings.EsN0,
                .. MethodOptions.ForBounds,
                StudyPath,
                Columns,
                CurveUser,
                CurveTrials,
                CurveErrors,
                StudySettings.Title,
                RunSettings.Format,
                RunSettings.Output,
                RunSettings.Plot,
            ],
            Run
        )
        {
            Files = (1, 1, "Your curve: a table with the SNR in dB and each user's error rate."),
            Underlying = ReadStudy,
            Inputs = settings => [.. settings.Items(RunSettings.Files.Name), .. settings.Items(StudyPath.Name)],
            Examples =
            [
                "mine.csv --modulation 4qam --gain-db 20,7.96 --power 0.9,0.1 --curve-trials 1e6 --plot check.png",
                "mine.txt --study study.toml --columns ebn0,skip,ber1,ber2",
            ],
        };

    /// <summary>A study file's outputs are those of its own run, and must not be overwritten by a check.</summary>
    private static SettingSet? ReadStudy(SettingSet given) =>
        given.Items(StudyPath.Name) is [var path] ? StudyFile.Read(path).Without(RunSettings.All.Select(setting => setting.Name)) : null;

    private static Answer Run(SettingSet settings, Caller caller)
    {
        var check = new CurveCheck(settings.Items(RunSettings.Files.Name)[0], settings);
        var (ours, explanations) = check.Run(caller.Progress, caller.Cancellation);
        return new CheckReport(check, ours, explanations).ToAnswer();
    }
}
