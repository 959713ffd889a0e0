using System.Numerics;
using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>A row's channels by decoding position, which under a fixed order is by user.</summary>
/// <remarks>
/// Rayleigh directions are alike and independent of the norms. So in an order by norms, each position of a triangle keeps
/// the channel that has its number, and its amplitude makes up for the norm.
/// </remarks>
internal class RankedChannels<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly ChannelRows<T> rows;
    private readonly bool gathersChannels;
    private readonly int[] entries;

    // By user: each antenna's real and imaginary parts in turn.
    private readonly Row<T>[][] parts;

    // The total of the user in the current position.
    private readonly Row<T> trueTotal;

    public RankedChannels(ScaledLink link, ChannelRows<T> rows, RowPool pool)
    {
        this.rows = rows;
        Sorts = link.Sorted;
        Users = pool.Take<T>(link.Users);
        Amplitudes = Sorts ? pool.Take<T>(link.Users) : rows.Amplitudes;
        gathersChannels = Sorts && (!rows.IsTriangle || link.Model.Order == DecodingOrder.Sinr);
        Row<T>[] Part(int index) =>
            Array.ConvertAll(rows.Channels, channel => index % 2 == 0 ? channel[index / 2].Re : channel[index / 2].Im);
        parts = [.. Enumerable.Range(0, 2 * rows.Dimensions).Select(Part)];
        trueTotal = pool.Take<T>();
        entries = [.. Users.Select((_, position) => gathersChannels ? rows.Dimensions : rows.Entries(position))];
        Totals = gathersChannels ? pool.Take<T>(link.Users) : rows.Totals;
        Channels = gathersChannels ? [.. Users.Select(_ => pool.TakeComplex<T>(rows.Dimensions))] : rows.Channels;
    }

    public Row<T>[] Amplitudes { get; }

    public Row<T>[] Totals { get; }

    public ComplexRow<T>[][] Channels { get; }

    protected bool Sorts { get; }

    /// <summary>By position: who is there, where the order sorts.</summary>
    protected Row<T>[] Users { get; }

    /// <summary>Fills one position with its users of the current trials.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public virtual void Gather(int position)
    {
        if (!Sorts)
        {
            return;
        }

        GatherScalars(position);
        for (int antenna = 0; gathersChannels && antenna < Channels[position].Length; antenna++)
        {
            Pick(position, parts[2 * antenna], Channels[position][antenna].Re);
            Pick(position, parts[(2 * antenna) + 1], Channels[position][antenna].Im);
        }
    }

    /// <summary>A position's channel, without the entries that are always 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<ComplexRow<T>> Entries(int position) => Channels[position].AsSpan(0, entries[position]);

    /// <summary>Gives each trial the value in the row of the user who has a position.</summary>
    [MethodImpl(Compile.Apart)]
    protected void Pick(int position, Row<T>[] byUser, Row<T> picked)
    {
        var (user, vectors) = (Users[position], rows.Vectors);
        for (int candidate = 1; candidate < byUser.Length; candidate++)
        {
            var (own, others) = (byUser[candidate], candidate == 1 ? byUser[0] : picked);
            var number = Lanes.Create(candidate);
            for (nint i = 0; i < vectors; i++)
            {
                picked[i] = Lanes.ConditionalSelect(Lanes.Equals(user.Bits(i), number).As<int, T>(), own[i], others[i]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GatherScalars(int position)
    {
        var (user, vectors) = (Users[position], rows.Vectors);
        for (int candidate = 1; candidate < Users.Length; candidate++)
        {
            var positions = rows.Positions[candidate];
            var kept = Lanes.Create(candidate == 1 ? 0 : -1);
            for (nint i = 0; i < vectors; i++)
            {
                user.SetBits(
                    i,
                    (user.Bits(i) & kept)
                        | (Lanes.Equals(positions.Bits(i), Lanes.Create(position)) & Lanes.Create(candidate))
                );
            }
        }

        Pick(position, rows.Amplitudes, Amplitudes[position]);
        Pick(position, rows.Totals, gathersChannels ? Totals[position] : trueTotal);
        var (amplitude, total) = (Amplitudes[position], Totals[position]);
        for (nint i = 0; !gathersChannels && i < vectors; i++)
        {
            amplitude[i] *= Lanes.Sqrt(trueTotal[i] / total[i]);
        }
    }
}
