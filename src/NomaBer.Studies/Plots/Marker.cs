namespace NomaBer.Studies;

/// <summary>A marker's shape, from which every format draws it.</summary>
/// <param name="Name">Its name, in letters only.</param>
/// <param name="Outline">A closed path of about unit size, with y upwards; none for a circle.</param>
internal sealed record Marker(string Name, Spot[] Outline)
{
    public static Marker Circle { get; } = new("circle", []);

    /// <summary>A downward arrow that hangs from a bar at an upper bound.</summary>
    public static Marker Bound { get; } =
        new(
            "bound",
            [
                new(-1, 0),
                new(1, 0),
                new(0, 0),
                new(0, -1.2),
                new(0.55, -1.2),
                new(0, -2.2),
                new(-0.55, -1.2),
                new(0, -1.2),
                new(0, 0),
            ]
        );

    /// <summary>A regular polygon, whose first corner is turned from the top by some degrees.</summary>
    public static Marker Polygon(string name, int corners, double radius, double degrees = 0) =>
        new(name, [.. Enumerable.Range(0, corners).Select(corner => Corner(degrees + (360.0 * corner / corners), radius))]);

    /// <summary>A star, or with no inner radius its spokes.</summary>
    public static Marker Star(string name, int tips, double inner, double degrees = 0) =>
        new(
            name,
            [
                .. Enumerable
                    .Range(0, 2 * tips)
                    .Select(corner => Corner(degrees + (180.0 * corner / tips), corner % 2 == 0 ? 1.3 : inner)),
            ]
        );

    private static Spot Corner(double degrees, double radius) =>
        new(
            Math.Round(-radius * double.SinPi(degrees / 180), 3) + 0,
            Math.Round(radius * double.CosPi(degrees / 180), 3) + 0
        );
}

/// <summary>A place on a page or within a marker.</summary>
internal readonly record struct Spot(double X, double Y);
