using System.Text;
using System.Xml.Linq;
using OxyPlot;
using SkiaSharp;

namespace NomaBer.Studies;

/// <summary>Writes a figure, 3.5 inches wide, in any of its formats.</summary>
internal static class FigureFile
{
    public static readonly string[] Extensions = [".png", ".svg", ".pdf", ".tex"];

    // The replacement character, which no label that reads well begins with.
    private const char StandInMark = '\uFFFD';

    private const float Width = 252,
        AxesHeight = 160,
        PixelsPerPoint = 400f / 72;

    public static byte[] Render(Figure figure, string extension)
    {
        if (extension == ".tex")
        {
            return Encoding.UTF8.GetBytes(PgfPlots.Write(figure));
        }

        var model = FigureModel.Create(figure);

        // Skia turns glyphs back into letters for SVG, and so loses those that its font lacks. They go in afterwards.
        List<string> foreign = [];
        string StandIn(string words)
        {
            foreign.Add(words);
            return Invariant($"{StandInMark}{foreign.Count - 1}");
        }

        Func<string, string>? standIn = extension == ".svg" ? StandIn : null;
        float height = FitHeight(model, square: figure.Notes.Count > 0, standIn);
        void Draw(SKCanvas canvas)
        {
            using var white = new SKPaint { Color = SKColors.White };
            canvas.DrawRect(0, 0, Width, height, white);
            Paint(model, new SkiaCanvas(canvas, standIn), height);
        }

        return extension switch
        {
            ".png" => Png(Draw, height),
            ".pdf" => Pdf(Draw, height),
            _ => Svg(Draw, height, foreign),
        };
    }

    /// <summary>Draws a figure that nobody sees. That loads the font and compiles the layout, which takes longer than a real figure then does.</summary>
    public static void WarmUp()
    {
        var model = FigureModel.Create(new("x", "y", [new("line", 0) { Line = [(0, 0.1), (1, 0.01)] }]));
        FitHeight(model, square: false, standIn: null);
    }

    /// <summary>A line about the letters of a figure that a format cannot show on this machine, or null.</summary>
    public static string? WhatIsLost(Figure figure, string extension)
    {
        Func<Rune, bool> isShown = extension switch
        {
            ".svg" => _ => true,
            ".tex" => TexText.CanSet,
            _ => letter => Fonts.For(letter) is not null,
        };
        var letters = figure.Words.SelectMany(words => Text.OneLine(words).EnumerateRunes()).Distinct();
        string lost = string.Concat(letters.Where(letter => !isShown(letter)));
        return lost == "" ? null
            : extension == ".tex"
                ? $"pdflatex has no glyphs for {Text.Quote(lost)}, and prints their codes; compile with XeLaTeX and a font that has them"
            : $"no font here has {Text.Quote(lost)}, so they are drawn as boxes; install one, such as Noto Sans, or write .svg";
    }

    private static void Paint(IPlotModel model, SkiaCanvas canvas, float height)
    {
        model.Update(updateData: true);
        model.Render(canvas, new OxyRect(0, 0, Width, height));
    }

    /// <summary>Lays the figure out once on a tall page, to learn what the title and the legend take.</summary>
    private static float FitHeight(PlotModel model, bool square, Func<string, string>? standIn)
    {
        const float Tall = 4000;
        using var nowhere = new SKNoDrawCanvas((int)Width, (int)Tall);
        Paint(model, new SkiaCanvas(nowhere, standIn), Tall);
        return MathF.Ceiling((float)(Tall - model.PlotArea.Height + (square ? model.PlotArea.Width : AxesHeight)));
    }

    private static byte[] Png(Action<SKCanvas> draw, float height)
    {
        using var surface = SKSurface.Create(
            new SKImageInfo((int)Math.Round(Width * PixelsPerPoint), (int)(height * PixelsPerPoint), SKColorType.Rgba8888, SKAlphaType.Opaque)
        );
        surface.Canvas.Scale(PixelsPerPoint);
        draw(surface.Canvas);
        using var pixels = surface.PeekPixels();
        using var data = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.Sub, 4))!;
        return data.ToArray();
    }

    private static byte[] Pdf(Action<SKCanvas> draw, float height)
    {
        using var stream = new MemoryStream();
        using (var document = SKDocument.CreatePdf(stream))
        {
            draw(document.BeginPage(Width, height));
            document.Close();
        }

        return stream.ToArray();
    }

    private static byte[] Svg(Action<SKCanvas> draw, float height, List<string> foreign)
    {
        using var stream = new MemoryStream();
        using (var canvas = SKSvgCanvas.Create(new SKRect(0, 0, Width, height), stream))
        {
            draw(canvas);
        }

        // Skia gives the size in pixels, and names no font to fall back on.
        var root = XElement.Parse(Encoding.UTF8.GetString(stream.ToArray()));
        root.SetAttributeValue("viewBox", Invariant($"0 0 {Width} {height}"));
        root.SetAttributeValue("width", Invariant($"{Width}pt"));
        root.SetAttributeValue("height", Invariant($"{height}pt"));
        foreach (var text in root.Descendants(root.Name.Namespace + "text"))
        {
            text.SetAttributeValue("font-family", "DejaVu Sans, Verdana, sans-serif");
            text.Value = text.Value.Trim();
            if (text.Value is [StandInMark, .. var number] && int.TryParse(number, out int index) && index < foreign.Count)
            {
                text.Value = foreign[index];
                text.SetAttributeValue("x", text.Attribute("x")!.Value.Split(',')[0]);
                text.SetAttributeValue("y", text.Attribute("y")!.Value.Split(',')[0]);
            }
        }

        return Encoding.UTF8.GetBytes(root + "\n");
    }
}
