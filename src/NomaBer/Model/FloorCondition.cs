namespace NomaBer;

/// <summary>When errors remain without any noise.</summary>
internal static class FloorCondition
{
    // Lets a threshold that was written out and read back still count as met.
    private const double Slack = 1e-12;

    public static bool HasFloor(Uplink uplink, SnrUnit unit) =>
        uplink switch
        {
            { CsiError: > 0 } => true,
            { Users.Count: 1 } or { Receiver: Receiver.JointMl } => false,
            { Order: DecodingOrder.Fixed } => true,
            _ => WorstInterference(uplink, unit) > 1 + Slack,
        };

    /// <summary>Whether the worst interference just reaches a boundary. There is then no floor, but the rate falls only as N0^(3/4).</summary>
    public static bool IsAtThreshold(Uplink uplink, SnrUnit unit) =>
        uplink is { Users.Count: > 1, Order: not DecodingOrder.Fixed } && !HasFloor(uplink, unit) && WorstInterference(uplink, unit) > 1 - 1e-9;

    /// <summary>For an order that sorts. Sorting by received power can leave all users equally strong.</summary>
    public static double WorstInterference(Uplink uplink, SnrUnit unit) =>
        WorstInterference(uplink.Users, [.. uplink.Powers.Select(power => uplink.Order == DecodingOrder.Dynamic ? Math.Sqrt(power) : 1)], unit);

    /// <summary>
    /// The largest Σ_{j&gt;k} √p_j·max|x_j| / (√p_k·d_k) over the positions k and the assignments of users to positions;
    /// there is a floor where it exceeds 1. The worst assignment gives the largest later amplitudes to the largest peaks.
    /// </summary>
    public static double WorstInterference(IReadOnlyList<User> users, double[] amplitudes, SnrUnit unit) =>
        users
            .Index()
            .Max(user =>
            {
                double[] peaks = [.. users.Where((_, other) => other != user.Index).Select(other => other.Modulation.Peak(unit)).OrderDescending()];
                return amplitudes
                    .Index()
                    .Max(position =>
                        amplitudes.Skip(position.Index + 1).OrderDescending().Zip(peaks, (amplitude, peak) => amplitude * peak).Sum()
                        / (position.Item * user.Item.Modulation.HalfSpacing(unit))
                    );
            });
}
