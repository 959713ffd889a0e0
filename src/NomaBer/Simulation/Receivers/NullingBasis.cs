using System.Numerics;
using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// The zf or mmse combiners of one vector of trials, by Gram–Schmidt. For mmse each channel a gets one more entry, of its own
/// for each user: ρ = σ over the root mean square of its points (Wübben, Böhnke, Kühn and Kammeyer, VTC 2003). The part v of a
/// column that is orthogonal to the columns before it is then its combiner against those.
/// </summary>
/// <remarks>
/// The channels themselves are orthogonalised, since their Gram matrix would square the condition number, and lose in single
/// precision the nearly singular channels where the errors are.
/// </remarks>
internal class NullingBasis<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    // From this received SNR on, one pass leaves a part of the interferers in v that matters beside the noise.
    private const double SecondPassSnr = 1e6;

    private readonly int antennas;
    private readonly int users;
    private readonly int passes;
    private readonly bool isMmse;

    // The length of a column, with the entries of mmse.
    private readonly int height;
    private readonly Complexes<T>[] columns;
    private readonly Complexes<T>[] responses;
    private readonly Vector512<T>[] inverseLengths;

    public NullingBasis(ScaledLink link, int dimensions)
    {
        antennas = dimensions;
        users = link.Users;
        passes = link.PeakSnr * link.Antennas > SecondPassSnr ? 2 : 1;
        isMmse = link.Model.Combiner == Combiner.Mmse;
        height = antennas + (isMmse ? users : 0);
        columns = new Complexes<T>[users * height];
        responses = new Complexes<T>[users * users];
        inverseLengths = new Vector512<T>[users];
        Gains = new Vector512<T>[users];
        NoiseRatios = new Vector512<T>[users];
        OwnEntries = new Vector512<T>[users];
    }

    /// <summary>vᴴa of each column: the distance between its points after its own combiner.</summary>
    public Vector512<T>[] Gains { get; }

    /// <summary>ρ² of each column.</summary>
    public Vector512<T>[] NoiseRatios { get; }

    /// <summary>ρ of each column, under mmse.</summary>
    protected Vector512<T>[] OwnEntries { get; }

    /// <summary>Added to a squared length, so that it can be divided by.</summary>
    protected static Vector512<T> Tiny => Lanes.Create(T.CreateTruncating(1e-36));

    /// <summary>Adds the next column, from 0 on, and finds its combiner against those before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int index, ComplexRow<T>[] channel, Vector512<T> amplitude, Vector512<T> noiseRatio, nint i)
    {
        var column = Column(index);
        for (int antenna = 0; antenna < channel.Length; antenna++)
        {
            column[antenna] = channel[antenna][i] * amplitude;
        }

        Add(index, noiseRatio);
    }

    /// <summary>The same for a column whose channel has been written into it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int index, Vector512<T> noiseRatio)
    {
        var column = Column(index);
        column[antennas..].Clear();
        for (int pass = 0; pass < passes; pass++)
        {
            for (int before = 0; before < index; before++)
            {
                var basis = Column(before)[..Filled(before + 1)];
                var response = Complexes<T>.Project(column, basis);
                Complexes<T>.Subtract(column, basis, response * inverseLengths[before]);
                responses[(before * users) + index] = pass == 0 ? response : responses[(before * users) + index] + response;
            }
        }

        NoiseRatios[index] = noiseRatio;
        Finish(index);
    }

    [MethodImpl(Compile.Apart)]
    private void Finish(int index)
    {
        var column = Column(index);
        var length = Gains[index] = Complexes<T>.SumOfPowers(column[..Filled(index)]) + Tiny;
        if (isMmse)
        {
            OwnEntries[index] = Lanes.Sqrt(NoiseRatios[index]);
            column[antennas + index] = new(OwnEntries[index], Vector512<T>.Zero);
            length += NoiseRatios[index];
        }

        inverseLengths[index] = Vector512<T>.One / length;
    }

    /// <summary>What a column's combiner makes of the channel of one added after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complexes<T> Response(int index, int after) => responses[(index * users) + after];

    /// <summary>Makes each user's column its combiner against all the others, scaled so that it makes 1 of the user's own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SeparateUsers(ChannelRows<T> rows, nint i)
    {
        for (int user = 0; user < users; user++)
        {
            Add(user, rows.Channels[user], rows.Amplitudes[user][i], rows.AssumedVariances[i] / rows.Energies[user], i);
        }

        for (int index = users - 1; index >= 0; index--)
        {
            var column = Column(index);
            for (int after = index + 1; after < users; after++)
            {
                var response = Response(index, after);
                Complexes<T>.Subtract(column, Column(after), new(response.Re, -response.Im));
            }

            foreach (ref var entry in column)
            {
                entry *= inverseLengths[index];
            }
        }
    }

    /// <summary>After <see cref="SeparateUsers"/>: the SINR of a column. That column is used up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<T> SeparatedSinr(int index)
    {
        var column = Column(index);
        if (!isMmse)
        {
            return Vector512<T>.One / (Complexes<T>.SumOfPowers(column) * NoiseRatios[index]);
        }

        // The own entry is the bias, and the gain is the other entries' share of the length. The SINR is the gain over 1 less the gain.
        var own = column[antennas + index].Power;
        column[antennas + index] = default;
        return Complexes<T>.SumOfPowers(column) / own;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Complexes<T>> Column(int index) => columns.AsSpan(index * height, height);

    /// <summary>How many entries can be other than 0, once that many columns have theirs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected int Filled(int count) => isMmse ? antennas + count : antennas;
}
