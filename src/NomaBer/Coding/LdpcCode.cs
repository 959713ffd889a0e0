namespace NomaBer;

/// <summary>
/// One code block of the 5G NR data channel (3GPP TS 38.212): its CRC, LDPC code, rate matching and interleaver. Bits are bytes of
/// 0 or 1. Scrambling and mapping are left to the caller.
/// </summary>
public sealed class LdpcCode
{
    /// <summary>Chooses the code as the standard does.</summary>
    /// <param name="payload">The bits of data, from 24 to 8,424.</param>
    /// <param name="symbols">The symbols that carry them.</param>
    /// <param name="bitsPerSymbol">From 1 to 12.</param>
    /// <param name="hasCrc">Whether the standard's check follows the data.</param>
    /// <exception cref="InvalidInputException">One code block cannot hold the payload at that rate.</exception>
    public LdpcCode(int payload, int symbols, int bitsPerSymbol, bool hasCrc = true)
    {
        Block = new(payload, symbols, bitsPerSymbol, hasCrc);
        string? fault = symbols is < 1 or > CodeBlock.MostSymbols || bitsPerSymbol is < 1 or > 12
            ? Invariant($"{symbols} symbols of {bitsPerSymbol} bits are out of range; give 1 to {CodeBlock.MostSymbols} symbols of 1 to 12 bits")
            : Block.FindFault();
        Graph = fault is null ? new(Block) : throw new InvalidInputException(fault);
    }

    /// <summary>The bits of data in a packet.</summary>
    public int Payload => Block.Payload;

    /// <summary>The bits that are sent for it.</summary>
    public int SentBits => Block.SentBits;

    /// <summary>1 or 2.</summary>
    public int BaseGraph => Block.Graph;

    /// <summary>Z.</summary>
    public int LiftingSize => Block.Lifting;

    internal CodeBlock Block { get; }

    internal TannerGraph Graph { get; }

    /// <summary>Writes the bits to send for a payload, symbol by symbol.</summary>
    public void Encode(ReadOnlySpan<byte> payload, Span<byte> sent)
    {
        if (payload.Length != Payload || sent.Length != SentBits || payload.ContainsAnyExceptInRange((byte)0, (byte)1))
        {
            throw new InvalidInputException(
                Invariant($"{payload.Length} bytes into {sent.Length} do not fit this code; give {Payload} bytes of 0 or 1, and room for {SentBits}"));
        }

        byte[] word = Codeword(payload);
        for (int place = 0; place < sent.Length; place++)
        {
            sent[place] = word[Graph.Sent[place]];
        }
    }

    /// <summary>
    /// Writes the parity of clause 5.3.2 over the zeros that follow the systematic bits. In the sum of the core rows, all parity columns
    /// but the first cancel, and so do two of its three shifts. After that, each row has one unknown column, with no shift.
    /// </summary>
    internal static void AddParity(byte[] word, int graph, int lifting)
    {
        void Solve(IEnumerable<(int Column, int Shift)> edges, int unknown, int ownShift)
        {
            foreach (var (column, shift) in edges.Where(edge => edge.Column < unknown))
            {
                for (int row = 0; row < lifting; row++)
                {
                    word[(unknown * lifting) + ((row + ownShift) % lifting)] ^= word[(column * lifting) + ((row + shift) % lifting)];
                }
            }
        }

        var rows = NomaBer.BaseGraph.Rows(graph, lifting);
        int first = (word.Length / lifting) - rows.Length;
        var core = rows.Take(TannerGraph.CoreRows).SelectMany(row => row).ToList();
        Solve(core, first, core.Where(edge => edge.Column == first).Aggregate(0, (left, edge) => left ^ edge.Shift));
        foreach (var row in rows.Where((_, index) => index != TannerGraph.CoreRows - 1))
        {
            Solve(row, row.Max(edge => edge.Column), 0);
        }
    }

    /// <summary>The payload, its check, the fillers and the parity.</summary>
    internal byte[] Codeword(ReadOnlySpan<byte> payload)
    {
        byte[] word = new byte[Block.Length];
        payload.CopyTo(word);
        uint check = Block.HasCrc ? Crc.Remainder(payload, Block.CrcBits) : 0;
        for (int bit = 0; bit < Block.CrcBits; bit++)
        {
            word[Payload + bit] = (byte)((check >> (Block.CrcBits - 1 - bit)) & 1);
        }

        AddParity(word, Block.Graph, Block.Lifting);
        return word;
    }
}
