using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// A <see cref="NullingBasis{T}"/> with the noise and the symbols that pass it. What an interferer x leaves after an mmse
/// combiner is −ρ·x times the combiner's entry for it, so large signals are never subtracted.
/// </summary>
internal sealed class NullingCombiners<TAlphabet>(ScaledLink link, Signal signal) : NullingBasis<float>(link, signal.Dimensions)
    where TAlphabet : struct, IAlphabet
{
    private readonly int antennas = signal.Dimensions;
    private readonly bool isMmse = link.Model.Combiner == Combiner.Mmse;

    // The noise on the antennas, and then −ρ·x for each column.
    private readonly Complexes[] disturbance = new Complexes[signal.Dimensions + link.Users];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetNoise(nint i)
    {
        for (int antenna = 0; antenna < antennas; antenna++)
        {
            disturbance[antenna] = signal.UnitNoise[antenna][i];
        }
    }

    /// <summary>Gives a column its symbols, once it has been added.</summary>
    [MethodImpl(Compile.Apart)]
    public void SetSymbols(int index, in Slicer slicer, nint i)
    {
        if (isMmse)
        {
            disturbance[antennas + index] = slicer.Points<TAlphabet>(i) * -OwnEntries[index];
        }
    }

    /// <summary>The noise and the columns before one, after that one's combiner.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complexes Perturbation(int index) => Complexes.Project(disturbance, Column(index)[..Filled(index)]);

    /// <summary>Once the users are separated: the perturbation of a column, and the distance between its points. That column is used up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Complexes Perturbation, Floats Gain) Separate(int index)
    {
        var column = Column(index);
        var gain = Floats.One;
        if (isMmse)
        {
            // The own entry is the bias. The gain is 1 − ρ times it, which is also the other entries' share of the length.
            var own = column[antennas + index].Power;
            column[antennas + index] = default;
            var others = Complexes.SumOfPowers(column) + Tiny;
            gain = others / (others + own);
        }

        return (Complexes.Project(disturbance, column), gain);
    }
}
