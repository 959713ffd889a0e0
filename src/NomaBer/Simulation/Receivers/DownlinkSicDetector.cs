using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NomaBer;

/// <summary>Successive cancellation at every receiver of a downlink.</summary>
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Detect(Row[] decisions)
    {
        for (int layer = later.Length - 1; layer > 0; layer--)
        {
            Send(layer);
        }

        for (int position = 0; position < later.Length; position++)
        {
            for (int layer = 0; layer < position && link.Model.Receiver == Receiver.Sic; layer++)
            {
                Cancel(layer, signal.Noise[position]);
            }

            Decide(position, decisions[position]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats Raised(Floats noise, Floats rest) =>
        Vector256.CopySign(Vector256.MaxNative(Vector256.Abs(noise), Vector256.Abs(rest) * FaintestNoise), noise);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Complexes Perturbation(Complexes rest, Complexes noise, bool raises) =>
        rest + (raises ? new(Raised(noise.Re, rest.Re), Raised(noise.Im, rest.Im)) : noise);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Send(int layer)
    {
        var (slicer, step, after, sum) = (signal.Slicers[layer], signal.Steps[layer], later[layer], later[layer - 1]);
        for (nint i = 0; i < Row.Length; i++)
        {
            sum[i] = after[i].Plus(slicer.Points<TAlphabet>(i), step[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Cancel(int layer, ComplexRow noise)
    {
        var (slicer, step, after, left) = (signal.Slicers[layer], signal.Steps[layer], later[layer], residual);
        bool raises = raisesNoise;
        for (nint i = 0; i < Row.Length; i++)
        {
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
