using OxyPlot;
using SkiaSharp;
using HorizontalAlignment = OxyPlot.HorizontalAlignment;
using VerticalAlignment = OxyPlot.VerticalAlignment;

namespace NomaBer.Studies;

/// <summary>Draws OxyPlot's shapes with Skia and one embedded font. OxyPlot's own Skia renderer needs system fonts.</summary>
internal sealed class SkiaCanvas(SKCanvas canvas) : ClippingRenderContext
{
    /// <summary>Stands on both sides of a subscript. OxyPlot's own markup leaves gaps that are too wide at this size.</summary>
    public const char Subscript = '\u0002';

    private const double ThickestLine = 0.95,
        SubscriptSize = 0.75;

    private static readonly Lazy<SKTypeface> Typeface = new(() =>
    {
        using var stream = OpenFont();
        return SKTypeface.FromData(SKData.Create(stream));
    });

    public static Stream OpenFont() => typeof(SkiaCanvas).Assembly.GetManifestResourceStream("DejaVuSans.ttf")!;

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
        using SKFont font = Font(fontSize),
            small = Font(fontSize * SubscriptSize);
        using var paint = new SKPaint { Color = ToColour(fill), IsAntialias = true };
        string[] lines = Lines(text);
        float top = -font.Spacing * lines.Length * ((int)verticalAlignment + 1) / 2;
        canvas.Save();
        canvas.Translate((float)p.X, (float)p.Y);
        canvas.RotateDegrees((float)rotation);
        foreach (var (index, line) in lines.Index())
        {
            float x = -Width(line, font, small) * ((int)horizontalAlignment + 1) / 2,
                baseline = top + (index * font.Spacing) - font.Metrics.Ascent;
            foreach (var (run, words) in line.Split(Subscript).Index().Where(run => run.Item != ""))
            {
                var runFont = run % 2 == 0 ? font : small;
                canvas.DrawText(words, x, baseline + (run % 2 * font.Size / 5), runFont, paint);
                x += runFont.MeasureText(words);
            }
        }

        canvas.Restore();
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        using SKFont font = Font(fontSize),
            small = Font(fontSize * SubscriptSize);
        string[] lines = Lines(text);
        return string.IsNullOrEmpty(text) ? OxySize.Empty : new(lines.Max(line => Width(line, font, small)), font.Spacing * lines.Length);
    }

    protected override void SetClip(OxyRect clippingRectangle)
    {
        canvas.Save();
        canvas.ClipRect(ToRect(clippingRectangle));
    }

    protected override void ResetClip() => canvas.Restore();

    private static string[] Lines(string? text) => (text ?? "").Replace(FigureModel.Joiner, "", StringComparison.Ordinal).Split('\n');

    private static float Width(string line, SKFont font, SKFont small) =>
        line.Split(Subscript).Select((words, run) => (run % 2 == 0 ? font : small).MeasureText(words)).Sum();

    private static SKFont Font(double size) =>
        new(Typeface.Value, (float)size)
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

    private void DrawPath(IList<ScreenPoint> points, bool close, OxyColor fill, OxyColor stroke, double thickness, double[]? dashes)
    {
        using var path = new SKPath();
        path.AddPoly([.. points.Select(point => new SKPoint((float)point.X, (float)point.Y))], close);
        Paint(fill, stroke, thickness, dashes, paint => canvas.DrawPath(path, paint));
    }
}
