using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// Joint maximum-likelihood detection. It tries every combination of all users but one; given those, the best
/// symbol of the last is its slicer's. Distances are built from sent minus tried, so the noise is never rounded away.
/// </summary>
internal sealed class JointMlDetector<TAlphabet> : Detector
    where TAlphabet : struct, IAlphabet
{
    private readonly Signal signal;
    private readonly Symbol[][] symbols;
    private readonly int[] searched,
        tried;
    private readonly int sliced;
    private readonly ComplexRow[][] offsets;
    private readonly Row shortest;

    public JointMlDetector(ScaledLink link, Signal signal, RowPool pool)
    {
        this.signal = signal;
        symbols = [.. link.Model.Users.Select(user => user.Modulation.Symbols())];
        sliced = Array.IndexOf(symbols, symbols.MaxBy(own => own.Length));
        searched = [.. Enumerable.Range(0, link.Users).Where(user => user != sliced)];
        tried = new int[link.Users];
        offsets = [signal.UnitNoise, .. searched.Select(_ => pool.TakeComplex(signal.Dimensions))];
        (Outcomes, shortest) = (pool.Take(link.Users), pool.Take());
    }

    public override Row[] Outcomes { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Detect()
    {
        shortest.Fill(float.PositiveInfinity);
        Search(0);
        for (int user = 0; user < Outcomes.Length; user++)
        {
            signal.Decisions[user].CopyTo(Outcomes[user]);
            Outcome.ScoreInPlace(signal.Slicers[user], signal.Positions[user], Outcomes[user]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(int depth)
    {
        if (depth == searched.Length)
        {
            Finish(offsets[depth]);
            return;
        }

        int user = searched[depth];
        var (channel, slicer, amplitude) = (signal.Channels[user], signal.Slicers[user], signal.Amplitudes[user]);
        ComplexRow[] before = offsets[depth],
            after = offsets[depth + 1];
        foreach (var symbol in symbols[user])
        {
            tried[user] = symbol.Word;
            var guess = Complexes.Of(symbol.Point);
            for (nint i = 0; i < Row.Length; i++)
            {
                var miss = (slicer.Points<TAlphabet>(i) - guess) * amplitude[i];
                for (int antenna = 0; antenna < channel.Length; antenna++)
                {
                    after[antenna][i] = before[antenna][i] + (channel[antenna][i] * miss);
                }
            }

            Search(depth + 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Finish(ComplexRow[] offset)
    {
        var (channel, slicer, amplitude, decisions) = (signal.Channels[sliced], signal.Slicers[sliced], signal.Amplitudes[sliced], signal.Decisions);
        for (nint i = 0; i < Row.Length; i++)
        {
            var decided = slicer.DecideApart<TAlphabet>(i, ComplexRow.Project(offset, channel, i), amplitude[i] * signal.Totals[sliced][i], out var miss);
            var distance = Floats.Zero;
            for (int antenna = 0; antenna < channel.Length; antenna++)
            {
                distance += (offset[antenna][i] + (channel[antenna][i] * (miss * amplitude[i]))).Power;
            }

            var better = Lanes.LessThan(distance, shortest[i]).AsInt32();
            if (better != Ints.Zero)
            {
                shortest[i] = Lanes.MinNative(distance, shortest[i]);
                for (int user = 0; user < decisions.Length; user++)
                {
                    decisions[user]
                        .SetBits(
                            i,
                            Lanes.ConditionalSelect(better, user == sliced ? decided : Lanes.Create(tried[user]), decisions[user].Bits(i))
                        );
                }
            }
        }
    }
}
