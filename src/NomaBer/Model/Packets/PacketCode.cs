namespace NomaBer;

/// <summary>What decides whether a packet is decoded.</summary>
public enum PacketCode
{
    /// <summary>The code of the 5G NR data channel, as an <see cref="LdpcCode"/>.</summary>
    Ldpc,

    /// <summary>The normal approximation for Gaussian signals. It is a model, and no bound.</summary>
    Ideal,
}
