using System.CommandLine;

namespace NomaBer.Cli;

internal sealed class PlotCommand : ToolCommand
{
    public PlotCommand()
        : base(
            "plot",
            "Draw saved results again, alone or together.",
            [
                .. Keys("plot", "title"),
                new("label", "TEXT", "The name of each file in the legend, in their order. Repeatable. [the file names]", Repeats: true),
                .. Keys("format"),
            ],
            "nomaber plot rates.json --plot rates.pdf",
            "nomaber plot sic.csv ml.csv --label SIC --label \"joint ML\" --plot both.tex"
        )
    {
        TakeFiles(ArgumentArity.OneOrMore, "Results of nomaber ber, as CSV or JSON.");
    }

    protected override int Run(Call call, Terminal terminal)
    {
        var settings = call.Settings;
        var outputs = new Outputs(settings);
        if (outputs.Plots.Length == 0)
        {
            throw settings.Error("plot", "it is missing; give the figure to write, such as rates.png");
        }

        string[] stems = [.. call.Files.Select(file => Path.GetFileNameWithoutExtension(file))];
        string[] labels =
            settings.Has("label") ? settings.Items("label")
            : stems.Distinct().Count() == stems.Length ? stems
            : call.Files;
        if (labels.Length != call.Files.Length || labels.Distinct().Count() != labels.Length)
        {
            throw settings.Error(
                "label",
                Invariant(
                    $"{labels.Distinct().Count()} different name(s) do not fit {call.Files.Length} file(s); give each file once, with a name of its own"
                )
            );
        }

        var results = Array.ConvertAll(call.Files, ResultFile.Read);
        string? title = settings.Items("title").FirstOrDefault() ?? (results is [var only] ? only.Title : null);
        var figure = CurveFigure.Of([.. labels.Zip(results, (label, result) => ((string?)Text.OneLine(label), result.Table))], title);
        var summary = Answer.Of(
            settings,
            [$"Drawn in {string.Join(", ", outputs.Plots)}:"],
            ["label", "rows"],
            labels.Zip(results, (label, result) => (object?[])[label, result.Table.Rows.Count])
        );
        outputs.Write(summary with { Draw = () => figure }, terminal);
        return ExitCode.Done;
    }
}
