using System.Collections.Concurrent;
using System.Text;
using SkiaSharp;

namespace NomaBer.Studies;

/// <summary>The embedded fonts, which need nothing on the machine, and the machine's own for the letters that they lack.</summary>
internal static class Fonts
{
    private static readonly Lazy<SKTypeface> Serif = BuiltIn("STIXGeneral.ttf");
    private static readonly Lazy<SKTypeface> Italic = BuiltIn("STIXGeneralItalic.ttf");
    private static readonly Lazy<SKTypeface> Sans = BuiltIn("DejaVuSans.ttf");
    private static readonly ConcurrentDictionary<int, SKTypeface?> Found = new();
    private static readonly Lazy<SKTypeface[]> Installed = new(LoadInstalled);

    public static SKTypeface Upright(FontFamily family) => (family == FontFamily.Serif ? Serif : Sans).Value;

    /// <summary>The embedded font that comes nearest to a style and has a letter, or null.</summary>
    public static SKTypeface? Embedded(Rune letter, FontFamily family, bool isItalic) =>
        family == FontFamily.Serif && isItalic && Has(Italic.Value, letter.Value) ? Italic.Value
        : letter.IsAscii || Has(Upright(family), letter.Value) ? Upright(family)
        : Array.Find([Sans.Value, Serif.Value], font => Has(font, letter.Value));

    /// <summary>Any font that has a letter, or null where there is none.</summary>
    public static SKTypeface? For(Rune letter) => Embedded(letter, FontFamily.Serif, isItalic: false) ?? Found.GetOrAdd(letter.Value, Search);

    private static Lazy<SKTypeface> BuiltIn(string name) =>
        new(() =>
        {
            using var stream = typeof(Fonts).Assembly.GetManifestResourceStream(name)!;
            return SKTypeface.FromData(SKData.Create(stream));
        });

    private static SKTypeface? Search(int code) =>
        SKFontManager.Default.MatchCharacter(code) ?? Array.Find(Installed.Value, font => Has(font, code));

    private static bool Has(SKTypeface typeface, int code)
    {
        using var font = new SKFont(typeface);
        return font.ContainsGlyph(code);
    }

    /// <summary>Skia's build for Linux has no fontconfig to ask, so this looks in the folders of the XDG specification.</summary>
    private static SKTypeface[] LoadInstalled()
    {
        static string Variable(string name, string fallback) =>
            Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : fallback;
        string home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        string[] roots =
        [
            Variable("XDG_DATA_HOME", Path.Combine(home, ".local", "share")),
            .. Variable("XDG_DATA_DIRS", "/usr/local/share:/usr/share").Split(':'),
        ];
        var everywhere = new EnumerationOptions { RecurseSubdirectories = true };
        var fonts = roots
            .Select(root => Path.Combine(root, "fonts"))
            .Append(Path.Combine(home, ".fonts"))
            .Where(Directory.Exists)
            .SelectMany(folder => Directory.EnumerateFiles(folder, "*", everywhere).Order(StringComparer.Ordinal))
            .Where(file => OutputFile.Extension(file) is ".ttf" or ".ttc" or ".otf")
            .Select(file => SKTypeface.FromFile(file))
            .OfType<SKTypeface>();

        // The plainest come first.
        return [.. fonts.OrderBy(font => (font.IsItalic, Math.Abs(font.FontWeight - (int)SKFontStyleWeight.Normal)))];
    }
}
