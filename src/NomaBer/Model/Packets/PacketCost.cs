namespace NomaBer;

/// <summary>Roughly what the packets of a trial cost, in the unit of <see cref="ScaledLink.Cost"/>. It sets the blocks that checkpoints store.</summary>
internal static class PacketCost
{
    // Measured: a bit of the graph over the usual iterations, a term in a symbol or its LLRs, and an entry of a combiner.
    private const double OfABit = 2;
    private const double OfATerm = 0.125;
    private const double OfAnEntry = 0.5;

    // A longer code has denser checks, needs more iterations and leaves the caches. Its bit costs once more for each of so many.
    private const double LongerBits = 1500;

    public static double Of(Link link, Packets packets)
    {
        int users = link.Users.Count;
        int antennas = link is Uplink && users > 1 ? link.Antennas : 1;
        double combining = OfAnEntry * packets.FadeCount * (users + 2) * antennas * (link.Combiner == Combiner.Mrc ? 1 : users / 2.0);
        double Decoding(User user)
        {
            var block = packets.BlockOf(user);
            double bits = (block.Information + Math.Min(block.SentBits, block.Length)) * Math.Max(1, 0.75 + (block.Information / LongerBits));
            double terms = (users * (link.Evm > 0 ? 3 : 1)) + (2 * antennas) + (2 * user.Modulation.Levels);
            return (OfABit * bits * Math.Max(1, (double)packets.Iterations / LdpcDecoder.DefaultIterations)) + (OfATerm * packets.BlockLength * terms);
        }

        bool cancelsAtEach = link is Downlink { Receiver: Receiver.Sic or Receiver.IterativeSic };
        double tries = (cancelsAtEach ? (users + 1) / 2.0 : 1) * (link.Receiver == Receiver.IterativeSic ? 2 * Math.Sqrt(users) : 1);
        double ranking = link.Order == DecodingOrder.Sinr ? users * users * combining : 0;
        double drawing = packets.FadeCount * users * link.Antennas / 2.0;
        return drawing + ranking + (tries * link.Users.Sum(user => combining + (packets.IsCoded ? Decoding(user) : 0)));
    }
}
