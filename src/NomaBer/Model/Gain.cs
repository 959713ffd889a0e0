namespace NomaBer;

/// <summary>A channel's mean power gain, E|h|².</summary>
public sealed record Gain
{
    private Gain(double linear) => Linear = linear;

    /// <summary>E|h|² as a linear power ratio.</summary>
    public double Linear { get; }

    /// <summary>10·log10 E|h|².</summary>
    public double Db => Decibel.FromLinear(Linear);

    /// <summary>A gain in decibels, within ±300.</summary>
    public static Gain FromDb(double db) => new(Decibel.ToLinear(Limits.CheckDecibels(db, "a gain")));

    /// <summary>A gain as a linear power ratio (a variance, not an amplitude).</summary>
    public static Gain FromLinear(double linear) => new(Limits.CheckLinear(linear, "a gain"));

    /// <summary>The gain at a distance: 10^(−L₁/10)·distance^(−η).</summary>
    /// <param name="metres">The distance.</param>
    /// <param name="pathLossExponent">η, from 0 to 10.</param>
    /// <param name="lossAtOneMetreDb">L₁, which is positive for a loss.</param>
    public static Gain FromDistance(double metres, double pathLossExponent, double lossAtOneMetreDb = 0)
    {
        double db = 0 - lossAtOneMetreDb - (CheckExponent(pathLossExponent) * Decibel.FromLinear(CheckDistance(metres)));
        return new(Decibel.ToLinear(Limits.CheckDecibels(db, Invariant($"at {metres} m, the gain"))));
    }

    internal static double CheckExponent(double exponent) => Limits.CheckRange(exponent, 0, 10, "a path-loss exponent");

    internal static double CheckDistance(double metres) =>
        metres > 0 ? metres : throw new InvalidInputException(Invariant($"a distance of {metres} m is not possible; give one above 0"));
}
