using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace NomaBer;

/// <summary>Every fade of the packets in some vectors of trials, over its root mean square.</summary>
internal sealed class PacketFades
{
    // The entries that are held at once, unless one vector of trials needs more. They take 16 MB.
    private const int UsualEntries = 1 << 17;

    private readonly ScaledLink link;
    private readonly Complexes[] entries;
    private readonly Row power;
    private readonly ComplexRow values;

    public PacketFades(ScaledLink link, RowPool pool)
    {
        this.link = link;
        var packets = link.Model.Packets!;
        Count = packets.FadeCount;
        HasPhases = !new SinrModel(link).IsBroadcast && (packets.IsCoded || link.Antennas > 1);
        Dimensions = HasPhases ? link.Antennas : 1;
        MostVectors = Count == 1 ? Row.Length : Math.Clamp(UsualEntries / (Count * link.Users * Dimensions), 1, Row.Length);
        entries = new Complexes[MostVectors * Count * link.Users * Dimensions];
        power = pool.Take();
        values = pool.TakeComplex();
    }

    /// <summary>The fades in a packet.</summary>
    public int Count { get; }

    /// <summary>Whether directions matter. Else a channel is only its norm.</summary>
    public bool HasPhases { get; }

    public int Dimensions { get; }

    public int MostVectors { get; }

    public int MostTrials => MostVectors * Row.Width;

    /// <summary>The vectors of trials that are in use.</summary>
    public int Vectors { get; private set; }

    public void Use(int trials) => Vectors = (trials + Row.Width - 1) / Row.Width;

    [MethodImpl(Compile.Inline)]
    public Span<Complexes> Of(int vector, int fade, int user) => At((vector * Count) + fade, user);

    /// <summary>A trial's numbers, a vector apart: the real and the imaginary part of each entry, by fade, user and antenna.</summary>
    public Span<float> Numbers(int trial)
    {
        int length = Count * link.Users * Dimensions;
        return MemoryMarshal.Cast<Complexes, float>(entries.AsSpan(trial / Row.Width * length, length))[(trial % Row.Width)..];
    }

    /// <summary>Takes the one fade of each packet from a row of trials.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(Row[] totals, ComplexRow[][]? channels)
    {
        for (int user = 0; user < totals.Length; user++)
        {
            for (int vector = 0; vector < Vectors; vector++)
            {
                var entry = At(vector, user);
                for (int antenna = 0; antenna < entry.Length; antenna++)
                {
                    entry[antenna] = channels is null ? new(Lanes.Sqrt(totals[user][vector]), Floats.Zero) : channels[user][antenna][vector];
                }
            }
        }
    }

    /// <summary>Draws several fades for each packet, and writes each user's mean Σ|h|².</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(ref RandomStream stream, Row[] totals)
    {
        for (int user = 0; user < totals.Length; user++)
        {
            totals[user].Values[..(Vectors * Row.Width)].Clear();
            for (int first = 0; first < Vectors * Count; first += Row.Length)
            {
                for (int antenna = 0; antenna < link.Antennas; antenna++)
                {
                    link.Model.Users[user].Fading.Draw(ref stream, power);
                    if (HasPhases)
                    {
                        values.FillWithPhases(ref stream, power);
                    }

                    Store(user, antenna, first, totals[user]);
                }
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private Span<Complexes> At(int place, int user) => entries.AsSpan(((place * link.Users) + user) * Dimensions, Dimensions);

    [MethodImpl(Compile.Apart)]
    private void Store(int user, int antenna, int first, Row total)
    {
        for (int place = first; place < Math.Min(first + Row.Length, Vectors * Count); place++)
        {
            var entry = At(place, user);
            var own = power[place - first];
            total[place / Count] += own * (1f / Count);
            entry[HasPhases ? antenna : 0] = HasPhases ? values[place - first] : new(Lanes.Sqrt(antenna == 0 ? own : own + entry[0].Power), Floats.Zero);
        }
    }
}
