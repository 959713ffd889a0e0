using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>Decides packets by the <see cref="NormalApproximation"/>, with its sums taken over the fades.</summary>
internal sealed class IdealDecoding(ScaledLink link, PacketChannels channels, PacketCombiner combiner, RowPool pool) : PacketDecoding(channels, combiner)
{
    private readonly Packets packets = link.Model.Packets!;
    private readonly float[] needs = [.. link.Model.Users.Select(user => (float)(user.Payload!.Value * Math.Log(2)))];
    private readonly Row power = pool.Take();

    // Z for two users in each.
    private readonly ComplexRow[] normals = pool.TakeComplex((link.Users + 1) / 2);

    public override void Receive(ref RandomStream stream)
    {
        foreach (var pair in normals)
        {
            Exponential.FillFineInTail(ref stream, power);
            pair.FillWithPhases(ref stream, power);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Try(int user, int vector, Floats tried, Row decoded)
    {
        var (nats, dispersion) = (Floats.Zero, Floats.Zero);
        for (int fade = 0; fade < Channels.Fades.Count; fade++)
        {
            Combiner.Find(user, vector, fade);
            var sinr = Floats.One / (Combiner.Known(user) + Combiner.Unknown(user, vector));
            var share = sinr / (Floats.One + sinr);
            float symbols = packets.SymbolsIn(fade);
            nats += VectorMath.LogP1(sinr) * symbols;
            dispersion += share * (Lanes.Create(2f) - share) * symbols;
        }

        // Each axis of CN(0, 1) has half the variance of Z.
        var normal = (user % 2 == 0 ? normals[user / 2].Re : normals[user / 2].Im)[vector];
        decoded[vector] |= tried & Lanes.GreaterThanOrEqual(nats + (normal * Lanes.Sqrt(dispersion + dispersion)), Lanes.Create(needs[user]));
    }
}
