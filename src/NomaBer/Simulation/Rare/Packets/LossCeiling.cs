using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;

namespace NomaBer;

/// <summary>
/// The most packets that a stage of an LDPC code is assumed to lose. A pilot run without fading finds a knee, where the code loses
/// hardly any. Above it, the loss is taken to fall at least as fast as the error rate of an uncoded bit does.
/// </summary>
/// <param name="Knee">The SINR at which the pilot lost no packet.</param>
/// <param name="LogAtKnee">ln of the loss that this leaves possible.</param>
/// <param name="Slope">By how much that falls for each further multiple of the knee.</param>
internal sealed record LossCeiling(double Knee, double LogAtKnee, double Slope)
{
    private const double CoarseStepDb = 1;
    private const double FineStepDb = 0.25;
    private const double HighestDb = 70;

    // The pilot's packets at its last step, and their work in the unit of ScaledLink.Cost.
    private const int FewestPackets = 256;
    private const int MostPackets = 2048;
    private const double PilotWork = 6e7;
    private const int Batch = 4 * Row.Width;

    // A loss of so many among them goes unseen once in 55 times.
    private const double UnseenLosses = 4;

    private static readonly ConcurrentDictionary<(CodeBlock, LdpcAlgorithm, int), LossCeiling?> Known = new();

    /// <summary>Null for a code that loses packets at any SINR, as one with too few iterations does.</summary>
    public static LossCeiling? Of(Packets packets, User user, CancellationToken cancellation) =>
        Known.GetOrAdd((packets.BlockOf(user), packets.Decoder, packets.Iterations), _ => Measure(packets with { Fades = 1 }, user, cancellation));

    /// <summary>ln of the ceiling at a multiple of the knee, from 1 up.</summary>
    public double LogAt(double multiple) => LogAtKnee - (Slope * (multiple - 1));

    private static LossCeiling? Measure(Packets packets, User user, CancellationToken cancellation)
    {
        var alone = new Uplink([new User(user.Modulation, Gain.FromDb(0)) { Fading = Fading.Awgn, Payload = user.Payload }], Powers.FromLinear(1)) { Packets = packets };
        var stream = new RandomStream(RandomStream.KeyOf("pilot"), 0);
        bool LosesAny(double db, int count)
        {
            using var pool = new RowPool();
            var stages = new PacketStages(new(new ScaledLink(alone, Noise.FromEsN0Db(db), Metric.Bler)), pool);
            for (int left = count; left > 0; left -= stages.Wanted)
            {
                cancellation.ThrowIfCancellationRequested();
                stages.Wanted = Math.Min(left, Math.Min(Batch, stages.MostTrials));
                stages.Draw(ref stream);
                if (stages.Values[0].Values[..stages.Wanted].ContainsAnyExcept(0))
                {
                    return true;
                }
            }

            return false;
        }

        double db = Decibel.FromLinear(Math.Pow(2, packets.RateOf(user)) - 1) + CoarseStepDb;
        while (db < HighestDb && LosesAny(db, Row.Width))
        {
            db += CoarseStepDb;
        }

        int count = Batch * (int)(Math.Clamp(PilotWork / PacketCost.Of(alone, packets), FewestPackets, MostPackets) / Batch);
        db -= CoarseStepDb / 2;
        while (db < HighestDb && LosesAny(db, count))
        {
            db += FineStepDb;
        }

        // 2·Q(z·√x) is at most 2·Q(z)·exp(−z²·(x − 1)/2).
        double z = Normal.InvCDF(0, 1, UnseenLosses / count / 2);
        return db < HighestDb - CoarseStepDb ? new(Decibel.ToLinear(db), Math.Log(UnseenLosses / count), z * z / 2) : null;
    }
}
