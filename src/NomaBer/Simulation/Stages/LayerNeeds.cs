using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// The SNR that each layer of a downlink needs of a receiver, where that is not set by its position alone: under a power rule, and in
/// rounds. A layer with the threshold t needs t over its spare power, which is its own less t times all that its stage hears.
/// </summary>
internal sealed class LayerNeeds(ScaledLink link, DownlinkLayers layers, RowPool pool)
{
    // What is left of a spare power of 0 after the rounding of the powers, as a share of the layer's own.
    private const float Rounding = 2e-7f;

    private readonly float[] thresholds = [.. link.Model.Users.Select(user => (float)user.Threshold)];
    private readonly float earlierShare = (float)link.Model.EarlierShare;
    private readonly float laterShare = link.Model.IsOrthogonal ? 0 : 1;

    // The distortion's power where the powers have their mean. Turns all have the same.
    private readonly float distortion = (float)(link.Model.Distortion * new SinrModel(link).Sent(0));
    private readonly Row[] spares = pool.Take(link.Users);
    private readonly Floats[] decoded = new Floats[link.Users];

    /// <summary>Writes the power of the other layers that a user's stage hears, and of the distortion.</summary>
    public void Hear(int user, Row heard) => Hear(user, laterShare, heard);

    /// <summary>In rounds, it is the SNR with which a receiver comes to that layer in the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(Row[] needs)
    {
        for (int user = 0; user < needs.Length; user++)
        {
            Hear(user, layers.Spares is null ? laterShare : 0, spares[user]);
            var (spare, own, threshold) = (spares[user], (layers.Spares ?? layers.Powers)[user], thresholds[user]);
            for (nint i = 0; i < Row.Length; i++)
            {
                spare[i] = own[i] - (spare[i] * threshold);
                needs[user][i] = Need(user, spare[i], own[i]);
            }
        }

        for (nint i = 0; link.Model.Receiver == Receiver.IterativeSic && i < Row.Length; i++)
        {
            TakeEasiestFirst(needs, i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Floats Need(int user, Floats spare, Floats own) =>
        Lanes.ConditionalSelect(
            Lanes.GreaterThan(spare, own * Rounding),
            Lanes.Create(thresholds[user] * Stages.ThresholdSlack) / spare,
            Lanes.Create(float.PositiveInfinity)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Floats Follows(int other, int user, nint i) =>
        Lanes.GreaterThan(layers.Positions[other].Bits(i), layers.Positions[user].Bits(i)).AsSingle();

    [MethodImpl(Compile.Apart)]
    private void Hear(int user, float later, Row heard)
    {
        RowMath.Multiply(heard.Fill(distortion), layers.Load, heard);
        for (int other = 0; other < thresholds.Length; other++)
        {
            for (nint i = 0; other != user && i < Row.Length; i++)
            {
                heard[i] +=
                    layers.Powers[other][i]
                    * Lanes.ConditionalSelect(
                        Follows(other, user, i),
                        Lanes.Create(later),
                        Lanes.Create(earlierShare)
                    );
            }
        }
    }

    /// <summary>Each layer that is cancelled only helps the others, so the rounds decode what taking the easiest layer each time does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeEasiestFirst(Row[] needs, nint i)
    {
        Array.Clear(decoded);
        var level = Floats.Zero;
        for (int step = 0; step < decoded.Length; step++)
        {
            var (least, easiest, found) = (Floats.Zero, Ints.Zero, Floats.Zero);
            for (int user = 0; user < decoded.Length; user++)
            {
                var need = NeedNow(user, i);
                var better = Lanes.AndNot(Lanes.LessThan(need, least) | ~found, decoded[user]);
                least = Lanes.ConditionalSelect(better, need, least);
                easiest = Lanes.ConditionalSelect(better.AsInt32(), Lanes.Create(user), easiest);
                found |= better;
            }

            level = Lanes.MaxNative(level, least);
            for (int user = 0; user < decoded.Length; user++)
            {
                var here = Lanes.Equals(easiest, Lanes.Create(user)).AsSingle();
                needs[user][i] = Lanes.ConditionalSelect(here, level, needs[user][i]);
                decoded[user] |= here;
            }
        }
    }

    /// <summary>It counts only how the decoded layers differ from the earlier ones, so that in the plain order the spare power keeps its precision.</summary>
    [MethodImpl(Compile.Apart)]
    private Floats NeedNow(int user, nint i)
    {
        var relief = Floats.Zero;
        for (int other = 0; other < decoded.Length; other++)
        {
            var power = other == user ? Floats.Zero : layers.Powers[other][i];
            relief += Lanes.ConditionalSelect(
                Follows(other, user, i),
                power & decoded[other],
                -Lanes.AndNot(power, decoded[other])
            );
        }

        return Need(
            user,
            spares[user][i] + (relief * (thresholds[user] * (1 - earlierShare))),
            (layers.Spares ?? layers.Powers)[user][i]
        );
    }
}
