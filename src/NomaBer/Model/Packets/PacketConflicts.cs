namespace NomaBer;

/// <summary>The settings of a link that cannot go with its packets.</summary>
internal static class PacketConflicts
{
    // In bit/s/Hz. It needs 120 dB, near the end of what is simulated.
    private const double HighestRate = 40;

    // The channel entries of one trial. Each takes 128 bytes in every thread.
    private const int MostEntries = 1 << 19;

    public static (string Setting, string Message)? Find(Link link)
    {
        if (link.Packets is not { } packets || link.Users.Any(user => user.Payload is null))
        {
            return link.Packets is null
                ? ("block-length", "packets need a length; give it in symbols, such as 216")
                : ("payload", "packets need each user's payload; give it in bits, such as 160");
        }

        int turns = link.TakesTurns ? link.Users.Count : 1;
        return packets.BlockLength < turns
            ? ("block-length", Invariant($"{packets.BlockLength} symbol(s) cannot be shared among {turns} turns; give at least {turns}"))
            : FindOfReceiver(link, packets) ?? FindOfFades(link, packets, packets.InTurn(turns).BlockLength) ?? FindOfCode(link, packets);
    }

    /// <summary>The smallest modulation, from a user's own up, that keeps its code rate in a turn at most the larger of 0.67 and its own.</summary>
    public static Modulation ModulationInTurn(Link link, User user)
    {
        var block = link.Packets!.BlockOf(user);
        bool Fits(int bits) =>
            (block with { Symbols = block.Symbols / link.Users.Count, BitsPerSymbol = bits }).Rate <= Math.Max(CodeBlock.MiddleRate, block.Rate);
        int bits = ((int[])[1, 2, 4, 6, 8, 10]).FirstOrDefault(size => size >= block.BitsPerSymbol && Fits(size), 12);
        return bits == 1 ? Modulation.Bpsk : Modulation.Qam(1 << (bits / 2), 1 << (bits / 2));
    }

    private static (string, string)? FindOfReceiver(Link link, Packets packets) =>
        link.IsJoint && !link.TakesTurns ? ("receiver", "joint-ml decides symbols, and decodes no packets; use sic or iterative-sic")
        : packets.IsCoded && link.SicResidual > 0
            ? ("sic-residual", "a decoded packet is subtracted as it was sent, and has no residual; give --csi-error, or use the code ideal")
        : null;

    private static (string, string)? FindOfFades(Link link, Packets packets, int symbols)
    {
        int fades = packets.Fades ?? symbols;
        long entries = link.Users.Count * (link is Uplink && !link.TakesTurns ? link.Antennas : 1);
        string? fault =
            fades > symbols ? Invariant($"{fades} fades do not fit a packet of {symbols} symbols; give at most {symbols}, or symbol")
            : fades == 1 ? null
            : link.Draws is not null ? "each of your own draws is a packet's one fade; give 1"
            : link.RanksChannels || link.Pool is { IsSettled: false, IsAlike: false }
                ? "a pool is ranked by one fade, unless its members are alike and ranked by mean gain; give 1"
            : fades * entries > MostEntries
                ? Invariant($"{fades} fades are too many for {entries} channels; give at most {MostEntries / entries}")
            : null;
        return fault is null ? null : ("fades", fault);
    }

    private static (string, string)? FindOfCode(Link link, Packets packets)
    {
        int turns = link.TakesTurns ? link.Users.Count : 1;
        var own = packets.InTurn(turns);
        string InTurn(string fault) => turns == 1 ? fault : Invariant($"in a turn of {own.BlockLength} symbols, {fault}");
        (string, string)? OfUser(User user) =>
            !packets.IsCoded
                ? own.RateOf(user) > HighestRate
                    ? ("payload", InTurn(Invariant($"{user.Payload} bits are past {HighestRate} bit/s/Hz; give at most {HighestRate * own.BlockLength}")))
                    : null
            : user.Input is not Modulation sent ? ("modulation", "it is missing; give one for the code ldpc, such as 4qam, or use the code ideal")
            : sent.Listed is not null || !(sent.IsSquare || sent.Size == 2)
                ? ("modulation", $"{sent} has no LLRs; use bpsk, or a square QAM such as 16qam")
            : packets.BlockOf(user).FindFault() is { } fault ? ("payload", fault)
            : turns > 1 && own.BlockOf(user with { Modulation = ModulationInTurn(link, user) }).FindFault() is { } inTurn ? ("access", InTurn(inTurn))
            : null;
        return link.Users.Select(OfUser).FirstOrDefault(conflict => conflict is not null);
    }
}
