using System.Collections.Concurrent;
using System.Text;
using SkiaSharp;

namespace NomaBer.Studies;

/// <summary>The embedded font, which needs nothing on the machine, and the machine's own for the letters that it lacks.</summary>
internal static class Fonts
{
    private static readonly Lazy<SKTypeface> BuiltIn = new(() =>
    {
        using var stream = OpenBuiltIn();
        return SKTypeface.FromData(SKData.Create(stream));
    });

    private static readonly ConcurrentDictionary<int, SKTypeface?> Found = new();
    private static readonly Lazy<SKTypeface[]> Installed = new(LoadInstalled);

    public static SKTypeface Embedded => BuiltIn.Value;

    public static Stream OpenBuiltIn() => typeof(Fonts).Assembly.GetManifestResourceStream("DejaVuSans.ttf")!;

    public static bool IsEmbedded(Rune letter) => letter.IsAscii || Has(Embedded, letter.Value);

    /// <summary>A font that has the letter, or null where there is none.</summary>
    public static SKTypeface? For(Rune letter) => IsEmbedded(letter) ? Embedded : Found.GetOrAdd(letter.Value, Search);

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
