using System.Globalization;
using SkiaSharp;

namespace NomaBer.Studies;

/// <summary>Sets labels in one family of fonts, and breaks them into lines. Sizes are in points, as the serif font has them.</summary>
internal sealed class Typesetter(FontFamily family)
{
    /// <summary>The distance between lines, over the size.</summary>
    public const double Leading = 1.2;

    private const int MostLines = 4;
    private const int MostLetters = 2000;
    private const double ScriptSize = 0.72;

    // DejaVu's letters are larger than STIX's of the same size.
    private const double SansSize = 0.88;

    public double SizeOf(double size) => family == FontFamily.Sans ? size * SansSize : size;

    public double Width(string line, double size) => Set(line, size).Select(piece => piece.X + piece.Width).Append(0).Max();

    /// <summary>A line in stretches of one font and size.</summary>
    public List<Piece> Set(string line, double size)
    {
        size = SizeOf(size);
        List<Piece> pieces = [];
        var (start, end, level) = (0.0, 0.0, 0);
        foreach (var run in MathText.Parse(line))
        {
            // A superscript stands above the subscript before it.
            double x = start = run.Level * level < 0 ? start : end;
            level = run.Level;
            foreach (var letter in run.Words.EnumerateRunes())
            {
                var embedded = Fonts.Embedded(letter, family, run.IsItalic);
                var typeface = embedded ?? Fonts.For(letter) ?? Fonts.Upright(family);
                var piece = new Piece(
                    letter.ToString(),
                    typeface,
                    level == 0 ? size : size * ScriptSize,
                    x,
                    size * (level < 0 ? 0.17 : -0.38 * level)
                )
                {
                    IsEmbedded = embedded is not null,
                    Leans = run.IsItalic && !typeface.IsItalic,
                };
                using var font = piece.Font();

                // A letter that only a viewer's font has is taken to be as wide as it is high, as Chinese ones are.
                piece = piece with { Width = Fonts.For(letter) is null ? piece.Size : font.MeasureText(piece.Words) };
                bool goesOn =
                    pieces is [.., var last] && last with { Words = piece.Words, X = x, Width = piece.Width } == piece;
                pieces.Add(
                    goesOn
                        ? pieces[^1] with
                        {
                            Words = pieces[^1].Words + piece.Words,
                            Width = pieces[^1].Width + piece.Width,
                        }
                        : piece
                );
                pieces.RemoveRange(Math.Max(0, pieces.Count - 2), goesOn ? 1 : 0);
                x += piece.Width;
            }

            end = Math.Max(end, x);
        }

        return pieces;
    }

    /// <summary>It breaks at spaces where it can. A text too long for a figure loses its middle, since labels differ most at their ends.</summary>
    public Label Wrap(string? text, double size, double width)
    {
        string rest = Text.OneLine(text ?? "").Trim();
        rest = rest.Length > MostLetters ? Text.OneLine(rest[..(MostLetters / 2)] + rest[^(MostLetters / 2)..]) : rest;
        List<string> lines = [];
        while (rest != "")
        {
            int fits = Fitting(rest, size, width);
            int end = fits < rest.Length && rest.LastIndexOf(' ', fits) is > 0 and var space ? space : fits;
            lines.Add(rest[..end].TrimEnd());
            rest = rest[end..].TrimStart();
        }

        lines = lines.Count <= MostLines ? lines : [lines[0], lines[1] + "…", .. lines[^2..]];
        return new([.. lines], size, lines.Select(line => Width(line, size)).Append(0).Max());
    }

    /// <summary>The length of the longest start of a text that fits and splits no letter. It is at least one letter.</summary>
    private int Fitting(string text, double size, double width)
    {
        int[] ends = [.. StringInfo.ParseCombiningCharacters(text).Skip(1), text.Length];
        int good = Width(text, size) <= width ? ends.Length - 1 : 0;
        for (int bad = ends.Length; bad - good > 1;)
        {
            int middle = (good + bad) / 2;
            (good, bad) = Width(text[..ends[middle]], size) <= width ? (middle, bad) : (good, middle);
        }

        return ends[good];
    }

    /// <summary>Letters of one font, at a distance from the line's start and below its baseline.</summary>
    public sealed record Piece(string Words, SKTypeface Typeface, double Size, double X, double Drop)
    {
        public double Width { get; init; }

        public bool IsEmbedded { get; init; }

        /// <summary>Whether an upright font is slanted to stand in for an italic one.</summary>
        public bool Leans { get; init; }

        public SKFont Font() =>
            new(Typeface, (float)Size)
            {
                Hinting = SKFontHinting.None,
                Subpixel = true,
                LinearMetrics = true,
                SkewX = Leans ? -0.2f : 0,
            };
    }
}

/// <summary>Words that have been broken into lines.</summary>
internal sealed record Label(string[] Lines, double Size, double Width)
{
    public double Height => Lines.Length * Size * Typesetter.Leading;
}
