using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>The sinr order of packets: at each stage, the user with the largest Σ log(1 + SINR) over the symbols.</summary>
internal sealed class PacketRanking(ScaledLink link, PacketChannels channels, PacketCombiner combiner)
{
    // A later user must lead by more than rounding.
    private const float Lead = 1 + 1e-5f;

    private readonly Packets packets = link.Model.Packets!;
    private readonly Floats[] placed = new Floats[link.Users];

    /// <summary>Null under any other order.</summary>
    public static PacketRanking? For(ScaledLink link, PacketChannels channels, PacketCombiner combiner) =>
        link is { Model.Order: DecodingOrder.Sinr, Sorted: true } ? new(link, channels, combiner) : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rank()
    {
        for (int vector = 0; vector < channels.Fades.Vectors; vector++)
        {
            Array.Clear(placed);
            Array.Clear(combiner.Cancelled);
            for (int position = 0; position < placed.Length; position++)
            {
                var best = FindBest(vector);
                for (int user = 0; user < placed.Length; user++)
                {
                    var here = Lanes.Equals(best, Lanes.Create(user));
                    channels.Positions[user].SetBits(vector, Lanes.ConditionalSelect(here, Lanes.Create(position), channels.Positions[user].Bits(vector)));
                    placed[user] |= here.AsSingle();
                    combiner.Cancelled[user] = link.Model.Receiver == Receiver.Linear ? Floats.Zero : placed[user];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Ints FindBest(int vector)
    {
        var (best, most) = (Ints.Zero, -Floats.One);
        for (int user = 0; user < placed.Length; user++)
        {
            var nats = Floats.Zero;
            for (int fade = 0; fade < packets.FadeCount; fade++)
            {
                combiner.Find(user, vector, fade);
                nats += VectorMath.LogP1(Floats.One / combiner.Known(user)) * packets.SymbolsIn(fade);
            }

            var leads = Lanes.AndNot(Lanes.GreaterThan(nats, most * Lead), placed[user]);
            (best, most) = (Lanes.ConditionalSelect(leads.AsInt32(), Lanes.Create(user), best), Lanes.ConditionalSelect(leads, nats, most));
        }

        return best;
    }
}
