namespace NomaBer;

/// <summary>Which energy is held equal between users, and so what a signal-to-noise ratio refers to.</summary>
public enum SnrUnit
{
    /// <summary>Every user spends unit energy on a bit.</summary>
    EbN0,

    /// <summary>Every user spends unit energy on a symbol.</summary>
    EsN0,
}
