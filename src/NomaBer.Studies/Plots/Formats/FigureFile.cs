using System.Text;

namespace NomaBer.Studies;

/// <summary>Writes a figure in any of its formats.</summary>
internal static class FigureFile
{
    public static readonly string[] Extensions = [".png", ".svg", ".pdf", ".tex"];

    public static byte[] Render(Figure figure, string extension) => Render(Page.Of(figure), extension);

    public static byte[] Render(Page page, string extension) =>
        extension switch
        {
            ".tex" => Encoding.UTF8.GetBytes(new PgfPlots(page).Write()),
            ".png" => SkiaPainter.Png(page),
            ".pdf" => SkiaPainter.Pdf(page),
            _ => SvgPainter.Write(page),
        };

    /// <summary>Lays out a figure that nobody sees. That loads the fonts and compiles the code, which takes longer than a real figure then does.</summary>
    public static void WarmUp()
    {
        var chart = new Chart(
            "Eb/N0",
            isLogarithmic: true,
            Factor.OfNumbers("x", "x"),
            Factor.OfUsers(),
            Factor.OfMethods(_ => new("", "line"))
        );
        chart.Add(new(0, 0.1), 0.0, 0, "");
        chart.Add(new(0, 0.01), 1.0, 0, "");
        Page.Of(chart.Draw(new()));
    }

    /// <summary>What a reader should know of a figure in a format: its own warnings, and the letters that this machine cannot show.</summary>
    public static IEnumerable<string> WhatIsLost(Figure figure, string extension)
    {
        Func<Rune, bool> isShown = extension switch
        {
            ".svg" => _ => true,
            ".tex" => TexText.CanSet,
            _ => letter => Fonts.For(letter) is not null,
        };
        var letters = figure.Words.SelectMany(words => Text.OneLine(words).EnumerateRunes()).Distinct();
        string lost = string.Concat(letters.Where(letter => !isShown(letter)));
        string missing = extension == ".tex"
            ? $"pdflatex has no glyphs for {Text.Quote(lost)}, and prints their codes; compile with XeLaTeX and a font that has them"
            : $"no font here has {Text.Quote(lost)}, so they are drawn as boxes; install one, such as Noto Sans, or write .svg";
        List<string> lines = [.. figure.Warnings];
        lines.AddRange(lost == "" ? [] : [missing]);
        if (figure.Options.Legend != LegendPlace.Best && Page.Of(figure).Legend is { Hides: true })
        {
            lines.Add("the legend covers some data in that corner; try --legend best or below");
        }

        return lines;
    }
}
