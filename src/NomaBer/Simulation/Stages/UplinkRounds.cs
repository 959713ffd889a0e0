using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// Outage under iterative-sic. Each trial has its own set of decoded users, so a stage's combiner is found anew for each try. It works
/// against those who are not decoded, and lets the residual of the others pass.
/// </summary>
internal sealed class UplinkRounds(ScaledLink link, ChannelRows<float> rows, RowPool pool)
{
    private readonly RankedChannels<float> ranked = new(link, rows, pool);
    private readonly NullingBasis<float>? basis = link.Nulls ? new(link, rows.Dimensions) : null;
    private readonly float[] userThresholds = [.. link.Model.Users.Select(user => (float)user.Threshold)];
    private readonly float residual = (float)link.Model.SicResidual;
    private readonly bool hasDirections = link.Antennas > 1;

    // By position, for one vector of trials.
    private readonly Floats[] thresholds = new Floats[link.Users];
    private readonly Floats[] decoded = new Floats[link.Users];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindOutages(Row[] outages)
    {
        for (int position = 0; position < decoded.Length; position++)
        {
            ranked.Gather(position);
        }

        for (nint i = 0; i < Row.Length; i++)
        {
            Start(i);
            while (DecodesAnybody(i)) { }

            for (int user = 0; user < outages.Length; user++)
            {
                var isDecoded = Floats.Zero;
                for (int position = 0; position < decoded.Length; position++)
                {
                    isDecoded |= decoded[position] & Holds(user, position, i);
                }

                outages[user][i] = Lanes.AndNot(Floats.One, isDecoded);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Floats Holds(int user, int position, nint i) =>
        Lanes.Equals(rows.Positions[user].Bits(i), Lanes.Create(position)).AsSingle();

    [MethodImpl(Compile.Apart)]
    private void Start(nint i)
    {
        for (int position = 0; position < decoded.Length; position++)
        {
            decoded[position] = thresholds[position] = Floats.Zero;
            for (int user = 0; user < decoded.Length; user++)
            {
                thresholds[position] |= Lanes.Create(userThresholds[user]) & Holds(user, position, i);
            }
        }
    }

    /// <summary>One round. A trial in which it decodes nobody stays as it is in all later ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool DecodesAnybody(nint i)
    {
        bool gains = false;
        for (int position = 0; position < decoded.Length; position++)
        {
            if (decoded[position].AsInt32() != Ints.AllBitsSet)
            {
                var (wanted, unwanted) = basis is null ? ByMaximumRatio(position, i) : ByNulling(basis, position, i);
                var passes = Lanes.GreaterThanOrEqual(
                    wanted - (unwanted * thresholds[position]),
                    thresholds[position] * Stages.ThresholdSlack
                );
                gains |= Lanes.AndNot(passes, decoded[position]).AsInt32() != Ints.Zero;
                decoded[position] |= passes;
            }
        }

        return gains;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Floats Energy(int position, nint i) =>
        ranked.Totals[position][i] * (ranked.Amplitudes[position][i] * ranked.Amplitudes[position][i]);

    [MethodImpl(Compile.Apart)]
    private (Floats Wanted, Floats Unwanted) ByMaximumRatio(int position, nint i)
    {
        var unwanted = Floats.Zero;
        for (int other = 0; other < decoded.Length; other++)
        {
            if (other != position)
            {
                var squaredCosine = hasDirections
                    ? ComplexRow.Project(ranked.Channels[position], ranked.Channels[other], i).Power
                        / ranked.Totals[position][i]
                        / ranked.Totals[other][i]
                    : Floats.One;
                unwanted +=
                    Energy(other, i)
                    * squaredCosine
                    * Lanes.ConditionalSelect(decoded[other], Lanes.Create(residual), Floats.One);
            }
        }

        return (Energy(position, i), unwanted);
    }

    /// <summary>A decoded user goes into the basis with no amplitude, which leaves the combiner as it would be without that user.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Floats Wanted, Floats Unwanted) ByNulling(NullingBasis<float> basis, int position, nint i)
    {
        int last = decoded.Length - 1;
        for (int column = 0; column <= last; column++)
        {
            int other = (position + 1 + column) % decoded.Length;
            var amplitude = ranked.Amplitudes[other][i];
            basis.Add(
                column,
                ranked.Channels[other],
                other == position ? amplitude : Lanes.AndNot(amplitude, decoded[other]),
                Floats.One,
                i
            );
        }

        var passed = Floats.Zero;
        for (int other = 0; residual > 0 && other <= last; other++)
        {
            passed += other == position ? Floats.Zero : Passed(basis, other, i) & decoded[other];
        }

        return (basis.Gains[last], passed * residual);
    }

    /// <summary>What the last column's combiner passes of a user, over the noise there.</summary>
    [MethodImpl(Compile.Apart)]
    private Floats Passed(NullingBasis<float> basis, int other, nint i)
    {
        int last = decoded.Length - 1;
        var combiner = basis.Column(last);
        Complexes response = default;
        for (int antenna = 0; antenna < rows.Dimensions; antenna++)
        {
            response += ranked.Channels[other][antenna][i].TimesConjugate(combiner[antenna]);
        }

        return (response * (ranked.Amplitudes[other][i] / Lanes.Sqrt(basis.Gains[last]))).Power;
    }
}
