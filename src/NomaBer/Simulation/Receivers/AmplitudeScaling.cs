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
    private readonly float distortion = (float)link.Model.Distortion;
    private readonly bool isListed = link.Model.HasListedPoints;

    // The variance of the noise and the channel errors together, given the symbols and on average.
    private readonly Row variance = pool.Take();
    private readonly Row mean = pool.Take();

    // Each power over their sum.
    private readonly SmallTable positionShares = new(link.Model.Powers.Select(power => power / link.Model.Powers.Sum()));

    /// <summary>The cell's part of the trials, where the rows' channels come from one.</summary>
    public Drop? Drop { get; set; }

    /// <summary>What is sent beside the symbols, and so passes through the channel errors too.</summary>
    public Distortion? Distortion { get; init; }

    /// <summary>Under a rule, by user: the power that it sends, over the sum of the link's powers.</summary>
    public Row[]? Powers { get; } = link.Model.PowerRule.IsFixed ? null : pool.Take(link.Users);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply()
    {
        Drop?.Seat(rows.Positions);
        for (int user = 0; user < rows.Amplitudes.Length; user++)
        {
            var amplitude = rows.Amplitudes[user];
            positionAmplitudes.LookUp(rows.Positions[user], amplitude);
            float scale = (float)(Math.Sqrt(link.Strengths[user]) * link.Spacings[user]);
            for (nint i = 0; i < Row.Length; i++)
            {
                amplitude[i] *= scale;
            }

            if (Drop is not null)
            {
                Place(user, Drop);
            }
        }

        if (leak > 0)
        {
            AddChannelErrors();
        }
    }

    [MethodImpl(Compile.Apart)]
    private void Place(int user, Drop drop)
    {
        var (amplitude, gains, factors) = (rows.Amplitudes[user], drop.Gains[user], drop.Factors[user]);
        for (nint i = 0; i < Row.Length; i++)
        {
            amplitude[i] *= Lanes.Sqrt((gains[i] * factors[i]) + Lanes.Create(Drop.LeastFactor));
        }

        if (Powers is null)
        {
            return;
        }

        if (link.Model.PowersByPosition)
        {
            positionShares.LookUp(rows.Positions[user], Powers[user]);
        }
        else
        {
            positionShares.Fill(user, Powers[user]);
        }

        RowMath.Multiply(Powers[user], factors, Powers[user]);
    }

    /// <summary>The variance of a user's channel error over the square of its amplitude. It follows the mean gain, and not the fade.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Floats Leak(int user, nint i) => Drop?.HoldsTheFades == true ? Lanes.Create(leak) / Drop.Gains[user][i] : Lanes.Create(leak);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddChannelErrors()
    {
        var actual =
            symbols is null ? MeanVariance()
            : isListed ? VarianceGiven<IAlphabet.Listed>(symbols)
            : VarianceGiven<IAlphabet.Any>(symbols);
        var unknown = rows.UnknownNoise;
        for (nint i = 0; symbols is null && distortion > 0 && i < Row.Length; i++)
        {
            unknown[i] = (Floats.One - (Floats.One / actual[i])) * distortion;
        }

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
    private Row VarianceGiven<TAlphabet>(Slicer[] slicers)
        where TAlphabet : struct, IAlphabet
    {
        var sum = variance.Fill(1);
        for (int user = 0; user < slicers.Length; user++)
        {
            var (amplitude, slicer) = (rows.Amplitudes[user], slicers[user]);
            for (nint i = 0; i < Row.Length; i++)
            {
                var sent = slicer.Points<TAlphabet>(i) + (Distortion?.Added[user][i] ?? default);
                sum[i] += amplitude[i] * Leak(user, i) * amplitude[i] * sent.Power;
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
                sum[i] += amplitude[i] * Leak(user, i) * amplitude[i] * energy;
            }
        }

        return sum;
    }
}
