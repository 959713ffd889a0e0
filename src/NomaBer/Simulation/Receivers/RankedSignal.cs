using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NomaBer;

/// <summary>A <see cref="Signal"/> by decoding position, which under a fixed order is by user.</summary>
internal sealed class RankedSignal
{
    private readonly Signal signal;
    private readonly bool sorts;
    private readonly Alphabets alphabets;
    private readonly Row[] users;

    public RankedSignal(ScaledLink link, Signal signal, RowPool pool)
    {
        this.signal = signal;
        sorts = link.Sorted;
        alphabets = new Alphabets(link);
        users = pool.Take(link.Users);
        Slicers = sorts ? alphabets.CreateSlicers(pool) : signal.Slicers;
        Amplitudes = sorts ? pool.Take(link.Users) : signal.Amplitudes;
        Totals = sorts ? pool.Take(link.Users) : signal.Totals;
        Channels = sorts ? [.. users.Select(_ => pool.TakeComplex(link.Antennas))] : signal.Channels;
    }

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

        var (user, amplitude, total, words) = (users[position], Amplitudes[position], Totals[position], Slicers[position].Words);
        for (int candidate = 0; candidate < users.Length; candidate++)
        {
            ComplexRow[] from = signal.Channels[candidate],
                to = Channels[position];
            for (nint i = 0; i < Row.Length; i++)
            {
                var here = Vector256.Equals(signal.Positions[candidate].Bits(i), Vector256.Create(position)).AsSingle();
                user[i] = Vector256.ConditionalSelect(here, Vector256.Create(candidate).AsSingle(), user[i]);
                amplitude[i] = Vector256.ConditionalSelect(here, signal.Amplitudes[candidate][i], amplitude[i]);
                total[i] = Vector256.ConditionalSelect(here, signal.Totals[candidate][i], total[i]);
                words[i] = Vector256.ConditionalSelect(here, signal.Slicers[candidate].Words[i], words[i]);
                for (int antenna = 0; antenna < to.Length; antenna++)
                {
                    to[antenna][i] = Complexes.Select(here, from[antenna][i], to[antenna][i]);
                }
            }
        }

        if (alphabets.Vary)
        {
            alphabets.Assign(Slicers[position], user);
        }
    }

    /// <summary>Gives the outcomes of a position's decisions to the users that are there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Scatter(int position, nint i, Ints decided, Row[] outcomes)
    {
        var outcome = Slicers[position].Errors<IAlphabet.Any>(i, decided) | Vector256.Create(position << Outcome.PositionShift);
        for (int user = 0; user < outcomes.Length; user++)
        {
            var here = Vector256.Equals(signal.Positions[user].Bits(i), Vector256.Create(position));
            outcomes[user].SetBits(i, Vector256.ConditionalSelect(here, outcome, outcomes[user].Bits(i)));
        }
    }
}
