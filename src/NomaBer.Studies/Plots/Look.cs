namespace NomaBer.Studies;

/// <summary>How a line and its markers are drawn. Colours are six hexadecimal digits, and lengths are in points.</summary>
internal sealed record Look(string Colour)
{
    public const double Usual = 0.9;
    public const double Thin = 0.55;

    /// <summary>That of words in a legend with nothing before them.</summary>
    public static Look None { get; } = new(Palette.Black) { Width = 0 };

    /// <summary>The line's width; 0 for none.</summary>
    public double Width { get; init; } = Usual;

    /// <summary>The share of white in the line's colour.</summary>
    public double Tint { get; init; }

    /// <summary>Lengths on and off; none for a solid line.</summary>
    public double[] Dashes { get; init; } = [];

    public Marker? Marker { get; init; }

    /// <summary>About the marker's radius.</summary>
    public double Size { get; init; } = 2.2;

    /// <summary>Whether the marker is filled with the line's colour.</summary>
    public bool IsFilled { get; init; }

    public string LineColour =>
        Convert.ToHexString([.. Convert.FromHexString(Colour).Select(part => (byte)double.Lerp(part, 255, Tint))]);

    /// <summary>The width of the marker's outline, and of the bars.</summary>
    public double Edge => Math.Min(0.6, Size / 2);

    public static Look Dots(string colour, double size) =>
        new(colour)
        {
            Width = 0,
            Marker = Marker.Circle,
            Size = size,
            IsFilled = true,
        };
}
