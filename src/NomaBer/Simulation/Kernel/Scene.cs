namespace NomaBer;

/// <summary>
/// One point as the kernels see it. The noise has variance 1, and symbols lie one unit apart, so that a user's
/// amplitude is √(fade·Strength)·Spacing·PositionAmplitude.
/// </summary>
internal sealed record Scene
{
    // How far above the noise a probe for interference errors is put.
    private const double NoiselessBoost = 1e6;

    private readonly double worstInterference;

    public Scene(Uplink uplink, Noise noise, Metric metric)
    {
        (Uplink, Metric) = (uplink, metric);
        bool byPosition = uplink.Order == DecodingOrder.Dynamic;
        Strengths = [.. uplink.Users.Select((user, n) => user.Gain.Linear * (1 - uplink.CsiError) * (byPosition ? 1 : uplink.Powers[n]) / noise.N0)];
        Spacings = [.. uplink.Users.Select(user => 2 * user.Modulation.HalfSpacing(noise.Unit))];
        PositionAmplitudes = [.. uplink.Powers.Select(power => byPosition ? Math.Sqrt(power) : 1)];
        (LargestPositionPower, Leak) = (byPosition ? uplink.Powers.Max() : 1, uplink.CsiError / (1 - uplink.CsiError));

        // Noise, and a channel error, blur the threshold by about this share of the distance to a boundary.
        double blur = Math.Sqrt((1 + (Leak * PeakSnr)) / (Strengths.Min() * LargestPositionPower)) * 2 / Spacings.Min();
        double widestBlur = blur * Math.Sqrt(LargestPositionPower) / PositionAmplitudes.SkipLast(1).DefaultIfEmpty(1).Min();
        worstInterference = Sorted ? FloorCondition.WorstInterference(uplink, noise.Unit) : 2;
        Margin = Math.Max(Math.Abs(worstInterference - 1), Math.Min(1, blur));
        HasInterferenceErrors = Users > 1 && !IsJoint && worstInterference > Math.Max(0.5, 1 - (10 * widestBlur));
    }

    public Uplink Uplink { get; }

    public Metric Metric { get; }

    public int Users => Strengths.Length;

    public int Antennas => Uplink.Antennas;

    /// <summary>Whether the decoding order changes from trial to trial.</summary>
    public bool Sorted => Uplink.Order != DecodingOrder.Fixed && Users > 1;

    /// <summary>Each user's mean of the quantity that ranks it, over N0.</summary>
    public double[] Strengths { get; }

    /// <summary>Each user's 2d.</summary>
    public double[] Spacings { get; }

    /// <summary>√p of each position; 1 where the powers belong to users, and so are in the strengths.</summary>
    public double[] PositionAmplitudes { get; private init; }

    public double LargestPositionPower { get; }

    /// <summary>The variance of the unknown part of a channel over that of the known part.</summary>
    public double Leak { get; private init; }

    /// <summary>The highest mean received SNR that any user can have.</summary>
    public double PeakSnr => Strengths.Max() * LargestPositionPower;

    /// <summary>Whether interference can cause errors with no fade down to the noise: below the floor threshold, or within the noise of it.</summary>
    public bool HasInterferenceErrors { get; }

    /// <summary>How far the worst interference is from the floor threshold, as a share of it; the noise's blur at least.</summary>
    public double Margin { get; }

    /// <summary>Whether the floor is there with no help from the noise.</summary>
    public bool IsPastThreshold => worstInterference >= 1 + (Margin / 2);

    /// <summary>Whether such errors may need nearly equal gains and aligned phases, which one antenna's proposal can aim at.</summary>
    public bool NeedsTies => HasInterferenceErrors && Sorted && Antennas == 1 && Margin < 0.3 * Users;

    public bool IsJoint => Uplink.Receiver == Receiver.JointMl && Users > 1;

    /// <summary>Roughly what a trial costs, with that of two users as 1.</summary>
    public double Cost => Antennas * (IsJoint ? Users + (Uplink.JointHypotheses / Uplink.Users.Max(user => user.Modulation.Size) / 2) : Users) / 2;

    /// <summary>
    /// A probe with the same tilts and no noise, whose worst interference is past the threshold by the margin, and
    /// then raised by a share.
    /// </summary>
    public Scene WithInterferenceAlone(double raise)
    {
        double factor = Math.Max(1, (1 + Margin) / worstInterference) * (1 + raise);
        return this with
        {
            Leak = 0,
            PositionAmplitudes =
            [
                .. PositionAmplitudes.Select((amplitude, position) => amplitude * NoiselessBoost * Math.Min(1e6, Math.Pow(factor, position))),
            ],
        };
    }
}
