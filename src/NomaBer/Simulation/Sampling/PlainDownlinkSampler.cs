using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NomaBer;

/// <summary>
/// Draws every part of a downlink's trial from its true law. After combining, a receiver's channel matters only through
/// its power, so no phases are drawn for it.
/// </summary>
internal sealed class PlainDownlinkSampler<TAlphabet> : Sampler
    where TAlphabet : struct, IAlphabet
{
    private readonly ScaledLink link;
    private readonly DownlinkSignal signal;
    private readonly Fades fades;
    private readonly SortingNetwork weakestFirst;
    private readonly SmallTable leaks;
    private readonly Row noisePower;
    private readonly Row leak;
    private readonly ComplexRow sent;

    public PlainDownlinkSampler(ScaledLink link, DownlinkSignal signal, RowPool pool)
    {
        this.link = link;
        this.signal = signal;
        fades = new Fades(link, pool.Take(link.Users), signal.Users, pool);
        weakestFirst = new(link.Sorted ? [.. signal.Users.Reverse()] : []);
        leaks = new(link.Strengths.Select(strength => strength * link.Leak));
        noisePower = pool.Take();
        leak = pool.Take();
        sent = pool.TakeComplex();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Draw(ref RandomStream stream)
    {
        fades.Draw(ref stream);
        weakestFirst.Sort();
        signal.AssignLayers();
        for (int layer = 0; layer < link.Users; layer++)
        {
            stream.Fill(signal.Slicers[layer].Words);
        }

        for (int layer = 0; link.Leak > 0 && layer < link.Users; layer++)
        {
            Send(layer);
        }

        for (int position = 0; position < link.Users; position++)
        {
            Exponential.FillFineInTail(ref stream, noisePower);
            if (link.Leak > 0)
            {
                AddChannelError(position);
            }

            DivideByChannel(position);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Send(int layer)
    {
        var (slicer, step, sum) = (signal.Slicers[layer], signal.Steps[layer], sent);
        for (nint i = 0; i < Row.Length; i++)
        {
            sum[i] = (layer == 0 ? default : sum[i]).Plus(slicer.Points<TAlphabet>(i), step[i]);
        }
    }

    /// <summary>Given the signal s, the channel error e·s is more Gaussian noise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddChannelError(int position)
    {
        leaks.LookUp(signal.Users[position], leak);
        for (nint i = 0; i < Row.Length; i++)
        {
            noisePower[i] *= Vector256.MultiplyAddEstimate(leak[i], sent[i].Power, Floats.One);
        }
    }

    /// <summary>The noise takes its phase from the upper bits of the symbol's word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DivideByChannel(int position)
    {
        var (words, key, noise, power) = (signal.Slicers[position].Words, signal.Users[position], signal.Noise[position], noisePower);
        var loudest = Vector256.Create(DownlinkSignal.LoudestNoise);
        for (nint i = 0; i < Row.Length; i++)
        {
            noise[i] = VectorMath.Phasor(words.Bits(i)) * Vector256.MinNative(Vector256.Sqrt(power[i] / key[i]), loudest);
        }
    }
}
