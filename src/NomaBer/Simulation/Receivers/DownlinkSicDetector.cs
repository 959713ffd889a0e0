using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// Slicing at every receiver of a downlink, with or without cancellation. Under sic that is
/// N(N+1)/2 decisions, but a receiver whose noise is below
/// the margins of all earlier layers decides those rightly, so they are made only in the vectors where some noise is not.
/// </summary>
internal sealed class DownlinkSicDetector<TAlphabet>(ScaledLink link, DownlinkSignal signal, RowPool pool) : DownlinkDetector
    where TAlphabet : struct, IAlphabet
{
    // A signal can lie exactly on a boundary, and then the faintest noise decides. So noise that rounding would lose is
    // raised to this share of the signal, which a slicer of 64 levels still resolves.
    private const float FaintestNoise = 1e-5f;

    private readonly bool raisesNoise = link.PeakSnr * link.Antennas > DownlinkSignal.FaintNoiseSnr;

    // For each layer, the sum of those after it, which all receivers share.
    private readonly ComplexRow[] later = pool.TakeComplex(link.Users);

    // What one receiver's wrong decisions have left behind. It is 0 between receivers.
    private readonly ComplexRow residual = pool.TakeComplex();

    // The least noise that can make a decision on any of the layers so far wrong.
    private readonly Row margins = pool.Take();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Detect(Row[] decisions)
    {
        for (int layer = later.Length - 1; layer > 0; layer--)
        {
            Send(layer);
        }

        for (int position = 0; position < later.Length; position++)
        {
            ulong doubtful = position > 0 && link.Model.Receiver == Receiver.Sic ? FindDoubtful(position) : 0;
            for (int layer = 0; layer < position; layer++)
            {
                Cancel(layer, signal.Noise[position], doubtful);
            }

            for (int layer = 0; layer < position && link.Model.Receiver == Receiver.Linear; layer++)
            {
                Leave(layer);
            }

            Decide(position, decisions[position]);
        }
    }

    /// <summary>The furthest that a value reaches towards any boundary.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats Reach(Complexes value) =>
        TAlphabet.IsListed ? Lanes.Sqrt(value.Power) : Lanes.MaxNative(Lanes.Abs(value.Re), Lanes.Abs(value.Im));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats Raised(Floats noise, Floats rest) =>
        Lanes.CopySign(Lanes.MaxNative(Lanes.Abs(noise), Lanes.Abs(rest) * FaintestNoise), noise);

    /// <summary>A slanted boundary needs the noise's direction kept.</summary>
    [MethodImpl(Compile.Apart)]
    private static Complexes Raised(Complexes noise, Complexes rest) =>
        TAlphabet.IsListed
            ? noise * Lanes.MaxNative(Floats.One, Reach(rest) * (3 * FaintestNoise) / (Reach(noise) + Lanes.Create(Fades.LeastKey)))
            : new(Raised(noise.Re, rest.Re), Raised(noise.Im, rest.Im));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Complexes Perturbation(Complexes rest, Complexes noise, bool raises) =>
        rest + (raises ? Raised(noise, rest) : noise);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Send(int layer)
    {
        var (slicer, step, after, sum) = (signal.Slicers[layer], signal.Steps[layer], later[layer], later[layer - 1]);
        for (nint i = 0; i < Row.Length; i++)
        {
            sum[i] = after[i].Plus(slicer.Points<TAlphabet>(i), step[i]);
        }
    }

    /// <summary>A linear receiver leaves the whole of an earlier layer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Leave(int layer)
    {
        for (nint i = 0; i < Row.Length; i++)
        {
            residual[i] = residual[i].Plus(signal.Slicers[layer].Points<TAlphabet>(i), signal.Steps[layer][i]);
        }
    }

    /// <summary>Takes the layer before a position into the margins. Returns a bit for each vector where the position's noise reaches them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong FindDoubtful(int position)
    {
        // A little under half a step, so that rounding and raised noise cannot carry a signal over a boundary unseen.
        const float SafeShare = 0.5f - (10 * FaintestNoise);
        var (step, after, noise, least) = (signal.Steps[position - 1], later[position - 1], signal.Noise[position], margins);
        ulong doubtful = 0;
        for (nint i = Row.Length - 1; i >= 0; i--)
        {
            var margin = (step[i] * SafeShare) - Reach(after[i]);
            margin = position > 1 ? Lanes.MinNative(margin, least[i]) : margin;
            least[i] = margin;
            doubtful += doubtful + (Lanes.GreaterThanAny(Reach(noise[i]), margin) ? 1u : 0u);
        }

        return doubtful;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Cancel(int layer, ComplexRow noise, ulong vectors)
    {
        var (slicer, step, after, left) = (signal.Slicers[layer], signal.Steps[layer], later[layer], residual);
        bool raises = raisesNoise;
        for (; vectors != 0; vectors &= vectors - 1)
        {
            nint i = (nint)ulong.TrailingZeroCount(vectors);
            slicer.Decide<TAlphabet>(i, Perturbation(after[i] + left[i], noise[i], raises), step[i], out var miss);
            left[i] = left[i].Plus(miss, step[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Decide(int layer, Row decided)
    {
        var (slicer, step, after, left) = (signal.Slicers[layer], signal.Steps[layer], later[layer], residual);
        var noise = signal.Noise[layer];
        bool raises = raisesNoise;
        for (nint i = 0; i < Row.Length; i++)
        {
            decided.SetBits(i, slicer.Decide<TAlphabet>(i, Perturbation(after[i] + left[i], noise[i], raises), step[i], out _));
            left[i] = default;
        }
    }
}
