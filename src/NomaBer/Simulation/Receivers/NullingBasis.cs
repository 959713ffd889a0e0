using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// The zf or mmse combiners of one vector of trials, by Gram–Schmidt. For mmse each channel a gets one more entry, of its own
/// for each user: ρ = σ over the root mean square of its points (Wübben, Böhnke, Kühn and Kammeyer, VTC 2003). The part v of a
/// column that is orthogonal to the columns before it is then its combiner against those.
/// </summary>
/// <remarks>
/// The channels themselves are orthogonalised, since their Gram matrix would square the condition number, and lose in single
/// precision the nearly singular channels where the errors are. What an interferer x leaves after a combiner is −ρ·x times
/// the combiner's entry for it, so large signals are never subtracted.
/// </remarks>
internal sealed class NullingBasis
{
    // From this received SNR on, one pass leaves a part of the interferers in v that matters beside the noise.
    private const double SecondPassSnr = 1e6;

    // Added to a squared length, so that it can be divided by.
    private const float Tiny = 1e-36f;

    private readonly int antennas;
    private readonly int users;
    private readonly int passes;
    private readonly bool isMmse;

    // The length of a column, with the entries of mmse.
    private readonly int height;
    private readonly Complexes[] columns;
    private readonly Complexes[] responses;
    private readonly Floats[] inverseLengths;

    // The noise on the antennas, and then −ρ·x for each column.
    private readonly Complexes[] disturbance;

    public NullingBasis(ScaledLink link, Signal signal)
    {
        antennas = signal.Dimensions;
        users = link.Users;
        passes = link.PeakSnr * link.Antennas > SecondPassSnr ? 2 : 1;
        isMmse = link.Model.Combiner == Combiner.Mmse;
        height = antennas + (isMmse ? users : 0);
        columns = new Complexes[users * height];
        responses = new Complexes[users * users];
        inverseLengths = new Floats[users];
        disturbance = new Complexes[height];
        Gains = new Floats[users];
        NoiseRatios = new Floats[users];
    }

    /// <summary>vᴴa of each column: the distance between its points after its own combiner.</summary>
    public Floats[] Gains { get; }

    /// <summary>ρ² of each column.</summary>
    public Floats[] NoiseRatios { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetNoise(Signal signal, nint i)
    {
        for (int antenna = 0; antenna < antennas; antenna++)
        {
            disturbance[antenna] = signal.UnitNoise[antenna][i];
        }
    }

    /// <summary>Adds the next column, from 0 on, and finds its combiner against those before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int index, ComplexRow[] channel, Floats amplitude, Slicer slicer, Floats assumedVariance, nint i)
    {
        var column = Column(index);
        for (int antenna = 0; antenna < channel.Length; antenna++)
        {
            column[antenna] = channel[antenna][i] * amplitude;
        }

        column[antennas..].Clear();
        for (int pass = 0; pass < passes; pass++)
        {
            for (int before = 0; before < index; before++)
            {
                var basis = Column(before)[..Filled(before + 1)];
                var response = Complexes.Project(column, basis);
                Complexes.Subtract(column, basis, response * inverseLengths[before]);
                responses[(before * users) + index] = pass == 0 ? response : responses[(before * users) + index] + response;
            }
        }

        Finish(index, slicer, assumedVariance, i);
    }

    [MethodImpl(Compile.Apart)]
    private void Finish(int index, in Slicer slicer, in Floats assumedVariance, nint i)
    {
        var column = Column(index);
        var length = Gains[index] = Complexes.SumOfPowers(column[..Filled(index)]) + Lanes.Create(Tiny);
        NoiseRatios[index] = assumedVariance / slicer.Energy(i);
        if (isMmse)
        {
            var ratio = Lanes.Sqrt(NoiseRatios[index]);
            column[antennas + index] = new(ratio, Floats.Zero);
            disturbance[antennas + index] = slicer.Points<IAlphabet.Any>(i) * -ratio;
            length += NoiseRatios[index];
        }

        inverseLengths[index] = Floats.One / length;
    }

    /// <summary>The noise and the columns before one, after that one's combiner.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complexes Perturbation(int index) => Complexes.Project(disturbance, Column(index)[..Filled(index)]);

    /// <summary>What a column's combiner makes of the channel of one added after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complexes Response(int index, int after) => responses[(index * users) + after];

    /// <summary>Makes each user's column its combiner against all the others, scaled so that it makes 1 of the user's own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SeparateUsers(Signal signal, nint i)
    {
        for (int user = 0; user < users; user++)
        {
            Add(user, signal.Channels[user], signal.Amplitudes[user][i], signal.Slicers[user], signal.AssumedVariances[i], i);
        }

        for (int index = users - 1; index >= 0; index--)
        {
            var column = Column(index);
            for (int after = index + 1; after < users; after++)
            {
                var response = Response(index, after);
                Complexes.Subtract(column, Column(after), new(response.Re, -response.Im));
            }

            foreach (ref var entry in column)
            {
                entry *= inverseLengths[index];
            }
        }
    }

    /// <summary>After <see cref="SeparateUsers"/>: the perturbation of a column, and the distance between its points. That column is used up.</summary>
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
            var others = Complexes.SumOfPowers(column) + Lanes.Create(Tiny);
            gain = others / (others + own);
        }

        return (Complexes.Project(disturbance, column), gain);
    }

    /// <summary>After <see cref="SeparateUsers"/>: the SINR of a column. That column is used up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Floats SeparatedSinr(int index)
    {
        var column = Column(index);
        if (!isMmse)
        {
            return Floats.One / (Complexes.SumOfPowers(column) * NoiseRatios[index]);
        }

        // The gain over 1 less the gain, as in Separate.
        var own = column[antennas + index].Power;
        column[antennas + index] = default;
        return Complexes.SumOfPowers(column) / own;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Complexes> Column(int index) => columns.AsSpan(index * height, height);

    /// <summary>How many entries can be other than 0, once that many columns have theirs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Filled(int count) => isMmse ? antennas + count : antennas;
}
