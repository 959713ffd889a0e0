using System.Numerics;
using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>Finds the positions of the sinr order: at each stage, the user with the least of a cost that falls as its SINR rises.</summary>
internal abstract class SinrRanking<T>(ScaledLink link, ChannelRows<T> rows)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    // For each user, the lanes in which it has no position yet, and those in which it has just been chosen.
    private readonly Vector512<T>[] waiting = new Vector512<T>[link.Users];
    private readonly Vector512<T>[] chosen = new Vector512<T>[link.Users];

    // What each user's cost is multiplied by, so that ties go as listed; null where there can be none.
    private readonly T[]? handicaps = link.CanTie ? [.. link.Strengths.Select((_, user) => T.CreateTruncating(1 + link.Handicap(user)))] : null;

    // Among three or more, costs tie only with one antenna, or where samples of 0 make channels parallel.
    private readonly bool costsTie = link.Antennas == 1 || link.Model.Channels.Any(law => law.Fading.CanVanish);

    // Two users that hear only each other rank as their received energies do. Those show a tie that the costs' rounding hides.
    private readonly int lastPair = link.Model.Receiver != Receiver.Linear || link.Users == 2 ? link.Users - 2 : link.Users;

    public static SinrRanking<T> For(ScaledLink link, ChannelRows<T> rows) => link.Nulls ? new Nulling(link, rows) : new MaximumRatio(link, rows);

    /// <summary>Writes the rows' positions, once their amplitudes are known.</summary>
    /// <param name="costs">If not empty, this gets each position's cost in the last vector.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rank(Span<Vector512<T>> costs = default)
    {
        // A linear receiver cancels nobody, and the last two need no more than one comparison.
        int cancellations = link.Model.Receiver == Receiver.Linear ? 0 : waiting.Length - (costs.IsEmpty ? 2 : 1);
        for (nint i = 0; i < rows.Vectors; i++)
        {
            Load(i);
            Array.Fill(waiting, Vector512<T>.AllBitsSet);
            for (int position = 0; position < waiting.Length; position++)
            {
                var cost = Choose(position, i);
                if (!costs.IsEmpty)
                {
                    costs[position] = cost;
                }

                if (position < cancellations)
                {
                    Cancel(chosen);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected Vector512<T> ReceivedEnergy(int user, nint i) =>
        rows.Amplitudes[user][i] * rows.Amplitudes[user][i] * rows.Energies[user] * rows.Totals[user][i];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static bool HasLanes(Vector512<T> mask) => mask.As<T, int>() != Ints.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool Waits(int user) => HasLanes(waiting[user]);

    protected abstract void Load(nint i);

    protected abstract Vector512<T> Cost(int user);

    /// <summary>Removes one user of each lane from the interference.</summary>
    protected abstract void Cancel(Vector512<T>[] lanesByUser);

    [MethodImpl(Compile.Apart)]
    private Vector512<T> CostWithTies(int user, int position, nint i) =>
        position >= lastPair ? -ReceivedEnergy(user, i) / handicaps![user] : Cost(user) * (costsTie ? handicaps![user] : T.One);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector512<T> Choose(int position, nint i)
    {
        // The first user that waits is taken whatever its cost, so that every lane has exactly one.
        var least = Vector512<T>.Zero;
        var best = Ints.Zero;
        var found = Vector512<T>.Zero;
        for (int user = 0; user < waiting.Length; user++)
        {
            var cost = !Waits(user) ? least : handicaps is null ? Cost(user) : CostWithTies(user, position, i);
            var better = waiting[user] & (Lanes.LessThan(cost, least) | ~found);
            least = Lanes.ConditionalSelect(better, cost, least);
            best = Lanes.ConditionalSelect(better.As<T, int>(), Lanes.Create(user), best);
            found |= better;
        }

        for (int user = 0; user < waiting.Length; user++)
        {
            var here = Lanes.Equals(best, Lanes.Create(user));
            chosen[user] = here.As<int, T>() & waiting[user];
            waiting[user] = Lanes.AndNot(waiting[user], chosen[user]);
            rows.Positions[user].SetBits(i, Lanes.ConditionalSelect(here, Lanes.Create(position), rows.Positions[user].Bits(i)));
        }

        return least;
    }

    /// <summary>
    /// For the combiner w against all others, ρ²·‖w‖² is 1/SINR under zf, and 1/(1 + SINR) under mmse. Once a user is
    /// cancelled, each other combiner loses its part along that user's.
    /// </summary>
    private sealed class Nulling(ScaledLink link, ChannelRows<T> rows) : SinrRanking<T>(link, rows)
    {
        private readonly ChannelRows<T> rows = rows;
        private readonly NullingBasis<T> basis = new(link, rows.Dimensions);
        private readonly Complexes<T>[] cancelled = new Complexes<T>[link.Antennas + link.Users];

        protected override void Load(nint i) => basis.SeparateUsers(rows, i);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override Vector512<T> Cost(int user) => Complexes<T>.SumOfPowers(basis.Column(user)) * basis.NoiseRatios[user];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override void Cancel(Vector512<T>[] lanesByUser)
        {
            var pivot = cancelled.AsSpan(0, basis.Column(0).Length);
            for (int user = 0; user < lanesByUser.Length; user++)
            {
                var column = HasLanes(lanesByUser[user]) ? basis.Column(user) : [];
                for (int entry = 0; entry < column.Length; entry++)
                {
                    pivot[entry] = Complexes<T>.Select(lanesByUser[user], column[entry], pivot[entry]);
                }
            }

            var inverse = Vector512<T>.One / Complexes<T>.SumOfPowers(pivot);
            for (int user = 0; user < lanesByUser.Length; user++)
            {
                if (Waits(user))
                {
                    Complexes<T>.Subtract(basis.Column(user), pivot, Complexes<T>.Project(basis.Column(user), pivot) * inverse);
                }
            }
        }
    }

    /// <summary>1/SINR is the noise and the others' received energies, each times its squared cosine, over the user's own.</summary>
    private sealed class MaximumRatio(ScaledLink link, ChannelRows<T> rows) : SinrRanking<T>(link, rows)
    {
        private readonly ChannelRows<T> rows = rows;
        private readonly Vector512<T>[] energies = new Vector512<T>[link.Users];

        // What each user's combiner passes of each other that is not yet cancelled.
        private readonly Vector512<T>[][] passed = [.. link.Strengths.Select(_ => new Vector512<T>[link.Users])];
        private Vector512<T> noise;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override void Load(nint i)
        {
            noise = rows.AssumedVariances[i];
            for (int user = 0; user < energies.Length; user++)
            {
                energies[user] = ReceivedEnergy(user, i);
                for (int other = 0; other < user; other++)
                {
                    var overlap = ComplexRow<T>.Project(rows.Channels[user], rows.Channels[other], i).Power;
                    var squaredCosine = overlap / rows.Totals[user][i] / rows.Totals[other][i];
                    passed[user][other] = squaredCosine * energies[other];
                    passed[other][user] = squaredCosine * energies[user];
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override Vector512<T> Cost(int user)
        {
            var sum = noise;
            foreach (var part in passed[user])
            {
                sum += part;
            }

            return sum / energies[user];
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override void Cancel(Vector512<T>[] lanesByUser)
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
