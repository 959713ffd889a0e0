namespace NomaBer;

/// <summary>With nothing left of the first user, v is Rayleigh with mean square distance²·g.</summary>
internal sealed class SecondAfterRightDecision(double gain, double distance, Noise noise) : DecisionVariable(noise)
{
    private readonly double meanSquare = distance * distance * gain;

    private protected override double ScaledDensity(double v) => v > 0 ? 2 * v / meanSquare * Math.Exp(-v * v / meanSquare) : 0;

    private protected override double Transform(double k) => 1 / (1 + (k * meanSquare));
}
