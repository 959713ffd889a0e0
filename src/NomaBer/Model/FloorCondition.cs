namespace NomaBer;

/// <summary>
/// When errors remain without any noise. Under a sorted order that depends on the worst interference
/// Σ_{j&gt;k} √p_j·max|x_j| / (√p_k·d_k) that the user in a position k can meet: there is a floor where it exceeds 1.
/// </summary>
internal static class FloorCondition
{
    // Lets a threshold that was written out and read back still count as met.
    private const double Slack = 1e-12;

    public static bool HasFloor(Uplink uplink, SnrUnit unit) =>
        Enumerable.Range(0, uplink.Users.Count).Any(user => HasFloor(uplink, unit, user));

    /// <summary>Whether one user has a floor: by its own errors, or under sic by those of a user decoded before it.</summary>
    public static bool HasFloor(Uplink uplink, SnrUnit unit, int user) =>
        uplink switch
        {
            { CsiError: > 0 } => true,
            { Users.Count: 1 } or { Receiver: Receiver.JointMl } => false,
            { Order: DecodingOrder.Fixed } => uplink.Receiver == Receiver.Sic || user < uplink.Users.Count - 1,
            _ => WorstFor(uplink, unit, user) > 1 + Slack,
        };

    /// <summary>Whether the worst interference just reaches a boundary, so that there is no floor but the rate falls slowly.</summary>
    public static bool IsAtThreshold(Uplink uplink, SnrUnit unit) =>
        uplink is { Users.Count: > 1, Order: not DecodingOrder.Fixed }
        && !HasFloor(uplink, unit)
        && WorstInterference(uplink.Users, Amplitudes(uplink), unit) > 1 - 1e-9;

    /// <summary>The least distance from 1 of any user's worst interference, or of that in any one position.</summary>
    public static double DistanceToThreshold(Uplink uplink, SnrUnit unit, bool byPosition)
    {
        var all = Enumerable.Range(0, uplink.Users.Count);
        var worst = byPosition
            ? all.SelectMany(user => ByPosition(uplink.Users, Amplitudes(uplink), unit, user))
            : all.Select(user => WorstFor(uplink, unit, user));
        return worst.Min(interference => Math.Abs(interference - 1));
    }

    /// <summary>The worst interference over all users and positions, for the given √p of each position.</summary>
    public static double WorstInterference(IReadOnlyList<User> users, double[] amplitudes, SnrUnit unit) =>
        Enumerable.Range(0, users.Count).Max(user => ByPosition(users, amplitudes, unit, user).Max());

    /// <summary>The ratios between neighbouring powers at which every position of the dynamic order is just on its threshold.</summary>
    public static double[] TightestRatiosDb(IReadOnlyList<User> users, SnrUnit unit)
    {
        List<double> amplitudes = [1];
        while (amplitudes.Count < users.Count)
        {
            amplitudes.Insert(0, Enumerable.Range(0, users.Count).Max(user => ByPosition(users, [1, .. amplitudes], unit, user).First()));
        }

        return [.. amplitudes.Zip(amplitudes.Skip(1), (amplitude, next) => 2 * Decibel.FromLinear(amplitude / next))];
    }

    /// <summary>Sorting by received power can leave all users equally strong.</summary>
    private static double[] Amplitudes(Uplink uplink) =>
        [.. uplink.Powers.Select(power => uplink.Order == DecodingOrder.Dynamic ? Math.Sqrt(power) : 1)];

    /// <summary>The worst interference among the decisions that a user's own depends on.</summary>
    private static double WorstFor(Uplink uplink, SnrUnit unit, int user)
    {
        double[] amplitudes = Amplitudes(uplink);
        var earlier = Enumerable.Range(0, uplink.Users.Count).Where(other => other != user && uplink.Receiver == Receiver.Sic);
        var inherited = earlier.SelectMany(other => ByPosition(uplink.Users, amplitudes, unit, other, mustFollow: user));
        return ByPosition(uplink.Users, amplitudes, unit, user).Concat(inherited).Max();
    }

    /// <summary>A user's worst interference in each position: the largest later amplitudes go to the largest peaks.</summary>
    private static IEnumerable<double> ByPosition(
        IReadOnlyList<User> users,
        double[] amplitudes,
        SnrUnit unit,
        int user,
        int mustFollow = -1
    )
    {
        double Peak(int other) => users[other].Modulation.Peak(unit);
        var others = Enumerable.Range(0, users.Count).Where(other => other != user);
        double[] peaks = [.. others.OrderBy(other => other != mustFollow).ThenByDescending(Peak).Select(Peak)];
        for (int position = 0; position < amplitudes.Length; position++)
        {
            double[] later = [.. amplitudes.Skip(position + 1).OrderDescending()];
            double reach = later.Zip(peaks.Take(later.Length).OrderDescending(), (amplitude, peak) => amplitude * peak).Sum();
            yield return reach / (amplitudes[position] * users[user].Modulation.HalfSpacing(unit));
        }
    }
}
