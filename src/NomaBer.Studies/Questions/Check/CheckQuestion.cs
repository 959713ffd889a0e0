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
            "What each column is, if the header does not say: ebn0, esn0, dbm, ber1, ber2, outage1, rate1, errors1, trials, bits, user, scheme, skip."
        );

    public static Setting<Whose> CurveUser { get; } =
        new(
            "curve-user",
            new("N", text => Names.Match(ResultTable.AllUsers, text) ? Whose.All : Names.Match("mean", text) ? Whose.Mean : new(Numbers.ParseWhole(text, 1, Limits.Users, "a user") - 1), _ => null),
            "Whose curve a single column of rates is: a user's number, all for their total, or mean."
        );

    public static Setting<string[]> CurveSelect { get; } =
        new("curve-select", Shapes.Words("LABEL").List(), "Which sheet to read, or which rows, by their label in a column of schemes; or whether the rows or the columns of a square array are the curves.");

    public static Setting<double> CurveTrials { get; } =
        new("curve-trials", Amount, "The trials (symbols of each user) behind each point of your curve.");

    public static Setting<double> CurveErrors { get; } =
        new("curve-errors", Amount, "Or the errors behind each point.") { Otherwise = "from the file, else 100" };

    public static Question Declaration { get; } =
        new(
            "check",
            "Is my simulator right? Compare your curve with ours, and name the mistake if they differ. Exits with 1 if they do.",
            [
                .. StudySettings.OfLink,
                .. AxisSettings.All.Except([AxisSettings.Sweeps]),
                .. MethodOptions.ForBounds,
                StudyPath,
                Columns,
                CurveUser,
                CurveSelect,
                CurveTrials,
                CurveErrors,
                .. FigureSettings.WithTitle,
                RunSettings.Format,
                RunSettings.Output,
                RunSettings.Plot,
            ],
            Run
        )
        {
            Files = (1, 1, "Your curve, with the SNRs and each user's values: a table, .mat, .fig, .npy, .npz, .xlsx, JSON, LaTeX or printed lines."),
            Underlying = ReadStudy,
            Inputs = settings => [.. settings.Items(RunSettings.Files.Name), .. settings.Items(StudyPath.Name)],
            Examples =
            [
                "mine.csv --modulation 4qam --gain-db 20,7.96 --power 0.9,0.1 --curve-trials 1e6 --plot check.png",
                "mine.txt --study study.toml --columns ebn0,skip,ber1,ber2",
                "outage.mat --link downlink --target-rate 1 --power 0.75,0.25 --distance 1000,500 --path-loss-exponent 4 --bandwidth 1e6",
            ],
        };

    /// <summary>A study file's outputs and figure are those of its own run, and are not a check's.</summary>
    private static SettingSet? ReadStudy(SettingSet given) =>
        given.Items(StudyPath.Name) is [var path]
            ? StudyFile.Read(path).Without(RunSettings.All.Concat(FigureSettings.All.Except([FigureSettings.UserNames])).Select(setting => setting.Name))
            : null;

    private static Answer Run(SettingSet settings, Caller caller)
    {
        var check = new Readings(settings.Items(RunSettings.Files.Name)[0], settings, caller.Cancellation).Choose(caller.Progress);
        return new CheckReport(check, check.Compare(caller.Progress), check.Explain(caller.Progress)).ToAnswer();
    }
}
