using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>A <see cref="Signal"/> by decoding position, which under a fixed order is by user.</summary>
/// <remarks>
/// Rayleigh directions are alike and independent of the norms. So in an order by norms, each position of a triangle keeps
/// the channel that has its number, and its amplitude makes up for the norm.
/// </remarks>
internal sealed class RankedSignal
{
    private readonly Signal signal;
    private readonly bool sorts;
    private readonly bool gathersChannels;
    private readonly Alphabets alphabets;

    // By position: who is there.
    private readonly Row[] users;
    private readonly SortingNetwork byUser;
    private readonly int[] entries;

    // By user: the symbols, and each antenna's real and imaginary parts in turn.
    private readonly Row[] words;
    private readonly Row[][] parts;

    // The total of the user in the current position.
    private readonly Row trueTotal;

    public RankedSignal(ScaledLink link, Signal signal, RowPool pool)
    {
        this.signal = signal;
        sorts = link.Sorted;
        alphabets = new Alphabets(link);
        users = pool.Take(link.Users);
        Decisions = pool.Take(link.Users);
        byUser = new(sorts ? Decisions : []);
        Outcomes = sorts ? [.. Decisions.Reverse()] : Decisions;
        Slicers = sorts ? alphabets.CreateSlicers(pool) : signal.Slicers;
        Amplitudes = sorts ? pool.Take(link.Users) : signal.Amplitudes;
        gathersChannels = sorts && (!signal.IsTriangle || link.Model.Order == DecodingOrder.Sinr);
        words = Array.ConvertAll(signal.Slicers, slicer => slicer.Words);
        Row[] Part(int index) => Array.ConvertAll(signal.Channels, channel => index % 2 == 0 ? channel[index / 2].Re : channel[index / 2].Im);
        parts = [.. Enumerable.Range(0, 2 * signal.Dimensions).Select(Part)];
        trueTotal = pool.Take();
        entries = [.. users.Select((_, position) => gathersChannels ? signal.Dimensions : signal.Entries(position))];
        Totals = gathersChannels ? pool.Take(link.Users) : signal.Totals;
        Channels = gathersChannels ? [.. users.Select(_ => pool.TakeComplex(signal.Dimensions))] : signal.Channels;
    }

    /// <summary>By position, for a detector to fill.</summary>
    public Row[] Decisions { get; }

    /// <summary>By user. They take the place of the decisions.</summary>
    public Row[] Outcomes { get; }

    public Slicer[] Slicers { get; }

    public Row[] Amplitudes { get; }

    public Row[] Totals { get; }

    public ComplexRow[][] Channels { get; }

    /// <summary>Fills one position with its users of the current trials.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(int position)
    {
        if (!sorts)
        {
            return;
        }

        var user = users[position];
        GatherScalars(position);
        for (int antenna = 0; gathersChannels && antenna < Channels[position].Length; antenna++)
        {
            Pick(user, parts[2 * antenna], Channels[position][antenna].Re);
            Pick(user, parts[(2 * antenna) + 1], Channels[position][antenna].Im);
        }

        if (alphabets.Vary)
        {
            alphabets.Assign(Slicers[position], user);
        }
    }

    /// <summary>A position's channel, without the entries that are always 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<ComplexRow> Entries(int position) => Channels[position].AsSpan(0, entries[position]);

    /// <summary>Turns the decisions into outcomes, and gives those to their users.</summary>
    public void Scatter()
    {
        for (int position = 0; position < Decisions.Length; position++)
        {
            Outcome.Score<IAlphabet.Any>(Slicers[position], users[position], position, Decisions[position]);
        }

        byUser.Sort();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GatherScalars(int position)
    {
        var user = users[position].Fill(0);
        for (int candidate = 1; candidate < users.Length; candidate++)
        {
            var positions = signal.Positions[candidate];
            for (nint i = 0; i < Row.Length; i++)
            {
                user.SetBits(i, user.Bits(i) | (Lanes.Equals(positions.Bits(i), Lanes.Create(position)) & Lanes.Create(candidate)));
            }
        }

        Pick(user, signal.Amplitudes, Amplitudes[position]);
        Pick(user, words, Slicers[position].Words);
        Pick(user, signal.Totals, gathersChannels ? Totals[position] : trueTotal);
        var (amplitude, total) = (Amplitudes[position], Totals[position]);
        for (nint i = 0; !gathersChannels && i < Row.Length; i++)
        {
            amplitude[i] *= Lanes.Sqrt(trueTotal[i] / total[i]);
        }
    }

    /// <summary>Gives each trial the value in its user's row.</summary>
    [MethodImpl(Compile.Apart)]
    private static void Pick(Row user, Row[] byUser, Row picked)
    {
        for (int candidate = 1; candidate < byUser.Length; candidate++)
        {
            var (own, others) = (byUser[candidate], candidate == 1 ? byUser[0] : picked);
            var number = Lanes.Create(candidate);
            for (nint i = 0; i < Row.Length; i++)
            {
                picked[i] = Lanes.ConditionalSelect(Lanes.Equals(user.Bits(i), number).AsSingle(), own[i], others[i]);
            }
        }
    }
}
