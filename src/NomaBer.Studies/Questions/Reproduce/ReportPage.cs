using System.Net;

namespace NomaBer.Studies;

/// <summary>The report's index.html, which needs nothing but the files beside it.</summary>
internal static class ReportPage
{
    private const string Opening = """
        <!doctype html>
        <html lang="en">
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>Link NOMA with dynamic SIC, reproduced</title>
        <style>
        body { font: 16px/1.5 system-ui, sans-serif; color: #1d2733; max-width: 78rem; margin: 2rem auto; padding: 0 1rem; }
        h2 { margin-top: 2.5rem; border-bottom: 1px solid #d5dae0; }
        .panels { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(22rem, 100%), 1fr)); gap: 1.5rem; }
        figure { margin: 0; } figure.wide { grid-column: 1 / -1; overflow-x: auto; } img { width: 100%; }
        figcaption, details { font-size: .9rem; } code { display: block; margin: .4rem 0; overflow-wrap: anywhere; }
        table { border-collapse: collapse; font-size: .9rem; } th, td { padding: .25rem .8rem; text-align: left; border-bottom: 1px solid #e3e7eb; }
        </style>
        <h1>Link NOMA with dynamic SIC, reproduced</h1>
        <p>The results of H. Zhang, Q. Luo, P. Xiao, Y. Zhang and H. Zhou, “Closed-Form BER Analysis for Link NOMA with
        Dynamic SIC Decoding” (arXiv 2508.00540), computed again. <b>paper</b> is their closed-form approximation with its
        misprints mended. <b>exact</b> is quadrature, to 1% or better. Markers are simulation, with 95% intervals.
        Each CSV has every value with its bounds.</p>

        """;

    public static string Write(IEnumerable<Panel> panels, DataTable claims, bool isWhole) =>
        Opening
        + string.Concat(
            panels
                .GroupBy(panel => panel.Section)
                .Select(section => $"<h2>{Escape(section.Key)}</h2>\n<div class=\"panels\">\n{string.Concat(section.Select(Figure))}</div>\n")
        )
        + $"<h2>The paper's claims</h2>\n{(isWhole ? "" : "<p>Only some figures were computed, so only the claims that they allow are judged.</p>\n")}{Table(claims)}"
        + $"<p><a href=\"claims.csv\">claims.csv</a>. Made by NomaBer {Versions.Product}.</p>\n</html>\n";

    private static string Escape(string text) => WebUtility.HtmlEncode(text);

    private static string Figure(Panel panel)
    {
        string caption = $"<figcaption>{Escape(panel.Caption)} <a href=\"{panel.Id}.csv\">CSV</a></figcaption>\n";
        string commands =
            panel.Commands.Length == 0
                ? ""
                : $"<details><summary>Command</summary>{string.Concat(panel.Commands.Select(command => $"<code>{Escape(command)}</code>"))}</details>\n";
        return panel.Figure is null
            ? $"<figure class=\"wide\" id=\"{panel.Id}\">\n{caption}{Table(panel.Data)}{commands}</figure>\n"
            : $"<figure id=\"{panel.Id}\">\n<a href=\"{panel.Id}.png\"><img src=\"{panel.Id}.png\" alt=\"{Escape(panel.Caption)}\"></a>\n{caption}{commands}</figure>\n";
    }

    private static string Table(DataTable table)
    {
        static string Line(string tag, IEnumerable<object?> cells) =>
            $"<tr>{string.Concat(cells.Select(cell => $"<{tag}>{Escape(cell is double number ? Invariant($"{number:g4}") : DataTable.Format(cell))}</{tag}>"))}</tr>\n";
        return $"<table>\n{Line("th", table.Columns.Select(column => column.Replace('_', ' ')))}{string.Concat(table.Rows.Select(row => Line("td", row)))}</table>\n";
    }
}
