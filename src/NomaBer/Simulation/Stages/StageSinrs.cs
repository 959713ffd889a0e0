using System.Numerics;
using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>The SINR of each of an uplink's users at its own stage, for Gaussian signals, as Wanted / (1 + Unwanted).</summary>
internal abstract class StageSinrs<T>(ScaledLink link, RowPool pool)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>By user: its energy after its combiner, over the noise there.</summary>
    public Row<T>[] Wanted { get; } = pool.Take<T>(link.Users);

    /// <summary>By user: the same for the interference that the combiner does not allow for.</summary>
    public Row<T>[] Unwanted { get; } = pool.Take<T>(link.Users);

    public static StageSinrs<T> For(ScaledLink link, ChannelRows<T> rows, RowPool pool) =>
        !link.Nulls ? new MaximumRatio(link, rows, pool)
        : link.Model.Receiver == Receiver.Linear ? new Separating(link, rows, pool)
        : new Cancelling(link, rows, pool);

    /// <summary>Fills the rows, once the channels have their positions and amplitudes.</summary>
    public abstract void Measure();

    /// <summary>Each other user's energy passes times the squared cosine between the two channels.</summary>
    private sealed class MaximumRatio(ScaledLink link, ChannelRows<T> rows, RowPool pool) : StageSinrs<T>(link, pool)
    {
        private readonly bool hasDirections = link.Antennas > 1;
        private readonly T earlierShare = T.CreateTruncating(link.Model.EarlierShare);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Measure()
        {
            for (int user = 0; user < Wanted.Length; user++)
            {
                var amplitude = rows.Amplitudes[user];
                for (nint i = 0; i < rows.Vectors; i++)
                {
                    Wanted[user][i] = rows.Totals[user][i] * (amplitude[i] * amplitude[i]) * rows.Energies[user];
                    Unwanted[user][i] = Vector512<T>.Zero;
                }

                for (int other = 0; other < user; other++)
                {
                    Exchange(user, other);
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Exchange(int user, int other)
        {
            var residual = Lanes.Create(earlierShare);
            for (nint i = 0; i < rows.Vectors; i++)
            {
                var squaredCosine = hasDirections
                    ? ComplexRow<T>.Project(rows.Channels[user], rows.Channels[other], i).Power / rows.Totals[user][i] / rows.Totals[other][i]
                    : Vector512<T>.One;
                var isFirst = Lanes.LessThan(rows.Positions[user].Bits(i), rows.Positions[other].Bits(i)).As<int, T>();
                Unwanted[user][i] += Wanted[other][i] * squaredCosine * Lanes.ConditionalSelect(isFirst, Vector512<T>.One, residual);
                Unwanted[other][i] += Wanted[user][i] * squaredCosine * Lanes.ConditionalSelect(isFirst, residual, Vector512<T>.One);
            }
        }
    }

    /// <summary>zf or mmse against all other users.</summary>
    private sealed class Separating(ScaledLink link, ChannelRows<T> rows, RowPool pool) : StageSinrs<T>(link, pool)
    {
        private readonly NullingBasis<T> basis = new(link, rows.Dimensions);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Measure()
        {
            for (nint i = 0; i < rows.Vectors; i++)
            {
                basis.SeparateUsers(rows, i);
                for (int user = 0; user < Wanted.Length; user++)
                {
                    Wanted[user][i] = basis.SeparatedSinr(user);
                }
            }
        }
    }

    /// <summary>zf or mmse against the later users. The columns go in from the last position to the first.</summary>
    private sealed class Cancelling(ScaledLink link, ChannelRows<T> rows, RowPool pool) : StageSinrs<T>(link, pool)
    {
        private readonly RankedChannels<T> ranked = new(link, rows, pool);
        private readonly NullingBasis<T> basis = new(link, rows.Dimensions);
        private readonly T residual = T.CreateTruncating(link.Model.SicResidual);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Measure()
        {
            int last = Wanted.Length - 1;
            for (int position = 0; position <= last; position++)
            {
                ranked.Gather(position);
            }

            for (nint i = 0; i < rows.Vectors; i++)
            {
                var noiseRatio = rows.AssumedVariances[i] / rows.Energies[0];
                for (int position = last; position >= 0; position--)
                {
                    basis.Add(last - position, ranked.Channels[position], ranked.Amplitudes[position][i], noiseRatio, i);
                }

                for (int position = 0; position <= last; position++)
                {
                    Scatter(position, last - position, i);
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Scatter(int position, int column, nint i)
        {
            var toUnitNoise = Vector512<T>.One / Lanes.Sqrt(basis.Gains[column] * basis.NoiseRatios[column]);
            var passed = Vector512<T>.Zero;
            for (int earlier = column + 1; residual > T.Zero && earlier < Wanted.Length; earlier++)
            {
                passed += (basis.Response(column, earlier) * toUnitNoise).Power;
            }

            var wanted = basis.Gains[column] / basis.NoiseRatios[column];
            for (int user = 0; user < Wanted.Length; user++)
            {
                var here = Lanes.Equals(rows.Positions[user].Bits(i), Lanes.Create(position)).As<int, T>();
                Wanted[user][i] = Lanes.ConditionalSelect(here, wanted, Wanted[user][i]);
                Unwanted[user][i] = Lanes.ConditionalSelect(here, passed * residual, Unwanted[user][i]);
            }
        }
    }
}
