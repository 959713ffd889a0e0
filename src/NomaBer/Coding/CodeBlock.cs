namespace NomaBer;

/// <summary>The sizes that TS 38.212 gives a packet of one code block.</summary>
/// <param name="Payload">A, in bits.</param>
/// <param name="Symbols">The symbols that carry it.</param>
/// <param name="BitsPerSymbol">The bits in each.</param>
/// <param name="HasCrc">Whether a check follows the payload.</param>
internal sealed record CodeBlock(int Payload, int Symbols, int BitsPerSymbol, bool HasCrc)
{
    public const int LeastPayload = 24;
    public const int MostPayload = 8424;
    public const int MostSymbols = 65_536;
    public const double HighestRate = 0.95;

    // Clause 7.2.2: graph 2 takes the shortest payloads, those of one of its blocks up to the middle rate, and the low rates.
    public const double MiddleRate = 0.67;
    private const double LowRate = 0.25;
    private const int ShortPayload = 292;
    private const int MostOnGraph2 = 3824;

    /// <summary>L, by clause 7.2.1.</summary>
    public int CrcBits => !HasCrc ? 0 : Payload > MostOnGraph2 ? 24 : 16;

    /// <summary>The payload with its check.</summary>
    public int Information => Payload + CrcBits;

    /// <summary>E.</summary>
    public int SentBits => Symbols * BitsPerSymbol;

    public double Rate => (double)Information / SentBits;

    public int Graph => Payload <= ShortPayload || (Payload <= MostOnGraph2 && Rate <= MiddleRate) || Rate <= LowRate ? 2 : 1;

    /// <summary>The base graph's columns of information and fillers.</summary>
    public int SystematicColumns => Graph == 1 ? 22 : 10;

    /// <summary>Z, by clause 5.2.2.</summary>
    public int Lifting
    {
        get
        {
            int columns = Graph == 1 ? 22 : Information > 640 ? 10 : Information > 560 ? 9 : Information > 192 ? 8 : 6;
            return Array.Find(BaseGraph.LiftingSizes, size => size * columns >= Information);
        }
    }

    /// <summary>The bits of the whole codeword, sent or not.</summary>
    public int Length => (Graph == 1 ? 68 : 52) * Lifting;

    /// <summary>Why one code block cannot hold it, with a value that would work; null if it can.</summary>
    public string? FindFault()
    {
        int fewest = (int)Math.Ceiling(Information / HighestRate / BitsPerSymbol);
        int most = (int)Math.Ceiling(Information / LowRate / BitsPerSymbol) - 1;
        return Payload is < LeastPayload or > MostPayload
                ? Invariant($"a payload of {Payload} bits is not one code block; give {LeastPayload} to {MostPayload}")
            : Rate > HighestRate
                ? Invariant($"{Information} bits in {SentBits} are a code rate of {Rate:0.###}, past {HighestRate}; ")
                    + Invariant($"give the packet at least {fewest} symbols, or a larger modulation")
            : Graph == 2 && Payload > MostOnGraph2
                ? Invariant($"a payload of {Payload} bits at a code rate of {Rate:0.###} needs several code blocks; ")
                    + Invariant($"give at most {MostOnGraph2} bits, or the packet at most {most} symbols")
            : null;
    }

    /// <summary>Whether a bit of the codeword is a filler, which is 0 and is not sent.</summary>
    public Func<int, bool> Fillers()
    {
        var (first, end) = (Information, SystematicColumns * Lifting);
        return bit => bit >= first && bit < end;
    }
}
