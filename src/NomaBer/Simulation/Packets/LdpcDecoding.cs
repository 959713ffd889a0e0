using System.Numerics;
using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// Decides packets by decoding them. The code is linear and scrambling makes the channel symmetric, so every codeword is taken as all
/// zeros. A packet is decoded once its payload and its check are right.
/// </summary>
internal sealed class LdpcDecoding : PacketDecoding
{
    // The threads of a point share its graphs.
    private static readonly ConditionalWeakTable<ScaledLink, TannerGraph[]> Graphs = [];

    private readonly TannerGraph[] graphs;
    private readonly PacketSignal signal;
    private readonly LaneDecoder decoder;
    private readonly DecoderQueue queue;
    private (UInt128 Sent, UInt128 Received) keys;
    private TannerGraph? started;
    private Row results;

    public LdpcDecoding(ScaledLink link, PacketChannels channels, PacketCombiner combiner, RowPool pool)
        : base(channels, combiner)
    {
        var packets = link.Model.Packets!;
        graphs = Graphs.GetValue(link, _ =>
        {
            var blocks = link.Model.Users.Select(packets.BlockOf);
            var distinct = blocks.Distinct().ToDictionary(block => block, block => new TannerGraph(block));
            return [.. blocks.Select(block => distinct[block])];
        });
        signal = new(link, channels, combiner, pool);
        decoder = LaneDecoder.For(packets.Decoder);
        queue = new(decoder, packets.Iterations, _ => decoder.AllZero(), (_, trial, isDecoded) => results.Integers[trial] = isDecoded ? -1 : 0);
        decoder.Start(started = graphs.MaxBy(graph => graph.Edges.Length)!);
    }

    public override void Send(ref RandomStream stream) => keys.Sent = KeyFrom(ref stream);

    public override void Receive(ref RandomStream stream) => keys.Received = KeyFrom(ref stream);

    public override void Try(int user, Row tried, Row[] cancelled, Row decoded)
    {
        if (started != graphs[user])
        {
            decoder.Start(started = graphs[user]);
        }

        results = decoded;
        base.Try(user, tried, cancelled, decoded);
        queue.Drain();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Try(int user, int vector, Floats tried, Row decoded)
    {
        signal.FindLlrs(user, vector, keys, graphs[user], decoder.NextLlrs());
        decoder.Prepare();
        for (ulong lanes = tried.ExtractMostSignificantBits(); lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            queue.Add((vector * Row.Width) + lane, lane);
        }
    }

    private static UInt128 KeyFrom(ref RandomStream stream)
    {
        var words = stream.Next().AsUInt64();
        return new(words[0], words[1]);
    }
}
