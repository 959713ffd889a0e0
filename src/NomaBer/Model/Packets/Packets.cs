namespace NomaBer;

/// <summary>How each user's <see cref="User.Payload"/> is sent. All users share the same symbols.</summary>
/// <param name="BlockLength">The symbols of a packet, up to 65,536.</param>
public sealed record Packets(int BlockLength)
{
    /// <summary>The symbols of a packet.</summary>
    public int BlockLength
    {
        get;
        init => field = CheckLength(value);
    } = CheckLength(BlockLength);

    /// <summary>The code; that of 5G unless set.</summary>
    public PacketCode Code
    {
        get;
        init => field = Limits.CheckDefined(value);
    }

    /// <summary>The independent fades in a packet, 1 unless set; null for one in each symbol. Symbol s of n sees the fade ⌊s·F/n⌋.</summary>
    public int? Fades
    {
        get;
        init => field = value is { } count ? (int)Limits.CheckRange(count, 1, CodeBlock.MostSymbols, "a number of fades") : null;
    } = 1;

    /// <summary>The decoder of the LDPC code; sum-product unless set.</summary>
    public LdpcAlgorithm Decoder
    {
        get;
        init => field = Limits.CheckDefined(value);
    }

    /// <summary>The most iterations of that decoder, from 1 to 200; 20 unless set.</summary>
    public int Iterations
    {
        get;
        init => field = LdpcDecoder.CheckIterations(value);
    } = LdpcDecoder.DefaultIterations;

    /// <summary>Whether the LDPC code carries the standard's CRC beside the payload; true unless set.</summary>
    public bool HasCrc { get; init; } = true;

    internal int FadeCount => Fades ?? BlockLength;

    internal bool IsCoded => Code == PacketCode.Ldpc;

    /// <summary>The first symbol that sees a fade.</summary>
    internal int FirstSymbolOf(int fade) => (int)((((long)fade * BlockLength) + FadeCount - 1) / FadeCount);

    internal int SymbolsIn(int fade) => Fades == 1 ? BlockLength : FirstSymbolOf(fade + 1) - FirstSymbolOf(fade);

    /// <summary>The packets of one of some equal turns, which takes whole symbols.</summary>
    internal Packets InTurn(int turns) => this with { BlockLength = BlockLength / turns };

    /// <summary>A user's payload in bit/s/Hz.</summary>
    internal double RateOf(User user) => (double)user.Payload!.Value / BlockLength;

    internal CodeBlock BlockOf(User user) => new(user.Payload!.Value, BlockLength, user.Modulation.BitsPerSymbol, HasCrc);

    private static int CheckLength(int symbols) => (int)Limits.CheckRange(symbols, 1, CodeBlock.MostSymbols, "a block length");
}
