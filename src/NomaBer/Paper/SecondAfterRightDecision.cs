namespace NomaBer;

/// <summary>With nothing left of the first user, v is Rayleigh with mean square distance²·g.</summary>
internal sealed class SecondAfterRightDecision(double gain, double distance, Noise noise) : DecisionVariable(noise)
{
    private readonly double meanSquare = distance * distance * gain;

    private protected override double ScaledDensity(double v) => OrderedChannel.Rayleigh(v, meanSquare);

    private protected override double Transform(double k) => 1 / (1 + (k * meanSquare));
}
