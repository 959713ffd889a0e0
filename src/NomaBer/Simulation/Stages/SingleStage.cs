using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// The SINR of one position of an uplink, as Wanted / (1 + Unwanted), where each trial has its own set of cancelled users. The combiner
/// is found anew each time. It works against those who are not cancelled, and lets the residual of the others pass, and all distortion.
/// </summary>
internal sealed class SingleStage(ScaledLink link, ChannelRows<float> rows, RowPool pool)
{
    private readonly RankedChannels<float> ranked = new(link, rows, pool);
    private readonly NullingBasis<float>? basis = link.Nulls ? new(link, rows.Dimensions) : null;
    private readonly float residual = (float)link.Model.SicResidual;
    private readonly float distortion = (float)link.Model.Distortion;
    private readonly bool hasDirections = link.Antennas > 1;

    /// <summary>By position: the trials of the current vector in which it is cancelled.</summary>
    public Floats[] Cancelled { get; } = new Floats[link.Users];

    /// <summary>Takes up a new row, once the channels have their positions and amplitudes.</summary>
    public void Gather()
    {
        for (int position = 0; position < Cancelled.Length; position++)
        {
            ranked.Gather(position);
        }
    }

    /// <summary>The trials in which a user has a position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Floats Holds(int user, int position, nint i) =>
        Lanes.Equals(rows.Positions[user].Bits(i), Lanes.Create(position)).AsSingle();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Floats Wanted, Floats Unwanted) Measure(int position, nint i) =>
        basis is null ? ByMaximumRatio(position, i) : ByNulling(basis, position, i);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Floats Energy(int position, nint i) =>
        ranked.Totals[position][i] * (ranked.Amplitudes[position][i] * ranked.Amplitudes[position][i]);

    [MethodImpl(Compile.Apart)]
    private (Floats Wanted, Floats Unwanted) ByMaximumRatio(int position, nint i)
    {
        var unwanted = rows.UnknownNoise[i] + (Energy(position, i) * distortion);
        for (int other = 0; other < Cancelled.Length; other++)
        {
            if (other != position)
            {
                var squaredCosine = hasDirections
                    ? ComplexRow.Project(ranked.Channels[position], ranked.Channels[other], i).Power
                        / ranked.Totals[position][i]
                        / ranked.Totals[other][i]
                    : Floats.One;
                var share = Lanes.ConditionalSelect(Cancelled[other], Lanes.Create(residual + distortion), Lanes.Create(1 + distortion));
                unwanted += Energy(other, i) * squaredCosine * share;
            }
        }

        return (Energy(position, i), unwanted);
    }

    /// <summary>A cancelled user goes into the basis with no amplitude, which leaves the combiner as it would be without that user.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Floats Wanted, Floats Unwanted) ByNulling(NullingBasis<float> basis, int position, nint i)
    {
        int last = Cancelled.Length - 1;
        for (int column = 0; column <= last; column++)
        {
            int other = (position + 1 + column) % Cancelled.Length;
            var amplitude = ranked.Amplitudes[other][i];
            basis.Add(column, ranked.Channels[other], other == position ? amplitude : Lanes.AndNot(amplitude, Cancelled[other]), Floats.One, i);
        }

        var unwanted = distortion > 0 ? OwnDistortion(basis, i) : Floats.Zero;
        for (int other = 0; residual + distortion > 0 && other <= last; other++)
        {
            var share = (Cancelled[other] & Lanes.Create(residual)) + Lanes.Create(distortion);
            unwanted += other == position ? Floats.Zero : Passed(basis, other, i) * share;
        }

        return (basis.Gains[last], unwanted);
    }

    /// <summary>The last column's own distortion, and the unknown noise after its combiner.</summary>
    [MethodImpl(Compile.Apart)]
    private Floats OwnDistortion(NullingBasis<float> basis, nint i)
    {
        int last = Cancelled.Length - 1;
        var noiseShare = Complexes.SumOfPowers(basis.Column(last)[..rows.Dimensions]) / basis.Gains[last];
        return (basis.Gains[last] * distortion) + (rows.UnknownNoise[i] * noiseShare);
    }

    /// <summary>What the last column's combiner passes of a user, over the noise there.</summary>
    [MethodImpl(Compile.Apart)]
    private Floats Passed(NullingBasis<float> basis, int other, nint i)
    {
        int last = Cancelled.Length - 1;
        var combiner = basis.Column(last);
        Complexes response = default;
        for (int antenna = 0; antenna < rows.Dimensions; antenna++)
        {
            response += ranked.Channels[other][antenna][i].TimesConjugate(combiner[antenna]);
        }

        return (response * (ranked.Amplitudes[other][i] / Lanes.Sqrt(basis.Gains[last]))).Power;
    }
}
