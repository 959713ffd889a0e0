using System.Text;
using System.Text.Json.Nodes;

namespace NomaBer.Cli;

/// <summary>All that the page shows of a result so far. The figure is the one that is exported.</summary>
internal static class Frame
{
    public static JsonObject Of(StudyResult result, bool isLast)
    {
        var study = result.Study;
        var figure = result.Rows.Count == 0 ? null : result.ToAnswer().Figure;
        var tables = TerminalTable.Blocks(result).Select(block => new JsonObject
        {
            ["title"] = block.Title,
            ["header"] = Json.List(block.Header),
            ["rows"] = Json.List(block.Rows.Select(Json.List)),
        });

        // The form hides a list that only counts the users, and so has no need to warn of it.
        string[] warnings = [.. study.Warnings.Except(StudyWarnings.Replaced(study.Cases[0])), .. isLast ? result.Warnings.Concat(figure?.Warnings ?? []) : []];
        return new()
        {
            ["svg"] = figure is null ? null : Encoding.UTF8.GetString(FigureFile.Render(figure, ".svg")),
            ["tables"] = Json.List(tables),
            ["methods"] = Json.List(TerminalTable.Preamble(study)),
            ["warnings"] = Json.List(warnings.Select(FormWords.Of)),
            ["done"] = result.FinishedJobs,
            ["total"] = study.Jobs.Count,
        };
    }
}
