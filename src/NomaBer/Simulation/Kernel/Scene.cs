namespace NomaBer;

/// <summary>
/// One point as the kernels see it. The noise has variance 1, and symbols lie one unit apart, so that a user's
/// amplitude is √(fade·Strength)·Spacing·PositionAmplitude.
/// </summary>
internal sealed class Scene
{
    public Scene(Uplink uplink, Noise noise, Metric metric)
    {
        (Uplink, Metric) = (uplink, metric);
        bool byPosition = uplink.Order == DecodingOrder.Dynamic;
        Strengths = [.. uplink.Users.Select((user, n) => user.Gain.Linear * (1 - uplink.CsiError) * (byPosition ? 1 : uplink.Powers[n]) / noise.N0)];
        Spacings = [.. uplink.Users.Select(user => 2 * user.Modulation.HalfSpacing(noise.Unit))];
        PositionAmplitudes = [.. uplink.Powers.Select(power => byPosition ? Math.Sqrt(power) : 1)];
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
    public double[] PositionAmplitudes { get; }

    /// <summary>The variance of the unknown part of a channel over that of the known part.</summary>
    public double Leak => Uplink.CsiError / (1 - Uplink.CsiError);

    /// <summary>The highest mean received SNR that any user can have.</summary>
    public double PeakSnr => Strengths.Max() * Math.Pow(PositionAmplitudes.Max(), 2);

    public bool IsJoint => Uplink.Receiver == Receiver.JointMl && Users > 1;

    /// <summary>Roughly what a trial costs, with that of two users as 1.</summary>
    public double Cost => Antennas * (IsJoint ? Users + (Uplink.JointHypotheses / Uplink.Users.Max(user => user.Modulation.Size) / 2) : Users) / 2;
}
