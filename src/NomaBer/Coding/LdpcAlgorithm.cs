namespace NomaBer;

/// <summary>How an LDPC code is decoded.</summary>
public enum LdpcAlgorithm
{
    /// <summary>Belief propagation, with all checks at once.</summary>
    SumProduct,

    /// <summary>Min-sum with an offset of 0.5, one row after another, in 16-bit integers.</summary>
    MinSum,
}
