using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NomaBer;

/// <summary>A row of an uplink's trials as a sampler leaves it for a detector: channels, symbols, noise and the decoding order.</summary>
internal sealed class Signal(ScaledLink link, RowPool pool)
{
    private readonly SmallTable positionAmplitudes = new(link.PositionAmplitudes);
    private readonly Row variances = pool.Take();

    /// <summary>h over its root mean square, by user and antenna.</summary>
    public ComplexRow[][] Channels { get; } = [.. link.Strengths.Select(_ => pool.TakeComplex(link.Antennas))];

    /// <summary>Each user's Σ|h|² over the antennas, in the same unit.</summary>
    public Row[] Totals { get; } = pool.Take(link.Users);

    /// <summary>Noise of variance 1, by antenna.</summary>
    public ComplexRow[] UnitNoise { get; } = pool.TakeComplex(link.Antennas);

    /// <summary>Each user's decoding position.</summary>
    public Row[] Positions { get; } = pool.Take(link.Users);

    /// <summary>Each user's symbols.</summary>
    public Slicer[] Slicers { get; } = new Alphabets(link).CreateSlicers(pool);

    /// <summary>What multiplies each user's channel and points, with the noise and the channel errors together as the unit.</summary>
    public Row[] Amplitudes { get; } = pool.Take(link.Users);

    /// <summary>The variance of the noise that the receiver assumes, in the same unit. It knows the channel errors only on average.</summary>
    public Row AssumedVariances { get; } = pool.Take().Fill(1);

    /// <summary>The symbols that a joint detector chose, by user.</summary>
    public Row[] Decisions { get; } = pool.Take(link.Users);

    /// <summary>Writes one trial of a user: its symbol, and its channel, which is the given vector times a factor.</summary>
    public void Write(int trial, int user, int position, int symbol, ReadOnlySpan<Complex> channel, Complex factor)
    {
        double total = 0;
        for (int antenna = 0; antenna < channel.Length; antenna++)
        {
            var value = channel[antenna] * factor;
            Channels[user][antenna].Set(trial, value);
            total += value.Power();
        }

        Totals[user].Values[trial] = (float)total;
        Positions[user].Integers[trial] = position;
        Slicers[user].Words.Integers[trial] = symbol;
    }

    /// <summary>Finds the amplitudes. Given the symbols, the channel errors are more Gaussian noise, independent between antennas.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scale()
    {
        var variance = variances.Fill(1);
        float leak = (float)link.Leak;
        for (int user = 0; user < Amplitudes.Length; user++)
        {
            var (amplitude, slicer) = (Amplitudes[user], Slicers[user]);
            positionAmplitudes.LookUp(Positions[user], amplitude);
            float scale = (float)(Math.Sqrt(link.Strengths[user]) * link.Spacings[user]);
            for (nint i = 0; i < Row.Length; i++)
            {
                amplitude[i] *= scale;
                variance[i] += amplitude[i] * leak * amplitude[i] * slicer.Points<IAlphabet.Any>(i).Power;
            }
        }

        if (leak > 0 && (link.Nulls || link.Model.Order == DecodingOrder.Sinr))
        {
            Assume(leak);
        }

        foreach (var amplitude in leak > 0 ? Amplitudes : [])
        {
            for (nint i = 0; i < Row.Length; i++)
            {
                amplitude[i] /= Vector256.Sqrt(variance[i]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Assume(float leak)
    {
        var assumed = AssumedVariances;
        for (nint i = 0; i < Row.Length; i++)
        {
            var mean = Floats.One;
            for (int user = 0; user < Amplitudes.Length; user++)
            {
                mean += Amplitudes[user][i] * leak * Amplitudes[user][i] * Slicers[user].Energy(i);
            }

            assumed[i] = mean / variances[i];
        }
    }
}
