namespace NomaBer;

/// <summary>What counts as an error.</summary>
public enum Metric
{
    /// <summary>The share of bits that are wrong, with Gray labels.</summary>
    Ber,

    /// <summary>The share of symbols that are wrong.</summary>
    Ser,
}
