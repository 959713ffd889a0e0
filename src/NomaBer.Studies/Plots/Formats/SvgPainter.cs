using System.Text;
using System.Xml.Linq;
using SkiaSharp;

namespace NomaBer.Studies;

/// <summary>
/// Draws a page as SVG. It holds the outlines of its letters, so it looks the same without the font. Each line is there as unseen
/// text too, which can be searched and read aloud. A line with letters that no embedded font has is left to the viewer's.
/// </summary>
internal sealed class SvgPainter(Page page) : Painter(page)
{
    // The size at which outlines are stored, so that whole numbers hold them.
    private const float Em = 1000;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";
    private static readonly XNamespace Links = "http://www.w3.org/1999/xlink";

    private readonly Dictionary<string, XElement> glyphs = [];
    private readonly List<XElement> parts = [];

    public static byte[] Write(Page page)
    {
        var painter = new SvgPainter(page);
        painter.Paint();
        var root = Element(
            "svg",
            ("width", $"{Short(page.Width)}pt"),
            ("height", $"{Short(page.Height)}pt"),
            ("viewBox", $"0 0 {Short(page.Width)} {Short(page.Height)}"),
            ("stroke-linejoin", "round"),
            (
                "font-family",
                page.Figure.Options.Font == FontFamily.Serif
                    ? "STIXGeneral, Times New Roman, serif"
                    : "DejaVu Sans, Verdana, sans-serif"
            )
        );
        root.Add(
            new XAttribute(XNamespace.Xmlns + "xlink", Links),
            new XElement(Svg + "defs", painter.glyphs.Values),
            painter.parts
        );
        return Encoding.UTF8.GetBytes(root.ToString().ReplaceLineEndings("\n") + "\n");
    }

    protected override void Line(Spot[] points, string colour, double width, double[] dashes) =>
        Add(
            "polyline",
            null,
            colour,
            width,
            ("points", List(points)),
            ("stroke-dasharray", dashes.Length == 0 ? null : string.Join(' ', dashes.Select(Short)))
        );

    protected override void Polygon(Spot[] corners, string? fill, string? edge, double width) =>
        Add("polygon", fill, edge, width, ("points", List(corners)));

    protected override void Circle(Spot centre, double radius, string? fill, string edge, double width) =>
        Add("circle", fill, edge, width, ("cx", Short(centre.X)), ("cy", Short(centre.Y)), ("r", Short(radius)));

    protected override void Words(string line, List<Typesetter.Piece> pieces, Spot start, bool isUpwards)
    {
        bool isEmbedded = pieces.TrueForAll(piece => piece.IsEmbedded);
        var group = Element(
            "g",
            ("transform", $"translate({Short(start.X)} {Short(start.Y)}){(isUpwards ? " rotate(-90)" : "")}")
        );
        var text = Element(
            "text",
            ("font-size", Short(pieces.Max(piece => piece.Size))),
            ("fill-opacity", isEmbedded ? "0" : null)
        );
        text.Value = line;
        group.Add(isEmbedded ? pieces.Select(Outlines) : null, text);
        parts.Add(group);
    }

    private static string Short(double value) => Invariant($"{value + 0:0.##}");

    private static string List(Spot[] points) =>
        string.Join(' ', points.Select(point => $"{Short(point.X)},{Short(point.Y)}"));

    private static XElement Element(string name, params (string Name, string? Value)[] attributes) =>
        new(
            Svg + name,
            attributes
                .Where(attribute => attribute.Value is not null)
                .Select(attribute => new XAttribute(attribute.Name, attribute.Value!))
        );

    private static string Outline(SKFont font, ushort glyph)
    {
        using var path = font.GetGlyphPath(glyph) ?? new();
        using var steps = path.CreateRawIterator();
        var points = new SKPoint[4];
        string Step(char verb, Range used) =>
            verb + string.Join(' ', points[used].Select(point => Invariant($"{point.X:0} {point.Y:0}")));
        var data = new StringBuilder();
        for (SKPathVerb verb; (verb = steps.Next(points)) != SKPathVerb.Done;)
        {
            data.Append(
                verb switch
                {
                    SKPathVerb.Move => Step('M', ..1),
                    SKPathVerb.Line => Step('L', 1..2),
                    SKPathVerb.Quad => Step('Q', 1..3),
                    SKPathVerb.Cubic => Step('C', 1..4),
                    _ => "Z",
                }
            );
        }

        return data.ToString();
    }

    private void Add(string name, string? fill, string? edge, double width, params (string, string?)[] attributes) =>
        parts.Add(
            Element(
                name,
                [
                    .. attributes,
                    ("fill", fill is null ? "none" : $"#{fill}"),
                    ("stroke", edge is null ? null : $"#{edge}"),
                    ("stroke-width", edge is null ? null : Short(width)),
                ]
            )
        );

    private XElement Outlines(Typesetter.Piece piece)
    {
        using var font = (piece with { Size = Em }).Font();
        var group = Element(
            "g",
            ("transform", Invariant($"translate({Short(piece.X)} {Short(piece.Drop)}) scale({piece.Size / Em:0.######})"))
        );
        ushort[] letters = font.GetGlyphs(piece.Words);
        foreach (var (glyph, place) in letters.Zip(font.GetGlyphPositions(letters)))
        {
            // A name means the same outline in every figure, so several can stand in one page.
            string id = Invariant(
                $"{piece.Typeface.FamilyName[0]}{(piece.Typeface.IsItalic || piece.Leans ? "i" : "")}{glyph}"
            );
            glyphs[id] = glyphs.GetValueOrDefault(id) ?? Element("path", ("id", id), ("d", Outline(font, glyph)));
            group.Add(
                new XElement(
                    Svg + "use",
                    new XAttribute(Links + "href", $"#{id}"),
                    new XAttribute("x", Invariant($"{place.X:0}"))
                )
            );
        }

        return group;
    }
}
