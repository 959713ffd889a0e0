namespace NomaBer;

/// <summary>One term a·exp(−(x−b)²/c²) of a <see cref="GaussianMixture"/>.</summary>
/// <param name="A">The height, which may be negative.</param>
/// <param name="B">The centre.</param>
/// <param name="C">The width: √2 standard deviations.</param>
public readonly record struct GaussianTerm(double A, double B, double C)
{
    /// <summary>The term's integral, a·c·√π.</summary>
    internal double Mass => A * C * Math.Sqrt(Math.PI);

    internal static GaussianTerm Centred(double mass, double meanSquare) => new(mass / Math.Sqrt(Math.PI * meanSquare), 0, Math.Sqrt(meanSquare));

    internal double At(double x) => A * Math.Exp(-Math.Pow((x - B) / C, 2));
}
