namespace NomaBer;

/// <summary>How a base station weighs its antennas for one user. B holds the channels of the users that still interfere.</summary>
public enum Combiner
{
    /// <summary>Maximum-ratio combining, with the user's own channel a. It takes no account of interference.</summary>
    Mrc,

    /// <summary>Zero-forcing, with a − B(BᴴB)⁻¹Bᴴa. It needs at least as many antennas as users.</summary>
    Zf,

    /// <summary>The unbiased minimum-mean-square-error combiner, a − B(BᴴB + σ²I)⁻¹Bᴴa, where σ² holds the noise and the channel errors.</summary>
    Mmse,
}
