using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>The SINR of each of an uplink's users at its own stage, as Wanted / (1 + Unwanted).</summary>
internal abstract class StageSinrs(ScaledLink link, RowPool pool)
{
    /// <summary>By user: its energy after its combiner, over the noise there.</summary>
    public Row[] Wanted { get; } = pool.Take(link.Users);

    /// <summary>By user: the same for the interference that the combiner does not allow for.</summary>
    public Row[] Unwanted { get; } = pool.Take(link.Users);

    public static StageSinrs For(ScaledLink link, Signal signal, RowPool pool) =>
        !link.Nulls ? new MaximumRatio(link, signal, pool)
        : link.Model.Receiver == Receiver.Linear ? new Separating(link, signal, pool)
        : new Cancelling(link, signal, pool);

    /// <summary>Fills the rows, once the signal has its positions and amplitudes.</summary>
    public abstract void Measure();

    /// <summary>Each other user's energy passes times the squared cosine between the two channels.</summary>
    private sealed class MaximumRatio(ScaledLink link, Signal signal, RowPool pool) : StageSinrs(link, pool)
    {
        private readonly bool hasDirections = link.Antennas > 1;
        private readonly float earlierShare = (float)link.Model.EarlierShare;
        private readonly float pointEnergy = (float)Modulation.Bpsk.GridEnergy;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Measure()
        {
            for (int user = 0; user < Wanted.Length; user++)
            {
                var amplitude = signal.Amplitudes[user];
                for (nint i = 0; i < Row.Length; i++)
                {
                    Wanted[user][i] = signal.Totals[user][i] * (amplitude[i] * amplitude[i]) * pointEnergy;
                    Unwanted[user][i] = Floats.Zero;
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
            for (nint i = 0; i < Row.Length; i++)
            {
                var squaredCosine = hasDirections
                    ? ComplexRow.Project(signal.Channels[user], signal.Channels[other], i).Power / signal.Totals[user][i] / signal.Totals[other][i]
                    : Floats.One;
                var isFirst = Lanes.LessThan(signal.Positions[user].Bits(i), signal.Positions[other].Bits(i)).AsSingle();
                Unwanted[user][i] += Wanted[other][i] * squaredCosine * Lanes.ConditionalSelect(isFirst, Floats.One, residual);
                Unwanted[other][i] += Wanted[user][i] * squaredCosine * Lanes.ConditionalSelect(isFirst, residual, Floats.One);
            }
        }
    }

    /// <summary>zf or mmse against all other users.</summary>
    private sealed class Separating(ScaledLink link, Signal signal, RowPool pool) : StageSinrs(link, pool)
    {
        private readonly NullingBasis basis = new(link, signal);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Measure()
        {
            for (nint i = 0; i < Row.Length; i++)
            {
                basis.SeparateUsers(signal, i);
                for (int user = 0; user < Wanted.Length; user++)
                {
                    Wanted[user][i] = basis.SeparatedSinr(user);
                }
            }
        }
    }

    /// <summary>zf or mmse against the later users. The columns go in from the last position to the first.</summary>
    private sealed class Cancelling(ScaledLink link, Signal signal, RowPool pool) : StageSinrs(link, pool)
    {
        private readonly RankedSignal ranked = new(link, signal, pool);
        private readonly NullingBasis basis = new(link, signal);
        private readonly float residual = (float)link.Model.SicResidual;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Measure()
        {
            int last = Wanted.Length - 1;
            for (int position = 0; position <= last; position++)
            {
                ranked.Gather(position);
            }

            for (nint i = 0; i < Row.Length; i++)
            {
                for (int position = last; position >= 0; position--)
                {
                    basis.Add(last - position, ranked.Channels[position], ranked.Amplitudes[position][i], ranked.Slicers[position], signal.AssumedVariances[i], i);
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
            var toUnitNoise = Floats.One / Lanes.Sqrt(basis.Gains[column] * basis.NoiseRatios[column]);
            var passed = Floats.Zero;
            for (int earlier = column + 1; residual > 0 && earlier < Wanted.Length; earlier++)
            {
                passed += (basis.Response(column, earlier) * toUnitNoise).Power;
            }

            var wanted = basis.Gains[column] / basis.NoiseRatios[column];
            for (int user = 0; user < Wanted.Length; user++)
            {
                var here = Lanes.Equals(signal.Positions[user].Bits(i), Lanes.Create(position)).AsSingle();
                Wanted[user][i] = Lanes.ConditionalSelect(here, wanted, Wanted[user][i]);
                Unwanted[user][i] = Lanes.ConditionalSelect(here, passed * residual, Unwanted[user][i]);
            }
        }
    }
}
