using SkiaSharp;

namespace NomaBer.Studies;

/// <summary>Draws a page as PNG or PDF.</summary>
internal sealed class SkiaPainter(Page page, SKCanvas canvas) : Painter(page)
{
    private const float PixelsPerPoint = 400f / 72;

    public static byte[] Png(Page page)
    {
        var size = new SKImageInfo(
            (int)Math.Round(page.Width * PixelsPerPoint),
            (int)(page.Height * PixelsPerPoint),
            SKColorType.Rgba8888,
            SKAlphaType.Opaque
        );
        using var surface = SKSurface.Create(size);
        surface.Canvas.Clear(SKColors.White);
        surface.Canvas.Scale(PixelsPerPoint);
        new SkiaPainter(page, surface.Canvas).Paint();
        using var pixels = surface.PeekPixels();
        using var data = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.Sub, 4))!;
        return data.ToArray();
    }

    public static byte[] Pdf(Page page)
    {
        using var stream = new MemoryStream();
        using (var document = SKDocument.CreatePdf(stream))
        {
            new SkiaPainter(page, document.BeginPage((float)page.Width, (float)page.Height)).Paint();
            document.Close();
        }

        return stream.ToArray();
    }

    protected override void Line(Spot[] points, string colour, double width, double[] dashes)
    {
        using var path = PathOf(points, isClosed: false);
        using var paint = Pen(colour, width);
        using var effect =
            dashes.Length == 0 ? null : SKPathEffect.CreateDash(Array.ConvertAll(dashes, length => (float)length), 0);
        paint.PathEffect = effect;
        canvas.DrawPath(path, paint);
    }

    protected override void Polygon(Spot[] corners, string? fill, string? edge, double width)
    {
        using var path = PathOf(corners, isClosed: true);
        FillAndStroke(fill, edge, width, paint => canvas.DrawPath(path, paint));
    }

    protected override void Circle(Spot centre, double radius, string? fill, string edge, double width) =>
        FillAndStroke(fill, edge, width, paint =>
            canvas.DrawCircle((float)centre.X, (float)centre.Y, (float)radius, paint)
        );

    protected override void Words(string line, List<Typesetter.Piece> pieces, Spot start, bool isUpwards)
    {
        using var paint = Pen(Palette.Black, null);
        canvas.Save();
        canvas.Translate((float)start.X, (float)start.Y);
        canvas.RotateDegrees(isUpwards ? -90 : 0);
        foreach (var piece in pieces)
        {
            using var font = piece.Font();
            canvas.DrawText(piece.Words, (float)piece.X, (float)piece.Drop, font, paint);
        }

        canvas.Restore();
    }

    private static SKPath PathOf(Spot[] points, bool isClosed)
    {
        var path = new SKPath();
        path.AddPoly(Array.ConvertAll(points, point => new SKPoint((float)point.X, (float)point.Y)), isClosed);
        return path;
    }

    /// <summary>Without a width it fills.</summary>
    private static SKPaint Pen(string colour, double? width) =>
        new()
        {
            Color = SKColor.Parse(colour),
            IsAntialias = true,
            IsStroke = width is not null,
            StrokeWidth = (float)(width ?? 0),
            StrokeJoin = SKStrokeJoin.Round,
        };

    private static void FillAndStroke(string? fill, string? edge, double width, Action<SKPaint> draw)
    {
        if (fill is not null)
        {
            using var brush = Pen(fill, null);
            draw(brush);
        }

        if (edge is not null)
        {
            using var pen = Pen(edge, width);
            draw(pen);
        }
    }
}
