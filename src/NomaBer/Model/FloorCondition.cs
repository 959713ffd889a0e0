using System.Numerics;

namespace NomaBer;

/// <summary>
/// When errors remain without any noise. That depends on the worst interference Σ_{j&gt;k} √p_j·max|x_j| / (√p_k·d_k) that
/// the user in a position k can meet: there is a floor where it exceeds 1. On the downlink the layers add in phase, so
/// each side of a cell counts by itself, and a signal that just reaches a boundary is a floor too. zf and mmse remove
/// all interference while the interferers are fewer than the antennas.
/// </summary>
internal static class FloorCondition
{
    // Lets a threshold that was written out and read back still count as met.
    private const double Slack = 1e-12;

    public static bool HasFloor(Link link, SnrUnit unit) => Floored(link, unit).Contains(true);

    /// <summary>Whether each user has a floor: by its own errors, or under sic by those of a user decoded before it. Under a rule, any may.</summary>
    public static IEnumerable<bool> Floored(Link link, SnrUnit unit)
    {
        if (link.TakesTurns)
        {
            return link.Users.Select(user => link.CsiError > 0 || link.Evm > 0 || user.Fading.CanVanish);
        }

        var ranking = new FixedRanking(link);
        return link.Users.Select((_, user) => HasFloor(ranking.Link, unit, ranking.Ranked(user)));
    }

    /// <summary>Whether the worst interference just reaches a boundary, so that there is no floor but the rate falls slowly.</summary>
    public static bool IsAtThreshold(Link link, SnrUnit unit) =>
        link.Users.Count > 1 && !HasFloor(link, unit) && WorstInterference(link, Amplitudes(link), unit) > 1 - 1e-9;

    /// <summary>The least distance from 1 of any user's worst interference, or of that in any one position.</summary>
    public static double DistanceToThreshold(Link link, SnrUnit unit, bool byPosition)
    {
        var all = Enumerable.Range(0, link.Users.Count);
        var worst = byPosition
            ? all.SelectMany(user => ByPosition(link, Amplitudes(link), unit, user))
            : all.Select(user => WorstFor(link, unit, user));
        return worst.Min(interference => Math.Abs(interference - 1));
    }

    /// <summary>The worst interference over all users and positions, for the given √p of each position.</summary>
    public static double WorstInterference(Link link, double[] amplitudes, SnrUnit unit) =>
        Enumerable.Range(0, link.Users.Count).Max(user => ByPosition(link, amplitudes, unit, user).Max());

    /// <summary>The ratios between neighbouring powers at which every position of the dynamic order is just on its threshold.</summary>
    public static double[] TightestRatiosDb(Link link, SnrUnit unit)
    {
        List<double> amplitudes = [1];
        while (amplitudes.Count < link.Users.Count)
        {
            amplitudes.Insert(0, Enumerable.Range(0, link.Users.Count).Max(user => ByPosition(link, [1, .. amplitudes], unit, user).First()));
        }

        return [.. amplitudes.Zip(amplitudes.Skip(1), (amplitude, next) => 2 * Decibel.FromLinear(amplitude / next))];
    }

    private static bool HasFloor(Link link, SnrUnit unit, int user) =>
        link switch
        {
            { HasKnownFloors: false } => true,
            _ when link.Pool is not null && link.Channels.Any(law => law.Fading.CanVanish) => true,
            _ when link.CsiError > 0 || link.Evm > 0 || link.Users[user].Fading.CanVanish || FollowsParallelChannels(link, user) => true,
            { Users.Count: 1 } or Uplink { Receiver: Receiver.JointMl } => false,
            Uplink => WorstFor(link, unit, user) > 1 + Slack,
            { Receiver: Receiver.JointMl } => link.FindGap() is not null || ErrsWithoutNoise(link, unit, user),

            // Two wrong decisions can undo each other, so where the cells are few enough they have the last word.
            _ => WorstFor(link, unit, user) >= 1 - Slack && (!HasFewCells(link) || ErrsWithoutNoise(link, unit, user)),
        };

    /// <summary>Whether samples of 0 can make two channels parallel, which no combiner separates, and pass an error on to a user.</summary>
    private static bool FollowsParallelChannels(Link link, int user) =>
        link is { Combiner: not Combiner.Mrc, Receiver: Receiver.Sic }
        && link.Users.Count(other => other.Fading.CanVanish) > 1
        && link.Users.Take(link.Order == DecodingOrder.Fixed ? user : link.Users.Count).Any(other => other.Fading.CanVanish);

    private static bool HasFewCells(Link link) =>
        !link.HasListedPoints && Enum.GetValues<Axis>().All(axis => LayerOrders.Count(link) * Superposition.CountLevels(link, axis) <= Limits.SuperposedLevels);

    private static bool ErrsWithoutNoise(Link link, SnrUnit unit, int user)
    {
        var own = link.Users[user].Modulation;
        var amplitudes = link.Powers.Select(Math.Sqrt);
        bool Errs(Modulation[] layers, int layer) =>
            link.HasListedPoints
                ? PointSums.Confuse(layers, amplitudes, unit, layer)
                : own.Axes.Any(axis => new Superposition(layers, amplitudes, unit, axis).CellsOf(link.Receiver, layer).LeastMargin() == 0);
        return new LayerOrders(link).All.Any(layers =>
            layers.Index().Any(layer => (link.PowersByPosition ? layer.Item == own : layer.Index == user) && Errs(layers, layer.Index)));
    }

    /// <summary>Sorting by received power can leave all users equally strong.</summary>
    private static double[] Amplitudes(Link link) =>
        [.. link.Powers.Select(power => link.Order is DecodingOrder.ReceivedPower or DecodingOrder.Sinr ? 1 : Math.Sqrt(power))];

    /// <summary>The worst interference among the decisions that a user's own depends on.</summary>
    private static double WorstFor(Link link, SnrUnit unit, int user)
    {
        double[] amplitudes = Amplitudes(link);
        int rivals = link.Receiver != Receiver.Sic ? 0 : link.Order == DecodingOrder.Fixed ? user : link.Users.Count;
        var earlier = Enumerable.Range(0, rivals).Where(other => other != user);
        var inherited = earlier.SelectMany(other => ByPosition(link, amplitudes, unit, other, mustFollow: user));
        return ByPosition(link, amplitudes, unit, user).Concat(inherited).Max();
    }

    /// <summary>A user's worst interference in each position that it can have.</summary>
    private static IEnumerable<double> ByPosition(Link link, double[] amplitudes, SnrUnit unit, int user, int mustFollow = -1)
    {
        var own = link.Users[user].Modulation;

        // An uplink's interferer can have any phase.
        (Complex? Normal, double Distance)[] exits = link is Downlink ? [.. own.Exits()] : [(null, 1)];
        var others = Enumerable.Range(0, link.Users.Count).Where(other => other != user);
        double Peak(int other, Complex? along) => link.Users[other].Modulation.Peak(unit, along);

        double Reach(Complex? along, IEnumerable<(int User, double Amplitude)> interferers) =>
            WorstReach(link, unit, along, [.. interferers.Select(other => (link.Users[other.User].Modulation, other.Amplitude))]);
        double ChannelRatio(int other) => link is Downlink ? 1 : Math.Sqrt(link.LargestChannelRatio(other, user));
        bool isLinear = link.Receiver == Receiver.Linear;
        double InFixedOrder(Complex? along) =>
            Reach(along, from other in others where isLinear || other > user select (other, amplitudes[other] * ChannelRatio(other)));

        // The largest amplitudes go to the largest peaks. On an uplink, an earlier user can be stronger without limit.
        double InSortedOrder(int position, Complex? along)
        {
            var earlier = amplitudes.Take(isLinear ? position : 0).Select(amplitude => link is Uplink ? double.PositiveInfinity : amplitude);
            double[] rivals = [.. amplitudes.Skip(position + 1).Concat(earlier).OrderDescending()];
            var followers = others.OrderBy(other => other != mustFollow).ThenByDescending(other => Peak(other, along)).Take(rivals.Length);
            return Reach(along, followers.OrderByDescending(other => Peak(other, along)).Zip(rivals));
        }

        return link.Order == DecodingOrder.Fixed
            ? [exits.Max(exit => InFixedOrder(exit.Normal) / exit.Distance) / (amplitudes[user] * own.HalfSpacing(unit))]
            : amplitudes.Select((amplitude, position) =>
                exits.Max(exit => InSortedOrder(position, exit.Normal) / exit.Distance) / (amplitude * own.HalfSpacing(unit)));
    }

    /// <summary>
    /// The most that some interferers can add after the combiner, without noise. Where mmse cannot null them all, it passes
    /// αᴴx/‖α‖², with the shortest α that makes the wanted channel out of theirs. For nearly parallel channels α can be any
    /// vector with α·q ≥ 1, where q holds their root-mean-square amplitudes. The worst lies half-way between q and the vector ρ
    /// of their peaks over those, and gives (q·ρ + ‖q‖·‖ρ‖)/2, which is never less than maximum-ratio combining's q·ρ.
    /// With one user more than antennas, the user with the best SINR has every |α_j| ≥ 1, so BPSK at most reaches a boundary.
    /// </summary>
    private static double WorstReach(Link link, SnrUnit unit, Complex? along, (Modulation Modulation, double Amplitude)[] interferers)
    {
        double inLine = interferers.Sum(other => other.Amplitude * other.Modulation.Peak(unit, along));
        if (link.Combiner == Combiner.Mrc)
        {
            return inLine;
        }

        bool isBestOfBpsk = link is { Order: DecodingOrder.Sinr, Receiver: not Receiver.Linear }
            && link.Users.All(user => user.Modulation == Modulation.Bpsk);
        if (isBestOfBpsk && interferers.Length == link.NullingAntennas)
        {
            return Modulation.Bpsk.HalfSpacing(unit);
        }

        double energy = interferers.Sum(other => Math.Pow(2 * other.Amplitude * other.Modulation.HalfSpacing(unit), 2) * other.Modulation.Energy);
        double crests = interferers.Sum(other => other.Modulation.PeakEnergy / other.Modulation.Energy);
        return interferers.Length < link.NullingAntennas ? 0 : (inLine + Math.Sqrt(energy * crests)) / 2;
    }
}
