using OxyPlot;

namespace NomaBer.Studies;

/// <summary>Styles that stay apart in greyscale: every line has its own dashes, and every set of markers its own shape.</summary>
internal static class Palette
{
    public const int Black = 4;

    /// <summary>Mostly those of Okabe and Ito, which colour-blind readers can tell apart.</summary>
    public static readonly string[] Colours = ["0B4F9E", "D55E00", "009E73", "B0508F", "000000", "C89000", "3D9BD4", "777777"];

    /// <summary>Lengths on and off, in points.</summary>
    public static readonly double[][] Dashes =
    [
        [],
        [4, 1.6],
        [1, 1.3],
        [5, 1.3, 1, 1.3],
        [8, 2],
        [2.2, 2.2],
        [4, 1.2, 1, 1.2, 1, 1.2],
        [1, 3],
        [7, 1.3, 2.5, 1.3],
    ];

    public static readonly (MarkerType Shape, string Tex)[] Markers =
    [
        (MarkerType.Circle, "o"),
        (MarkerType.Square, "square"),
        (MarkerType.Diamond, "diamond"),
        (MarkerType.Triangle, "triangle"),
        (MarkerType.Cross, "x"),
        (MarkerType.Plus, "+"),
        (MarkerType.Star, "asterisk"),
    ];

    /// <summary>Once every shape has been used, the shapes come round again filled.</summary>
    public static bool IsFilled(int marker) => marker / Markers.Length % 2 == 1;

    public static T At<T>(this T[] styles, int index) => styles[index % styles.Length];
}
