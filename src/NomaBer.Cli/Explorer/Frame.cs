using System.Text;
using System.Text.Json.Nodes;

namespace NomaBer.Cli;

/// <summary>All that the page shows of a result so far, as one line of JSON. The figure is the one that is exported.</summary>
internal static class Frame
{
    public static string OutOfTime { get; } =
        Invariant($"the study was stopped after the server's limit of {StudyQueue.MostSeconds} s; ask for less, or use the command line");

    public static string Of(StudyResult result, bool isLast)
    {
        var study = result.Study;
        static JsonArray List(IEnumerable<JsonNode> items) => [.. items];
        static JsonArray Words(IEnumerable<string> words) => List(words.Select(word => (JsonNode)word));
        string[] late = isLast && !result.IsComplete ? [OutOfTime] : [];

        // A sweep can move the threshold, and then the slider has no one place for it.
        var link = study.Jobs[0].Link;
        bool hasThreshold = link is { Users.Count: > 1, HasKnownFloors: true } && study.Cases is [{ Points.Count: 1 }] && study.Plan.Quantity.HasFloorThreshold;
        double? threshold = hasThreshold ? ErrorFloor.MinimumPowerRatioDb(link, study.Plan.Unit) : null;
        threshold = threshold is { } found && double.IsFinite(found) ? found : null;
        return new JsonObject
        {
            ["svg"] = result.Rows.Count == 0 ? null : Encoding.UTF8.GetString(FigureFile.Render(result.ToAnswer().Figure, ".svg")),
            ["tables"] = List(
                    TerminalTable
                        .Blocks(result)
                        .Select(block => new JsonObject
                        {
                            ["title"] = block.Title,
                            ["header"] = Words(block.Header),
                            ["rows"] = List(block.Rows.Select(Words)),
                        })
                ),
            ["methods"] = Words(TerminalTable.Preamble(study)),
            ["warnings"] = Words([.. study.Warnings, .. isLast ? result.Warnings : [], .. late]),
            ["threshold"] = threshold,
            ["thresholdText"] = threshold is { } ratio ? FloorWarning.FormatThreshold(ratio) : null,
            ["thresholdOrder"] = Names.Of(ErrorFloor.ThresholdOrder(link)),
            ["command"] = StudyRecord.Command(study),
            ["python"] = StudyRecord.PythonCall(study),
            ["usesTolerance"] = study.Settings.Has("tolerance"),
            ["done"] = result.FinishedJobs,
            ["total"] = study.Jobs.Count,
            ["last"] = isLast,
        }.ToJsonString() + "\n";
    }
}
