namespace NomaBer;

/// <summary>What became of one user's symbol, packed in a word: its errors, and its decoding position in the byte above.</summary>
internal static class Outcome
{
    public const int ErrorMask = 0xFF;

    public const int PositionShift = 8;
}
