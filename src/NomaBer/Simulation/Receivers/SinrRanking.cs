using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>Finds the positions of the sinr order: at each stage, the user with the least of a cost that falls as its SINR rises.</summary>
internal abstract class SinrRanking(ScaledLink link, Signal signal)
{
    // For each user, the lanes in which it has no position yet, and those in which it has just been chosen.
    private readonly Floats[] waiting = new Floats[link.Users];
    private readonly Floats[] chosen = new Floats[link.Users];

    public static SinrRanking For(ScaledLink link, Signal signal) => link.Nulls ? new Nulling(link, signal) : new MaximumRatio(link, signal);

    /// <summary>Writes the signal's positions, once its amplitudes are known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rank()
    {
        for (nint i = 0; i < Row.Length; i++)
        {
            Load(i);
            Array.Fill(waiting, Floats.AllBitsSet);
            for (int position = 0; position < waiting.Length; position++)
            {
                Choose(position, i);

                // A linear receiver cancels nobody, and the last two need no more than one comparison.
                if (link.Model.Receiver != Receiver.Linear && position < waiting.Length - 2)
                {
                    Cancel(chosen);
                }
            }
        }
    }

    protected abstract void Load(nint i);

    protected abstract Floats Cost(int user);

    /// <summary>Removes one user of each lane from the interference.</summary>
    protected abstract void Cancel(Floats[] lanesByUser);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Choose(int position, nint i)
    {
        // The first user that waits is taken whatever its cost, so that every lane has exactly one.
        var least = Floats.Zero;
        var best = Ints.Zero;
        var found = Floats.Zero;
        for (int user = 0; user < waiting.Length; user++)
        {
            var cost = Cost(user);
            var better = waiting[user] & (Lanes.LessThan(cost, least) | ~found);
            least = Lanes.ConditionalSelect(better, cost, least);
            best = Lanes.ConditionalSelect(better.AsInt32(), Lanes.Create(user), best);
            found |= better;
        }

        for (int user = 0; user < waiting.Length; user++)
        {
            var here = Lanes.Equals(best, Lanes.Create(user));
            chosen[user] = here.AsSingle();
            waiting[user] = Lanes.AndNot(waiting[user], chosen[user]);
            signal.Positions[user].SetBits(i, Lanes.ConditionalSelect(here, Lanes.Create(position), signal.Positions[user].Bits(i)));
        }
    }

    /// <summary>
    /// For the combiner w against all others, ρ²·‖w‖² is 1/SINR under zf, and 1/(1 + SINR) under mmse. Once a user is
    /// cancelled, each other combiner loses its part along that user's.
    /// </summary>
    private sealed class Nulling(ScaledLink link, Signal signal) : SinrRanking(link, signal)
    {
        private readonly Signal signal = signal;
        private readonly NullingBasis basis = new(link, signal);
        private readonly Complexes[] cancelled = new Complexes[link.Antennas + link.Users];

        protected override void Load(nint i) => basis.SeparateUsers(signal, i);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override Floats Cost(int user) => Complexes.SumOfPowers(basis.Column(user)) * basis.NoiseRatios[user];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override void Cancel(Floats[] lanesByUser)
        {
            var pivot = cancelled.AsSpan(0, basis.Column(0).Length);
            for (int user = 0; user < lanesByUser.Length; user++)
            {
                var column = basis.Column(user);
                for (int entry = 0; entry < pivot.Length; entry++)
                {
                    pivot[entry] = Complexes.Select(lanesByUser[user], column[entry], pivot[entry]);
                }
            }

            var inverse = Floats.One / Complexes.SumOfPowers(pivot);
            for (int user = 0; user < lanesByUser.Length; user++)
            {
                Complexes.Subtract(basis.Column(user), pivot, Complexes.Project(basis.Column(user), pivot) * inverse);
            }
        }
    }

    /// <summary>1/SINR is the noise and the others' received energies, each times its squared cosine, over the user's own.</summary>
    private sealed class MaximumRatio(ScaledLink link, Signal signal) : SinrRanking(link, signal)
    {
        private readonly Signal signal = signal;
        private readonly Floats[] energies = new Floats[link.Users];

        // What each user's combiner passes of each other that is not yet cancelled.
        private readonly Floats[][] passed = [.. link.Strengths.Select(_ => new Floats[link.Users])];
        private Floats noise;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override void Load(nint i)
        {
            noise = signal.AssumedVariances[i];
            for (int user = 0; user < energies.Length; user++)
            {
                energies[user] = signal.Amplitudes[user][i] * signal.Amplitudes[user][i] * signal.Slicers[user].Energy(i) * signal.Totals[user][i];
                for (int other = 0; other < user; other++)
                {
                    var overlap = ComplexRow.Project(signal.Channels[user], signal.Channels[other], i).Power;
                    var squaredCosine = overlap / signal.Totals[user][i] / signal.Totals[other][i];
                    passed[user][other] = squaredCosine * energies[other];
                    passed[other][user] = squaredCosine * energies[user];
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override Floats Cost(int user)
        {
            var sum = noise;
            foreach (var part in passed[user])
            {
                sum += part;
            }

            return sum / energies[user];
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override void Cancel(Floats[] lanesByUser)
        {
            foreach (var parts in passed)
            {
                for (int other = 0; other < parts.Length; other++)
                {
                    parts[other] = Lanes.AndNot(parts[other], lanesByUser[other]);
                }
            }
        }
    }
}
