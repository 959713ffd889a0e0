namespace NomaBer;

/// <summary>
/// An uplink at one noise level, in the units that the simulations and the bounds work in. The noise has variance 1,
/// and the points of a constellation lie one unit apart. A user's norm is r = √(Strength·Σ|h|²/g), the sorted orders
/// rank the users by it, and its points arrive r·Step apart.
/// </summary>
internal sealed class ScaledLink
{
    private readonly SnrUnit unit;
    private readonly double largestPositionPower;

    public ScaledLink(Uplink uplink, Noise noise, Metric metric)
    {
        Uplink = uplink;
        Metric = metric;
        unit = noise.Unit;
        bool powersByPosition = uplink.Order == DecodingOrder.Dynamic;
        double Strength(User user, int index) =>
            user.Gain.Linear * (1 - uplink.CsiError) * (powersByPosition ? 1 : uplink.Powers[index]) / noise.N0;
        Strengths = [.. uplink.Users.Select(Strength)];
        Spacings = [.. uplink.Users.Select(user => 2 * user.Modulation.HalfSpacing(unit))];
        PositionAmplitudes = [.. uplink.Powers.Select(power => powersByPosition ? Math.Sqrt(power) : 1)];
        largestPositionPower = powersByPosition ? uplink.Powers.Max() : 1;
        Leak = uplink.CsiError / (1 - uplink.CsiError);
    }

    public Uplink Uplink { get; }

    public Metric Metric { get; }

    public int Users => Strengths.Length;

    public int Antennas => Uplink.Antennas;

    /// <summary>Whether the decoding order changes from trial to trial.</summary>
    public bool Sorted => Uplink.Order != DecodingOrder.Fixed && Users > 1;

    /// <summary>Each user's mean of the quantity that ranks it, for one antenna and over N0.</summary>
    public double[] Strengths { get; }

    /// <summary>Each user's 2d.</summary>
    public double[] Spacings { get; }

    /// <summary>√p of each position; 1 where the powers belong to users, and so are in the strengths.</summary>
    public double[] PositionAmplitudes { get; }

    /// <summary>The variance of the unknown part of a channel over that of the known part.</summary>
    public double Leak { get; }

    /// <summary>The highest mean received SNR that any user can have.</summary>
    public double PeakSnr => Strengths.Max() * largestPositionPower;

    public bool IsJoint => Uplink.IsJoint;

    /// <summary>Roughly what a plain trial costs, with that of two users as 1. It sets the blocks that checkpoints store.</summary>
    public double Cost =>
        Antennas * (IsJoint ? Users + (Uplink.JointHypotheses / Uplink.Users.Max(user => user.Modulation.Size) / 2) : Users) / 2;

    /// <summary>The distance between a user's received points, for a norm of 1.</summary>
    public double Step(int user, int position) => Spacings[user] * PositionAmplitudes[position];

    /// <summary>What a user's channel error adds to the noise's variance, for each unit of its point's |x|².</summary>
    public double LeakedVariance(int user, int position) => Leak * Strengths[user] * Step(user, position) * Step(user, position);

    /// <summary>
    /// How near any rate asked for comes to the threshold of its floor, as a share of the distance to a decision
    /// boundary. Noise and channel errors blur the threshold, so it is never less than their share.
    /// </summary>
    public double ThresholdMargin(bool byPosition)
    {
        if (!Sorted || IsJoint)
        {
            return 1;
        }

        double blur = Math.Sqrt((1 + (Leak * PeakSnr)) / (Strengths.Min() * largestPositionPower)) * 2 / Spacings.Min();
        return Math.Max(blur, FloorCondition.DistanceToThreshold(Uplink, unit, byPosition));
    }
}
