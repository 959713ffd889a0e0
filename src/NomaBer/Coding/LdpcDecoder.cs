using System.Runtime.InteropServices;

namespace NomaBer;

/// <summary>Decodes packets of an <see cref="LdpcCode"/>, several at a time on the CPU's vectors. Each thread needs one of its own.</summary>
public sealed class LdpcDecoder
{
    internal const int DefaultIterations = 20;
    internal const int MostIterations = 200;

    private readonly LdpcCode code;
    private readonly int iterations;
    private readonly LaneDecoder lanes;

    /// <summary>A decoder that gives a packet from 1 to 200 iterations at most.</summary>
    public LdpcDecoder(LdpcCode code, LdpcAlgorithm algorithm = LdpcAlgorithm.SumProduct, int iterations = DefaultIterations)
    {
        ArgumentNullException.ThrowIfNull(code);
        this.code = code;
        this.iterations = CheckIterations(iterations);
        lanes = Enum.IsDefined(algorithm) ? LaneDecoder.For(algorithm) : throw new ArgumentOutOfRangeException(nameof(algorithm));
        lanes.Start(code.Graph, decidesLeaves: !code.Block.HasCrc);
    }

    /// <summary>Decodes any number of packets. Each stops when its CRC holds, or for a code without one, when all parity checks do.</summary>
    /// <param name="llrs">ln(P(0)/P(1)) of each sent bit, one packet after another.</param>
    /// <param name="payloads">Gets the payloads, with the last guess of those that fail.</param>
    /// <returns>Whether each packet passed. A CRC of L bits passes a wrong one about once in 2^L tries.</returns>
    public bool[] Decode(ReadOnlySpan<float> llrs, Span<byte> payloads)
    {
        var (count, spare) = Math.DivRem(llrs.Length, code.SentBits);
        if (spare != 0 || payloads.Length != count * code.Payload)
        {
            throw new InvalidInputException(
                Invariant($"{llrs.Length} LLRs into {payloads.Length} bits do not fit this code; give {code.SentBits} and {code.Payload} for each packet"));
        }

        bool[] passed = new bool[count];
        byte[] found = new byte[payloads.Length];
        byte[] word = new byte[code.Graph.Bits];
        ulong Passing(ulong busy) =>
            Enumerable.Range(0, lanes.Width).Where(lane => ((busy >> lane) & 1) != 0 && Passes(lane, word)).Aggregate(0UL, (all, lane) => all | (1UL << lane));
        var queue = new DecoderQueue(lanes, iterations, Passing, (lane, packet, isDecoded) =>
        {
            Decide(lane, found.AsSpan(packet * code.Payload, code.Payload));
            passed[packet] = isDecoded;
        });
        for (int first = 0; first < count; first += Floats.Count)
        {
            int offered = Math.Min(Floats.Count, count - first);
            Combine(llrs.Slice(first * code.SentBits, offered * code.SentBits), MemoryMarshal.Cast<Floats, float>(lanes.NextLlrs()));
            lanes.Prepare();
            for (int source = 0; source < offered; source++)
            {
                queue.Add(first + source, source);
            }
        }

        queue.Drain();
        found.CopyTo(payloads);
        return passed;
    }

    internal static int CheckIterations(int count) =>
        count is >= 1 and <= MostIterations ? count : throw new InvalidInputException(Invariant($"{count} iterations is out of range; give 1 to {MostIterations}"));

    /// <summary>Gives each packet a lane. A bit that was sent several times gets the sum of its LLRs.</summary>
    private void Combine(ReadOnlySpan<float> llrs, Span<float> sums)
    {
        const float Certain = 1e9f;
        for (int index = 0; index < llrs.Length; index++)
        {
            var (packet, place) = Math.DivRem(index, code.SentBits);
            sums[(code.Graph.Sent[place] * Floats.Count) + packet] += float.IsNaN(llrs[index])
                ? throw new InvalidInputException(Invariant($"LLR {place} of a packet is NaN; give 0 for a bit of which nothing is known"))
                : Math.Clamp(llrs[index], -Certain, Certain);
        }
    }

    /// <summary>Writes the first bits of a lane, and says whether none of its information bits is a tie.</summary>
    private bool Decide(int lane, Span<byte> bits)
    {
        bool isClear = true;
        for (int bit = 0; bit < bits.Length; bit++)
        {
            int sign = lanes.Sign(lane, bit);
            bits[bit] = (byte)(sign < 0 ? 1 : 0);
            isClear &= sign != 0 || bit >= code.Graph.Information;
        }

        return isClear;
    }

    private bool Passes(int lane, byte[] word)
    {
        if (code.Block.HasCrc)
        {
            var information = word.AsSpan(0, code.Graph.Information);
            return Decide(lane, information) && Crc.Remainder(information, code.Block.CrcBits) == 0;
        }

        bool holds = Decide(lane, word);
        int edge = 0;
        foreach (int degree in code.Graph.Degrees)
        {
            int parity = 0;
            for (int end = edge + degree; edge < end; edge++)
            {
                parity ^= word[code.Graph.Edges[edge]];
            }

            holds &= parity == 0;
        }

        return holds;
    }
}
