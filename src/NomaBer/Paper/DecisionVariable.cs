namespace NomaBer;

/// <summary>
/// The variable z = (|ξ| + 2·Re ζ)/√(2·N0) of Zhang et al., whose Q(z) is the pairwise error probability given the
/// channels: ξ is the wanted signal's error, and ζ the interference, taken as independent of it.
/// </summary>
public abstract class DecisionVariable
{
    private protected DecisionVariable(Noise noise)
    {
        ArgumentNullException.ThrowIfNull(noise);
        N0 = noise.N0;
    }

    /// <summary>∫₀^∞ Q(z)·density(z) dz, with Q(z) ≈ exp(−z²/2)/12 + exp(−2z²/3)/4 (Chiani, Dardari and Simon, 2003).</summary>
    public double PairwiseErrorProbability => (Transform(1 / (4 * N0)) / 12) + (Transform(1 / (3 * N0)) / 4);

    private protected double N0 { get; }

    /// <summary>The first position, with the magnitude density as the paper prints it.</summary>
    /// <param name="own">The wanted user's mean gain.</param>
    /// <param name="other">The interferer's mean gain.</param>
    /// <param name="distance">√p₁·Δ, for the distance Δ between the two symbols.</param>
    /// <param name="interference">√p₂·x, for the interferer's in-phase amplitude x.</param>
    /// <param name="realPart">The density of the real part of the interferer's channel.</param>
    /// <param name="noise">The noise level.</param>
    public static DecisionVariable First(Gain own, Gain other, double distance, double interference, GaussianMixture realPart, Noise noise) =>
        new FirstPosition(Linear(own), Linear(other), Positive(distance), Positive(interference), realPart, noise, bothSigns: false);

    /// <summary>The second position after a right decision.</summary>
    /// <param name="gain">The mean gain that the wanted channel is given.</param>
    /// <param name="distance">√p₂·Δ.</param>
    /// <param name="noise">The noise level.</param>
    public static DecisionVariable SecondAfterRight(Gain gain, double distance, Noise noise) =>
        new SecondAfterRightDecision(Linear(gain), Positive(distance), noise);

    /// <summary>The second position after a wrong decision.</summary>
    /// <param name="gain">The mean gain that the wanted channel is given.</param>
    /// <param name="distance">√p₂·Δ.</param>
    /// <param name="residual">√p₁·r, for the first user's error r.</param>
    /// <param name="realPart">The density of the real part of the first user's channel.</param>
    /// <param name="noise">The noise level.</param>
    public static DecisionVariable SecondAfterWrong(Gain gain, double distance, double residual, GaussianMixture realPart, Noise noise) =>
        new SecondAfterWrongDecision(Linear(gain), Positive(distance), Positive(residual), realPart, noise);

    /// <summary>The density of z. In the first position the paper's form is negative below 0, and is used above 0 only.</summary>
    public double Density(double z) => Math.Sqrt(2 * N0) * ScaledDensity(Math.Sqrt(2 * N0) * z);

    /// <summary>The density of v = √(2·N0)·z, which does not depend on the noise.</summary>
    private protected abstract double ScaledDensity(double v);

    /// <summary>∫₀^∞ exp(−k·v²)·density(v) dv.</summary>
    private protected abstract double Transform(double k);

    private static double Linear(Gain gain) => (gain ?? throw new ArgumentNullException(nameof(gain))).Linear;

    private static double Positive(double amplitude) => Limits.CheckRange(amplitude, 1e-30, 1e30, "an amplitude");
}
