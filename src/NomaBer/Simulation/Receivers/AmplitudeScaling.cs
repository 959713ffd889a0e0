using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// Finds the amplitudes of a row's users. Given the symbols, the channel errors are more Gaussian noise, independent between
/// antennas. Gaussian signals have no symbols, and their channel errors have the mean variance.
/// </summary>
internal sealed class AmplitudeScaling(ScaledLink link, ChannelRows<float> rows, Slicer[]? symbols, RowPool pool)
{
    private readonly SmallTable positionAmplitudes = new(link.PositionAmplitudes);
    private readonly float leak = (float)link.Leak;

    // The variance of the noise and the channel errors together, given the symbols and on average.
    private readonly Row variance = pool.Take();
    private readonly Row mean = pool.Take();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply()
    {
        for (int user = 0; user < rows.Amplitudes.Length; user++)
        {
            var amplitude = rows.Amplitudes[user];
            positionAmplitudes.LookUp(rows.Positions[user], amplitude);
            float scale = (float)(Math.Sqrt(link.Strengths[user]) * link.Spacings[user]);
            for (nint i = 0; i < Row.Length; i++)
            {
                amplitude[i] *= scale;
            }
        }

        if (leak > 0)
        {
            AddChannelErrors();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddChannelErrors()
    {
        var actual = symbols is null ? MeanVariance() : VarianceGiven(symbols);
        if (symbols is not null && (link.Nulls || link.Model.Order == DecodingOrder.Sinr))
        {
            var (assumed, average) = (rows.AssumedVariances, MeanVariance());
            for (nint i = 0; i < Row.Length; i++)
            {
                assumed[i] = average[i] / actual[i];
            }
        }

        foreach (var amplitude in rows.Amplitudes)
        {
            for (nint i = 0; i < Row.Length; i++)
            {
                amplitude[i] /= Lanes.Sqrt(actual[i]);
            }
        }
    }

    [MethodImpl(Compile.Apart)]
    private Row VarianceGiven(Slicer[] slicers)
    {
        var sum = variance.Fill(1);
        for (int user = 0; user < slicers.Length; user++)
        {
            var (amplitude, slicer) = (rows.Amplitudes[user], slicers[user]);
            for (nint i = 0; i < Row.Length; i++)
            {
                sum[i] += amplitude[i] * leak * amplitude[i] * slicer.Points<IAlphabet.Any>(i).Power;
            }
        }

        return sum;
    }

    [MethodImpl(Compile.Apart)]
    private Row MeanVariance()
    {
        var sum = mean.Fill(1);
        for (int user = 0; user < rows.Amplitudes.Length; user++)
        {
            var (amplitude, energy) = (rows.Amplitudes[user], rows.Energies[user]);
            for (nint i = 0; i < Row.Length; i++)
            {
                sum[i] += amplitude[i] * leak * amplitude[i] * energy;
            }
        }

        return sum;
    }
}
