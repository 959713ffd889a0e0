using System.Numerics;

namespace NomaBer;

/// <summary>
/// The direction of a user's channel in Cᴬ given its length, and a proposal that leans it towards another channel.
/// Interference passes a combiner in proportion to the cosine u between the two.
/// </summary>
internal abstract class DirectionLaw
{
    public static DirectionLaw Of(Fading fading, int antennas) =>
        antennas == 1 || fading is RayleighFading ? new UniformDirection(antennas)
        : fading is NoFading ? new SteadyDirection(antennas)
        : fading.GammaShape is { } m ? new NakagamiDirection(m, antennas)
        : new RicianDirection(fading.TotalPower(1).Noncentrality, antennas);

    /// <summary>ln of a bound on exp(κ·u) times the likelihood ratio of a tilted draw, whatever the target and the draw.</summary>
    /// <param name="kappa">The strength of the tilt.</param>
    /// <param name="length">‖h‖ over one antenna's root mean square.</param>
    public abstract double LogBound(double kappa, double length);

    /// <summary>ln of the density of a direction over that of the uniform law. Without fading there is none.</summary>
    public virtual Doubles LogDensity(Doubles lengths, ReadOnlySpan<Pairs> direction) => throw new InvalidOperationException("the law has no density");

    /// <summary>The most that <see cref="LogDensity"/> can be. For Nakagami fading with m below 1 it has no bound.</summary>
    public virtual double LogLargestDensity(double length) => double.PositiveInfinity;

    /// <summary>Draws a direction, and returns ln(true density / density drawn from). With κ = 0 that is the true law.</summary>
    public abstract double Draw(BufferedRandom random, double kappa, double length, ReadOnlySpan<Complex> target, Span<Complex> direction);

    /// <summary>Draws from the true law in each lane.</summary>
    public abstract void Draw(BufferedRandom random, Doubles lengths, Span<Pairs> direction);
}
