namespace NomaBer;

/// <summary>Where the paper's form takes the density of an ordered channel's real part from.</summary>
public enum MixtureSource
{
    /// <summary>The exact mixtures, which need no fitting.</summary>
    Exact,

    /// <summary>A fit to samples, as in the paper.</summary>
    Fit,
}
