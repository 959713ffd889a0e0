namespace NomaBer.Studies;

/// <summary>Styles that stay apart in grey: each user has a colour and a marker, and each scheme its dashes.</summary>
internal static class Palette
{
    public const string Black = "000000";
    public const string Grey = "555555";

    /// <summary>Mostly those of Okabe and Ito, which colour-blind readers can tell apart.</summary>
    public static readonly string[] Colours = ["0B4F9E", "D55E00", "009E73", "B0508F", "C89000", "3D9BD4", "7A4B1E", "777777"];

    /// <summary>Lengths on and off, in points.</summary>
    public static readonly double[][] Dashes =
        [[], [4, 1.8], [6, 1.4, 1.2, 1.4], [1.4, 1.4], [10, 2.4], [4, 1.2, 1, 1.2, 1, 1.2], [2.4, 3.6], [8, 1.3, 3, 1.3]];

    /// <summary>For a second factor: lines that grow broader and paler, and so hide none of those before them.</summary>
    public static readonly (double Width, double Tint)[] Weights = [(Look.Usual, 0), (1.7, 0.52), (2.6, 0.74)];

    /// <summary>For points that are not ours.</summary>
    public static readonly Marker[] Spokes =
        [Marker.Star("cross", 4, 0, 45), Marker.Star("plus", 4, 0), Marker.Star("asterisk", 6, 0), Marker.Star("fork", 3, 0, 180), Marker.Star("tripod", 3, 0)];

    private static readonly Marker[] Shapes =
    [
        Marker.Circle,
        Marker.Polygon("square", 4, 1.25, 45),
        Marker.Polygon("triangle", 3, 1.3),
        Marker.Polygon("diamond", 4, 1.25),
        Marker.Polygon("down", 3, 1.3, 180),
        Marker.Polygon("left", 3, 1.3, 90),
        Marker.Polygon("right", 3, 1.3, 270),
        Marker.Star("star", 5, 0.55),
    ];

    public static double[] Dots { get; } = [0.6, 1.3];

    /// <summary>That of all users together.</summary>
    public static Look Total { get; } = new(Black) { Marker = Marker.Polygon("pentagon", 5, 1.15) };

    /// <summary>That of a user, counted from 0. Once the colours come round again, they meet other shapes.</summary>
    public static Look OfUser(int user) => new(Colours.At(user)) { Marker = Shapes.At(user + (3 * (user / Colours.Length))) };

    public static T At<T>(this T[] styles, int index) => styles[index % styles.Length];
}
