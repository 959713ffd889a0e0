using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>A <see cref="Signal"/> by decoding position: its channels, with the symbols and the decisions on them.</summary>
internal sealed class RankedSignal : RankedChannels<float>
{
    private readonly Alphabets alphabets;
    private readonly SortingNetwork byUser;

    // By user: the symbols.
    private readonly Row[] words;

    public RankedSignal(ScaledLink link, Signal signal, RowPool pool)
        : base(link, signal, pool)
    {
        alphabets = new Alphabets(link);
        Decisions = pool.Take(link.Users);
        byUser = new(Sorts ? Decisions : []);
        Outcomes = Sorts ? [.. Decisions.Reverse()] : Decisions;
        Slicers = Sorts ? alphabets.CreateSlicers(pool) : signal.Slicers;
        words = Array.ConvertAll(signal.Slicers, slicer => slicer.Words);
    }

    /// <summary>By position, for a detector to fill.</summary>
    public Row[] Decisions { get; }

    /// <summary>By user. They take the place of the decisions.</summary>
    public Row[] Outcomes { get; }

    public Slicer[] Slicers { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Gather(int position)
    {
        base.Gather(position);
        if (Sorts)
        {
            Pick(position, words, Slicers[position].Words);
        }

        if (alphabets.Vary)
        {
            alphabets.Assign(Slicers[position], Users[position]);
        }
    }

    /// <summary>Turns the decisions into outcomes, and gives those to their users.</summary>
    public void Scatter()
    {
        for (int position = 0; position < Decisions.Length; position++)
        {
            Outcome.Score<IAlphabet.Any>(Slicers[position], Users[position], position, Decisions[position]);
        }

        byUser.Sort();
    }
}
