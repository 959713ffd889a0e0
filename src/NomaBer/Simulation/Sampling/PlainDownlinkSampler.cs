using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// Completes the trials that a downlink's sieve has kept, or those of a link that it cannot sift, from the true laws. After combining, a receiver's channel matters only through
/// its power, so no phases are drawn for it.
/// </summary>
internal sealed class PlainDownlinkSampler<TAlphabet> : Sampler
    where TAlphabet : struct, IAlphabet
{
    private readonly ScaledLink link;
    private readonly DownlinkSignal signal;
    private readonly Row[] keys;
    private readonly Row[] noisePowers;
    private readonly RankedLayers? layers;
    private readonly SmallTable leaks;
    private readonly Row leak;
    private readonly ComplexRow sent;

    // The base station's distortion, and its variance.
    private readonly ComplexRow distortion;
    private readonly Row variance;

    public PlainDownlinkSampler(ScaledLink link, Sieve? sieve, DownlinkSignal signal, RowPool pool)
    {
        this.link = link;
        this.signal = signal;
        layers = sieve is null ? new(link, pool) : null;
        keys = sieve?.Keys ?? layers!.Keys;
        noisePowers = sieve?.Noise ?? layers!.Noise;
        leaks = new(link.Strengths.Select(strength => strength * link.Leak));
        leak = pool.Take();
        sent = pool.TakeComplex();
        distortion = pool.TakeComplex();
        variance = pool.Take();
    }

    /// <inheritdoc cref="ITrials.Powers"/>
    public Row[]? Powers => layers?.Shares;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Draw(ref RandomStream stream)
    {
        layers?.Draw(ref stream);
        for (int position = 0; position < link.Users; position++)
        {
            keys[position].CopyTo(signal.Users[position]);
        }

        signal.AssignLayers();
        for (int layer = 0; layer < link.Users; layer++)
        {
            stream.Fill(signal.Slicers[layer].Words);
            layers?.Steps[layer].CopyTo(signal.Steps[layer]);
        }

        if (link.Model.Evm > 0)
        {
            Distortion.Draw(ref stream, DistortionVariance(), distortion);
        }

        for (int layer = 0; link.Leak > 0 && layer < link.Users; layer++)
        {
            Send(layer);
        }

        for (int position = 0; position < link.Users; position++)
        {
            if (link.Leak > 0)
            {
                AddChannelError(position);
            }

            DivideByChannel(position);
            for (nint i = 0; link.Model.Evm > 0 && i < Row.Length; i++)
            {
                signal.Noise[position][i] += distortion[i];
            }
        }
    }

    [MethodImpl(Compile.Apart)]
    private Row DistortionVariance()
    {
        var (sum, share) = (variance.Fill(0), (float)link.Model.Distortion);
        for (int layer = 0; layer < link.Users; layer++)
        {
            var (slicer, step) = (signal.Slicers[layer], signal.Steps[layer]);
            for (nint i = 0; i < Row.Length; i++)
            {
                sum[i] += step[i] * step[i] * slicer.Energy(i) * share;
            }
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Send(int layer)
    {
        var (slicer, step, sum) = (signal.Slicers[layer], signal.Steps[layer], sent);
        for (nint i = 0; i < Row.Length; i++)
        {
            sum[i] = (layer == 0 ? distortion[i] : sum[i]).Plus(slicer.Points<TAlphabet>(i), step[i]);
        }
    }

    /// <summary>Given the signal s, the channel error e·s is more Gaussian noise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddChannelError(int position)
    {
        var noisePower = noisePowers[position];
        leaks.LookUp(signal.Users[position], leak);
        if (layers is not null)
        {
            RowMath.Multiply(leak, layers.Means[position], leak);
        }

        for (nint i = 0; i < Row.Length; i++)
        {
            noisePower[i] *= (leak[i] * sent[i].Power) + Floats.One;
        }
    }

    /// <summary>The noise takes its phase from the upper bits of the symbol's word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DivideByChannel(int position)
    {
        var (words, key, noise, power) = (signal.Slicers[position].Words, signal.Users[position], signal.Noise[position], noisePowers[position]);
        var loudest = Lanes.Create(DownlinkSignal.LoudestNoise);
        for (nint i = 0; i < Row.Length; i++)
        {
            noise[i] = VectorMath.Phasor(words.Bits(i)) * Lanes.MinNative(Lanes.Sqrt(power[i] / key[i]), loudest);
        }
    }
}
