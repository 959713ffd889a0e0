namespace NomaBer.Studies;

/// <summary>The command <c>plot</c>.</summary>
internal static class PlotQuestion
{
    private static readonly Setting<string> Labels =
        new("label", Shapes.Words("TEXT"), "The name of each file in the legend, in their order. Repeatable.")
        {
            Repeats = true,
            Otherwise = "the file names",
        };

    public static Question Declaration { get; } =
        new("plot", "Draw saved results again, alone or together.", [.. FigureSettings.WithTitle, RunSettings.Plot, Labels, RunSettings.Format], Run)
        {
            Files = (1, int.MaxValue, "Results of nomaber ber, as CSV or JSON."),
            Examples = ["rates.json --plot rates.pdf", "sic.csv ml.csv --label SIC --label \"joint ML\" --plot both.tex"],
        };

    private static Answer Run(SettingSet settings, Caller caller)
    {
        string[] files = settings.Items(RunSettings.Files.Name);
        string[] plots = settings.Items(RunSettings.Plot.Name);
        if (plots.Length == 0)
        {
            throw settings.Error(RunSettings.Plot.Name, "it is missing; give the figure to write, such as rates.png");
        }

        string[] labels = ReadLabels(settings, files);
        var results = Array.ConvertAll(files, ResultFile.Read);
        var tables = labels.Zip(results, (label, result) => ((string?)Text.OneLine(label), result.Table));
        var chart = ResultChart.Of([.. tables], results[0].Link);
        FigureSettings.NamesFor(settings, results.Max(result => result.Table.Rows.Max(row => row.User)));

        // Users are matched by their numbers, so several results keep their names only if those agree.
        string[] names = results[0].Look.UserNames;
        bool agree = Array.TrueForAll(results, result => result.Look.UserNames.SequenceEqual(names));
        var look = results is [var only] ? only.Look : new() { UserNames = agree ? names : [] };
        settings.Blame(RunSettings.Plot.Name, () => chart.Draw(FigureSettings.Read(settings, look)));
        var counts = labels.Zip(results, (label, result) => (object?[])[label, result.Table.Rows.Count]);
        var table = new DataTable(["label", "rows"], [.. counts]) { Study = StudyRecord.Of(settings) };
        var answer = Answer.InColumns([$"Drawn in {string.Join(", ", plots)}:"], table);
        answer.Look = look;
        answer.Draw = options => chart.Draw(options) with { IsPartial = results.Any(result => !result.IsComplete) };
        var partial = files.Where((_, index) => !results[index].IsComplete);
        answer.Warnings = [.. partial.Select(file => $"{file} is the partial result of an interrupted run")];
        if (!agree && !settings.Has(FigureSettings.UserNames.Name))
        {
            answer.Warnings = [.. answer.Warnings, "the results name their users differently, so the figure numbers them; --user-names names them all alike"];
        }

        return answer;
    }

    private static string[] ReadLabels(SettingSet settings, string[] files)
    {
        string[] stems = Array.ConvertAll(files, file => Path.GetFileNameWithoutExtension(file));
        string[] labels =
            settings.Has(Labels.Name) ? settings.Items(Labels.Name)
            : stems.Distinct().Count() == stems.Length ? stems
            : files;
        int different = labels.Distinct().Count();
        return labels.Length == files.Length && different == labels.Length
            ? labels
            : throw settings.Error(
                Labels.Name,
                Invariant($"{different} different name(s) do not fit {files.Length} file(s); give each file once, with a name of its own")
            );
    }
}
