using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// How near each user's packet is to being lost, from the channels alone. Up to the first failure all earlier users are cancelled, so
/// that is the worst of the stages that it needs, each in its worst fade. Rounds can only do better. The rows are by user, and then for anyone.
/// </summary>
internal sealed class PacketRisks(ScaledLink link, PacketProposal proposal, PacketChannels channels, PacketCombiner combiner, RowPool pool)
{
    private readonly QamMapper[] mappers = [.. link.Model.Users.Select(user => new QamMapper(user.Modulation))];
    private readonly bool propagates = link.Model.Receiver is Receiver.Sic or Receiver.IterativeSic;
    private readonly float allowance = (float)proposal.Allowance;

    // By user: the least LLR that is clearly right. The offset of min-sum erases a small one, and can be taken off several times before
    // a punctured bit is reached. With several levels, the others move an LLR's zero off the boundary.
    private readonly float[] leastLlrs =
        [.. link.Model.Users.Select(user => (link.Model.Packets!.Decoder == LdpcAlgorithm.MinSum ? 2f : 0) + (user.Modulation.Levels > 2 ? 0.7f : 0))];

    // A symbol has two axes with two sides each, and Q(x) is at most half of exp(−x²/2).
    private readonly float logSides = (float)Math.Log(2.0 * link.Model.Packets!.BlockLength);

    /// <summary>The least SINR, as a multiple of the knee with its allowance.</summary>
    public Row[] Multiples { get; } = pool.Take(link.Users + 1);

    /// <summary>ln of the ceiling on the loss.</summary>
    public Row[] Logs { get; } = pool.Take(link.Users + 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find()
    {
        for (int row = 0; row <= link.Users; row++)
        {
            Multiples[row].Fill(float.MaxValue);
            Logs[row].Fill(float.MinValue);
        }

        var downlink = channels as DownlinkPackets;
        for (int listener = 0; listener < (downlink is null ? 1 : link.Users); listener++)
        {
            downlink?.Listen(listener);
            for (int stage = 0; stage < link.Users; stage++)
            {
                for (int vector = 0; vector < channels.Fades.Vectors && (propagates || (channels.Listener ?? stage) == stage); vector++)
                {
                    Judge(stage, vector);
                }
            }
        }
    }

    [MethodImpl(Compile.Apart)]
    private void Judge(int stage, int vector)
    {
        for (int other = 0; other < link.Users; other++)
        {
            combiner.Cancelled[other] = link.Model.Receiver == Receiver.Linear ? Floats.Zero : channels.IsBefore(other, stage, vector);
        }

        var (variance, clearance) = (Floats.Zero, Lanes.Create(float.MaxValue));
        for (int fade = 0; fade < channels.Fades.Count; fade++)
        {
            combiner.Find(stage, vector, fade);
            var distortion = combiner.Unknown(stage, vector);
            var assumed = combiner.Known(stage) + distortion;
            var gap = Gap(stage, assumed);
            variance = Lanes.MaxNative(variance, assumed);
            clearance = Lanes.MinNative(clearance, gap * gap / (combiner.NoiseGain + distortion));
        }

        Charge(stage, vector, Floats.One / (variance * (float)proposal.Ceilings[stage].Knee), clearance);
    }

    /// <summary>How far a symbol can go beside the interferers' worst ones, and keep LLRs that are clearly right. No axis has more than the variance.</summary>
    [MethodImpl(Compile.Apart)]
    private Floats Gap(int stage, Floats variance)
    {
        var gap = Lanes.Create(mappers[stage].Unit) - (variance * (leastLlrs[stage] / (2 * mappers[stage].Unit)));
        for (int other = 0; other < mappers.Length; other++)
        {
            var (re, im) = (Lanes.Abs(combiner.Responses[other].Re), Lanes.Abs(combiner.Responses[other].Im));
            var reach = (mappers[other].IsReal ? Lanes.MaxNative(re, im) : re + im) * mappers[other].Outermost;
            gap -= other == stage ? Floats.Zero : Lanes.AndNot(reach, combiner.Cancelled[other]);
        }

        return Lanes.MaxNative(gap, Floats.Zero);
    }

    /// <summary>Above the knee, a packet is also taken to be safe where none of its symbols leaves that gap.</summary>
    [MethodImpl(Compile.Apart)]
    private void Charge(int stage, int vector, Floats overKnee, Floats clearance)
    {
        var ceiling = proposal.Ceilings[stage];
        var multiple = overKnee / allowance;
        var falling = Lanes.Create((float)ceiling.LogAt(0)) - (multiple * (float)ceiling.Slope);
        var log = Lanes.MinNative(
            falling & Lanes.GreaterThanOrEqual(multiple, Floats.One),
            (Lanes.Create(logSides) - clearance) & Lanes.GreaterThanOrEqual(overKnee, Floats.One));
        for (int user = channels.Listener ?? 0; user <= (channels.Listener ?? (link.Users - 1)); user++)
        {
            if (user == stage || propagates)
            {
                Note(user, vector, user == stage ? Floats.AllBitsSet : channels.IsBefore(stage, user, vector), multiple, log);
            }
        }
    }

    [MethodImpl(Compile.Apart)]
    private void Note(int user, int vector, Floats isNeeded, Floats multiple, Floats log)
    {
        foreach (int row in (ReadOnlySpan<int>)[user, link.Users])
        {
            var (least, most) = (Multiples[row], Logs[row]);
            least[vector] = Lanes.ConditionalSelect(isNeeded, Lanes.MinNative(least[vector], multiple), least[vector]);
            most[vector] = Lanes.ConditionalSelect(isNeeded, Lanes.MaxNative(most[vector], log), most[vector]);
        }
    }
}
