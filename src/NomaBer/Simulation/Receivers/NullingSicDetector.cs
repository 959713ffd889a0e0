using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// Successive cancellation with zf or mmse at each stage. The columns go into the <see cref="NullingBasis{T}"/> from the last
/// position to the first, so one factorisation gives every stage's combiner.
/// </summary>
internal sealed class NullingSicDetector<TAlphabet>(ScaledLink link, Signal signal, RowPool pool) : Detector
    where TAlphabet : struct, IAlphabet
{
    private readonly RankedSignal ranked = new(link, signal, pool);
    private readonly NullingCombiners<TAlphabet> basis = new(link, signal);

    // Sent minus decided, by column.
    private readonly Complexes[] misses = new Complexes[link.Users];

    public override Row[] Outcomes => ranked.Outcomes;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Detect()
    {
        int last = misses.Length - 1;
        for (int position = 0; position <= last; position++)
        {
            ranked.Gather(position);
        }

        for (nint i = 0; i < Row.Length; i++)
        {
            basis.SetNoise(i);
            for (int position = last; position >= 0; position--)
            {
                Add(position, last - position, i);
            }

            for (int position = 0; position <= last; position++)
            {
                Decide(position, last - position, i);
            }
        }

        ranked.Scatter();
    }

    [MethodImpl(Compile.Apart)]
    private void Add(int position, int column, nint i)
    {
        ref readonly var slicer = ref ranked.Slicers[position];
        basis.Add(column, ranked.Channels[position], ranked.Amplitudes[position][i], signal.AssumedVariances[i] / slicer.Energy(i), i);
        basis.SetSymbols(column, slicer, i);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Decide(int position, int column, nint i)
    {
        var perturbation = basis.Perturbation(column);
        for (int earlier = link.Model.Receiver == Receiver.Sic ? misses.Length - 1 : column; earlier > column; earlier--)
        {
            perturbation += basis.Response(column, earlier) * misses[earlier];
        }

        ranked.Decisions[position].SetBits(i, ranked.Slicers[position].DecideApart<TAlphabet>(i, perturbation, basis.Gains[column], out misses[column]));
    }
}
