namespace NomaBer;

/// <summary>A channel's mean power gain, E|h|².</summary>
public sealed record Gain
{
    private Gain(double linear) => Linear = linear;

    /// <summary>E|h|² as a linear power ratio.</summary>
    public double Linear { get; }

    /// <summary>10·log10 E|h|².</summary>
    public double Db => Decibel.FromLinear(Linear);

    /// <summary>A gain in decibels, within ±150.</summary>
    public static Gain FromDb(double db) => new(Decibel.ToLinear(Limits.CheckDecibels(db, "a gain")));

    /// <summary>A gain as a linear power ratio (a variance, not an amplitude).</summary>
    public static Gain FromLinear(double linear) => new(Limits.CheckLinear(linear, "a gain"));
}
