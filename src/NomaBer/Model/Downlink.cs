namespace NomaBer;

/// <summary>
/// A base station that sends s = Σ √p·x, one layer for each user, all in phase. Each user receives h·s + w through its
/// own channel and with its own noise. The user in position k decides and cancels the layers before k, and then its own.
/// </summary>
public sealed record Downlink : Link
{
    // Joint detection keeps a table of the superposed levels for each way in which the modulations can be ordered.
    private const int MostTabulatedLevels = 1 << 20;

    // Other points are searched in single precision, where the weakest layer must stand clear of PointSums.Tie.
    private const double JointSpreadDb = 60;

    /// <summary>Describes a downlink of 1 to 16 users, with one power coefficient for each.</summary>
    public Downlink(IEnumerable<User> users, Powers powers, DecodingOrder order = DecodingOrder.ReceivedPower)
        : base(users, powers, order) { }

    /// <summary>The downlink with another link's settings.</summary>
    internal Downlink(Link settings)
        : base(settings) { }

    internal override (double Least, double Most) RankingKey(int user)
    {
        var (least, most) = RanksStrictly ? (Users[user].Rank!.Value, Users[user].Rank!.Value) : ChannelRange(user);
        return PowersByPosition ? (-most, -least)
            : PowerRule.HasFactors ? (0, Powers.Sum())
            : (Powers[user], Powers[user]);
    }

    internal override (string Setting, string Message)? FindConflict() =>
        Combiner != Combiner.Mrc
            ? ("combiner", "a downlink's layers reach a user through one channel, so no combiner can separate them; leave it out, or use the uplink")
        : Order == DecodingOrder.Sinr ? ("order", "sinr is an order of the uplink; on the downlink use received-power, dynamic or fixed")
        : base.FindConflict();

    internal override string? FindGap()
    {
        double spreadDb = Decibel.FromLinear(Powers.Max() / Powers.Min());
        if (spreadDb > Limits.PowerSpreadDb + 0.001)
        {
            return Invariant($"a downlink whose powers are {spreadDb:0.#} dB apart; keep them within {Limits.PowerSpreadDb} dB");
        }

        if (IsJoint && HasListedPoints && spreadDb > JointSpreadDb + 0.001)
        {
            return Invariant($"joint-ml of PSK or own points whose powers are {spreadDb:0.#} dB apart; keep them within {JointSpreadDb} dB, or use sic");
        }

        double sums = HasListedPoints || !IsJoint ? JointHypotheses : Superposition.CountLevels(this, Axis.InPhase);
        return IsJoint && LayerOrders.Count(this) * sums > MostTabulatedLevels
            ? "joint-ml on a downlink with so many different modulations under the dynamic order; use sic, or another order"
            : null;
    }
}
