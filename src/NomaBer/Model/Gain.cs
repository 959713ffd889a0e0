namespace NomaBer;

/// <summary>A channel's mean power gain, E|h|². It is drawn anew in each trial if it is shadowed, or comes from <see cref="PathLoss.InRing"/>.</summary>
public sealed record Gain
{
    private Gain(double linear) => Linear = linear;

    /// <summary>E|h|² as a linear power ratio. For a random gain it is that at the median place, with no shadow.</summary>
    public double Linear { get; private init; }

    /// <summary>10·log10 E|h|².</summary>
    public double Db => Decibel.FromLinear(Linear);

    /// <summary>Where its user may be; null for one place.</summary>
    internal Ring? Ring { get; init; }

    internal double ShadowingDb { get; private init; }

    internal bool IsRandom => Ring is not null || ShadowingDb > 0;

    /// <summary>The standard deviation of the shadow's natural logarithm.</summary>
    internal double ShadowingNepers => ShadowingDb * Math.Log(10) / 10;

    /// <summary>The least and the most that it can be.</summary>
    internal (double Least, double Most) Range =>
        ShadowingDb > 0 ? (0, double.PositiveInfinity) : (Linear * (Ring?.Range.Least ?? 1), Linear * (Ring?.Range.Most ?? 1));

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

    /// <summary>The same gain under log-normal shadowing, with a standard deviation of 0, or from 0.001 to 20 dB.</summary>
    public Gain Shadowed(double deviationDb) =>
        deviationDb is 0 or (>= 1e-3 and <= Limits.ShadowingDb)
            ? this with { ShadowingDb = deviationDb + 0 }
            : throw new InvalidInputException(
                Invariant($"a shadowing of {deviationDb} dB is out of range; give its standard deviation: 0, or from 0.001 to {Limits.ShadowingDb} dB"));

    /// <summary>The same law about another gain in decibels.</summary>
    internal Gain MovedTo(double db) => this with { Linear = FromDb(db).Linear };

    /// <summary>About ln of the factor on <see cref="Linear"/> that is passed with the probability exp(−nats).</summary>
    internal double LogReach(double nats) => double.Hypot(Ring?.LogGain(nats) ?? 0, ShadowingNepers * Math.Sqrt(2 * nats));

    internal static double CheckExponent(double exponent) => Limits.CheckRange(exponent, 0, 10, "a path-loss exponent");

    internal static double CheckDistance(double metres) =>
        metres > 0 ? metres : throw new InvalidInputException(Invariant($"a distance of {metres} m is not possible; give one above 0"));
}
