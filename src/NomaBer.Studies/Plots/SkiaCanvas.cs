using System.Text;
using OxyPlot;
using SkiaSharp;
using HorizontalAlignment = OxyPlot.HorizontalAlignment;
using VerticalAlignment = OxyPlot.VerticalAlignment;

namespace NomaBer.Studies;

/// <summary>Draws OxyPlot's shapes with Skia and our <see cref="Fonts"/>. OxyPlot's own Skia renderer needs system fonts.</summary>
/// <param name="canvas">Where to draw.</param>
/// <param name="standIn">
/// For a format that keeps its text as text, and leaves the fonts to its viewer: what to draw in place of words that the
/// embedded font cannot set.
/// </param>
internal sealed class SkiaCanvas(SKCanvas canvas, Func<string, string>? standIn = null) : ClippingRenderContext
{
    /// <summary>Stands on both sides of a subscript. OxyPlot's own markup leaves gaps that are too wide at this size.</summary>
    public const char Subscript = '\u0002';

    private const double ThickestLine = 0.95,
        SubscriptSize = 0.75;

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    ) => DrawPath(points, close: false, OxyColors.Undefined, stroke, thickness, dashArray);

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    ) => DrawPath(points, close: true, fill, stroke, thickness, dashArray);

    public override void DrawEllipse(OxyRect extents, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode) =>
        Paint(fill, stroke, thickness, null, paint => canvas.DrawOval(ToRect(extents), paint));

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotation,
        HorizontalAlignment horizontalAlignment,
        VerticalAlignment verticalAlignment,
        OxySize? maxSize
    )
    {
        using var font = Font(Fonts.Embedded, fontSize);
        using var paint = new SKPaint { Color = ToColour(fill), IsAntialias = true };
        string[] lines = Lines(text);
        float top = -font.Spacing * lines.Length * ((int)verticalAlignment + 1) / 2;
        canvas.Save();
        canvas.Translate((float)p.X, (float)p.Y);
        canvas.RotateDegrees((float)rotation);
        foreach (var (index, line) in lines.Index())
        {
            float x = -Width(line, fontSize) * ((int)horizontalAlignment + 1) / 2,
                baseline = top + (index * font.Spacing) - font.Metrics.Ascent;
            foreach (var run in Runs(line, fontSize))
            {
                using var runFont = Font(run.Typeface, run.Size);
                float drop = run.Size < fontSize ? font.Size / 5 : 0;
                canvas.DrawText(run.IsForeign ? standIn!(run.Words) : run.Words, x, baseline + drop, runFont, paint);
                x += Width(run);
            }
        }

        canvas.Restore();
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        using var font = Font(Fonts.Embedded, fontSize);
        string[] lines = Lines(text);
        return string.IsNullOrEmpty(text) ? OxySize.Empty : new(lines.Max(line => Width(line, fontSize)), font.Spacing * lines.Length);
    }

    protected override void SetClip(OxyRect clippingRectangle)
    {
        canvas.Save();
        canvas.ClipRect(ToRect(clippingRectangle));
    }

    protected override void ResetClip() => canvas.Restore();

    private static string[] Lines(string? text) => (text ?? "").Replace(FigureModel.Joiner, "", StringComparison.Ordinal).Split('\n');

    /// <summary>A letter that only a viewer's font has is taken to be as wide as it is high, as Chinese ones are.</summary>
    private static float Width(Run run)
    {
        using var font = Font(run.Typeface, run.Size);
        return run.IsForeign
            ? run.Words.EnumerateRunes().Sum(letter => Fonts.IsEmbedded(letter) ? font.MeasureText(letter.ToString()) : font.Size)
            : font.MeasureText(run.Words);
    }

    private static SKFont Font(SKTypeface typeface, double size) =>
        new(typeface, (float)size)
        {
            Hinting = SKFontHinting.None,
            Subpixel = true,
            LinearMetrics = true,
        };

    private static SKRect ToRect(OxyRect rect) => new((float)rect.Left, (float)rect.Top, (float)rect.Right, (float)rect.Bottom);

    private static SKColor ToColour(OxyColor colour) => new(colour.R, colour.G, colour.B, colour.A);

    private static void Paint(OxyColor fill, OxyColor stroke, double thickness, double[]? dashes, Action<SKPaint> draw)
    {
        using var paint = new SKPaint { IsAntialias = true, StrokeJoin = SKStrokeJoin.Round };
        if (fill.IsVisible())
        {
            paint.Color = ToColour(fill);
            draw(paint);
        }

        if (stroke.IsVisible() && thickness > 0)
        {
            // OxyPlot draws ticks one unit wide, which is a pixel on a screen but too heavy as a point.
            using var effect = dashes is null ? null : SKPathEffect.CreateDash(Array.ConvertAll(dashes, length => (float)(length * thickness)), 0);
            (paint.Color, paint.Style, paint.StrokeWidth, paint.PathEffect) = (
                ToColour(stroke),
                SKPaintStyle.Stroke,
                (float)(thickness > ThickestLine ? 0.5 : thickness),
                effect
            );
            draw(paint);
        }
    }

    private float Width(string line, double size) => Runs(line, size).Sum(Width);

    /// <summary>A line in stretches of one font and size.</summary>
    private List<Run> Runs(string line, double size)
    {
        List<Run> runs = [];
        foreach (var (index, part) in line.Split(Subscript).Index().Where(part => part.Item != ""))
        {
            string words = Text.OneLine(part);
            double partSize = index % 2 == 0 ? size : size * SubscriptSize;
            bool isEmbedded = words.EnumerateRunes().All(Fonts.IsEmbedded);
            if (isEmbedded || standIn is not null)
            {
                runs.Add(new(words, Fonts.Embedded, partSize, IsForeign: !isEmbedded));
                continue;
            }

            foreach (Rune letter in words.EnumerateRunes())
            {
                var run = new Run(letter.ToString(), Fonts.For(letter) ?? Fonts.Embedded, partSize, IsForeign: false);
                if (runs is [.., var last] && last with { Words = run.Words } == run)
                {
                    runs[^1] = last with { Words = last.Words + run.Words };
                }
                else
                {
                    runs.Add(run);
                }
            }
        }

        return runs;
    }

    private void DrawPath(IList<ScreenPoint> points, bool close, OxyColor fill, OxyColor stroke, double thickness, double[]? dashes)
    {
        using var path = new SKPath();
        path.AddPoly([.. points.Select(point => new SKPoint((float)point.X, (float)point.Y))], close);
        Paint(fill, stroke, thickness, dashes, paint => canvas.DrawPath(path, paint));
    }

    private sealed record Run(string Words, SKTypeface Typeface, double Size, bool IsForeign);
}
