namespace NomaBer;

/// <summary>One user and its channel.</summary>
/// <param name="Modulation">What it sends, or on the downlink is sent.</param>
/// <param name="Gain">The mean power gain of its channel to each antenna.</param>
public sealed record User(Modulation Modulation, Gain Gain)
{
    /// <summary>The law of its channel; Rayleigh unless set.</summary>
    public Fading Fading { get; init; } = Fading.Rayleigh;
}
