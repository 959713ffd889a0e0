using System.Numerics;
using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>Keeps a decoder's lanes busy: a packet leaves when it is decoded or has had its iterations, and the next takes its place.</summary>
/// <param name="decoder">The decoder, with its code started.</param>
/// <param name="iterations">The most that a packet gets.</param>
/// <param name="findDecoded">Given a bit for each busy lane, those whose packet is decoded.</param>
/// <param name="finish">Told the lane and the number of each packet that leaves, and whether it is decoded.</param>
internal sealed class DecoderQueue(LaneDecoder decoder, int iterations, Func<ulong, ulong> findDecoded, Action<int, int, bool> finish)
{
    private readonly ulong allLanes = (1UL << decoder.Width) - 1;
    private readonly (int Number, int IterationsLeft)[] packets = new (int, int)[decoder.Width];
    private ulong busy;

    /// <inheritdoc cref="LaneDecoder.Load"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int number, int source)
    {
        while (busy == allLanes)
        {
            Iterate();
        }

        int lane = BitOperations.TrailingZeroCount(~busy);
        decoder.Load(lane, source);
        packets[lane] = (number, iterations);
        busy |= 1UL << lane;
    }

    /// <summary>Finishes every packet.</summary>
    public void Drain()
    {
        while (busy != 0)
        {
            Iterate();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Iterate()
    {
        decoder.Iterate();
        ulong decoded = findDecoded(busy);
        for (ulong left = busy; left != 0; left &= left - 1)
        {
            int lane = BitOperations.TrailingZeroCount(left);
            bool isDecoded = ((decoded >> lane) & 1) != 0;
            if (isDecoded || --packets[lane].IterationsLeft == 0)
            {
                finish(lane, packets[lane].Number, isDecoded);
                busy &= ~(1UL << lane);
            }
        }
    }
}
