namespace NomaBer;

/// <summary>One transmitter and its channel.</summary>
/// <param name="Modulation">What it sends.</param>
/// <param name="Gain">The mean power gain of its channel to each antenna.</param>
public sealed record User(Modulation Modulation, Gain Gain)
{
    /// <summary>The law of its channel; Rayleigh unless set.</summary>
    public Fading Fading { get; init; } = Fading.Rayleigh;
}
