using System.Globalization;

namespace NomaBer.Studies;

/// <summary>Breaks a title or a label into lines that fit a figure, at spaces where it can.</summary>
internal static class Wrapping
{
    // In Latin letters. Those from the CJK radicals on count as two.
    private const int Width = 46;
    private const char FirstWide = '\u2E80';
    private const int MostLines = 4;

    /// <summary>A text too long for a figure loses its middle, since labels differ most at their ends.</summary>
    public static List<string> Lines(string text)
    {
        List<string> lines = [];
        var rest = Text.OneLine(text).AsSpan().Trim();
        while (!rest.IsEmpty)
        {
            int fits = Fitting(rest);
            int end = fits < rest.Length && rest[..(fits + 1)].LastIndexOf(' ') is > 0 and var space ? space : fits;
            lines.Add(rest[..end].TrimEnd().ToString());
            rest = rest[end..].TrimStart();
        }

        return lines.Count <= MostLines ? lines : [lines[0], lines[1] + "…", .. lines[^2..]];
    }

    /// <summary>The length of the longest start of a text that fits a line and splits no letter.</summary>
    private static int Fitting(ReadOnlySpan<char> text)
    {
        int length = 0;
        for (int used = 0; length < text.Length && used < Width; length += StringInfo.GetNextTextElementLength(text[length..]))
        {
            used += text[length] >= FirstWide ? 2 : 1;
        }

        return length;
    }
}
