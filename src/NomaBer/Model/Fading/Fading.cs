namespace NomaBer;

/// <summary>The law of a channel's power |h|², scaled to mean 1. Its phase is always uniform.</summary>
public abstract class Fading : IEquatable<Fading>
{
    private protected Fading() { }

    /// <summary>No line of sight: h is complex Gaussian.</summary>
    public static Fading Rayleigh { get; } = new RayleighFading();

    /// <summary>No fading: |h|² is the gain. On the uplink the phases stay uniform, since transmitters are not locked to each other.</summary>
    public static Fading Awgn { get; } = new NoFading();

    /// <summary>The least and the most that the power can be.</summary>
    internal virtual (double Least, double Most) Range => (0, double.PositiveInfinity);

    /// <summary>Whether the law is continuous, and so has a <see cref="TotalPower"/>. The others take single values.</summary>
    internal virtual bool HasDensity => double.IsPositiveInfinity(Range.Most);

    /// <summary>Whether the power can be exactly 0, as that of a sample can.</summary>
    internal virtual bool CanVanish => !HasDensity && Range.Least == 0;

    /// <summary>The m of a power that is Gamma-distributed; null for another law.</summary>
    internal virtual double? GammaShape => null;

    /// <summary>Nakagami-m fading, for m from 0.5 to 1000; m = 1 is Rayleigh.</summary>
    public static Fading Nakagami(double m) => Limits.CheckRange(m, 0.5, 1000, "a Nakagami m") == 1 ? Rayleigh : new NakagamiFading(m);

    /// <summary>Rician fading with the linear factor K, from 0 to 1000; K = 0 is Rayleigh.</summary>
    public static Fading Rician(double k) => Limits.CheckRange(k, 0, 1000, "a Rician K") == 0 ? Rayleigh : new RicianFading(k);

    /// <summary>Powers |h|² drawn with replacement from up to 1e7 samples, which are scaled to mean 1. Only montecarlo covers it.</summary>
    public static Fading FromPowers(ReadOnlySpan<double> powers) => new SampledFading(powers, areAmplitudes: false);

    /// <summary>As <see cref="FromPowers"/>, from samples of |h|.</summary>
    public static Fading FromAmplitudes(ReadOnlySpan<double> amplitudes) => new SampledFading(amplitudes, areAmplitudes: true);

    /// <summary>The name in options and files, such as <c>nakagami:2</c>.</summary>
    public abstract override string ToString();

    /// <summary>Whether both are the same law with the same parameter.</summary>
    public bool Equals(Fading? other) => ToString() == other?.ToString();

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Fading);

    /// <inheritdoc/>
    public override int GetHashCode() => ToString().GetHashCode(StringComparison.Ordinal);

    /// <summary>The law of the power summed over independent antennas.</summary>
    internal virtual GammaMixture TotalPower(int antennas) => throw new InvalidOperationException($"{this} has no density");

    /// <summary>Draws unit-mean powers.</summary>
    internal abstract void Draw(ref RandomStream stream, Row power);
}
