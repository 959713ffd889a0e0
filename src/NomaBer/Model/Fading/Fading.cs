namespace NomaBer;

/// <summary>The law of a channel's power |h|², scaled to mean 1. Its phase is always uniform.</summary>
public abstract class Fading : IEquatable<Fading>
{
    private protected Fading() { }

    /// <summary>No line of sight: h is complex Gaussian.</summary>
    public static Fading Rayleigh { get; } = new RayleighFading();

    /// <summary>The m of a power that is Gamma-distributed; null for another law.</summary>
    internal abstract double? GammaShape { get; }

    /// <summary>Nakagami-m fading, for m from 0.5 to 1000; m = 1 is Rayleigh.</summary>
    public static Fading Nakagami(double m) => Limits.CheckRange(m, 0.5, 1000, "a Nakagami m") == 1 ? Rayleigh : new NakagamiFading(m);

    /// <summary>Rician fading with the linear factor K, from 0 to 1000; K = 0 is Rayleigh.</summary>
    public static Fading Rician(double k) => Limits.CheckRange(k, 0, 1000, "a Rician K") == 0 ? Rayleigh : new RicianFading(k);

    /// <summary>The name in options and files, such as <c>nakagami:2</c>.</summary>
    public abstract override string ToString();

    /// <summary>Whether both are the same law with the same parameter.</summary>
    public bool Equals(Fading? other) => ToString() == other?.ToString();

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Fading);

    /// <inheritdoc/>
    public override int GetHashCode() => ToString().GetHashCode(StringComparison.Ordinal);

    /// <summary>The law of the power summed over independent antennas.</summary>
    internal abstract GammaMixture TotalPower(int antennas);

    /// <summary>Draws unit-mean powers.</summary>
    internal abstract void Draw(ref RandomStream stream, Row power);
}
