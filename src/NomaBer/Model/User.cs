namespace NomaBer;

/// <summary>One user and its channel.</summary>
/// <param name="Modulation">What it sends, or on the downlink is sent.</param>
/// <param name="Gain">The mean power gain of its channel to each antenna.</param>
public sealed record User(Modulation Modulation, Gain Gain)
{
    /// <summary>What it sends, or on the downlink is sent.</summary>
    public Modulation Modulation
    {
        get => Input as Modulation ?? throw new InvalidOperationException($"{Input} have no modulation");
        init => Input = value;
    }

    /// <summary>The law of its channel; Rayleigh unless set.</summary>
    public Fading Fading { get; init; } = Fading.Rayleigh;

    /// <summary>The rate in bit/s/Hz below which it is in outage, from 1e-6 to 100. <see cref="Metric.Outage"/> and <see cref="PowerRule.Targets"/> need it.</summary>
    public double? TargetRate
    {
        get;
        init => field = value is { } rate ? Limits.CheckRange(rate, 1e-6, Limits.TargetRate, "a target rate in bit/s/Hz") : null;
    }

    /// <summary>The bits of data in each of its packets. <see cref="Metric.Bler"/> and <see cref="Metric.Throughput"/> need it.</summary>
    public int? Payload
    {
        get;
        init => field = value is { } bits ? (int)Limits.CheckRange(bits, 1, Limits.Payload, "a payload in bits") : null;
    }

    /// <summary>Whose channel it gets in its link's <see cref="Link.Pool"/>: 1 for the weakest.</summary>
    public int? Rank
    {
        get;
        init => field = value is { } rank ? (int)Limits.CheckRange(rank, 1, Limits.Pool, "a rank") : null;
    }

    internal ChannelLaw Channel => new(Gain, Fading);

    /// <summary>Its modulation, unless a metric has given it other signals.</summary>
    internal IChannelInput Input { get; init; } = Modulation;

    /// <summary>The SINR that the target needs: 2^R − 1. Whole rates give it exactly.</summary>
    internal double Threshold => TargetRate < 1 ? Elementary.ExpM1(TargetRate.Value * Math.Log(2)) : Math.Pow(2, TargetRate ?? 1) - 1;

    internal User With(ChannelLaw channel) => this with { Gain = channel.Gain, Fading = channel.Fading };

    /// <summary>Whether both describe the same user.</summary>
    public bool Equals(User? other) => WholeValue.AreSame(this, other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Input, Gain);

    /// <inheritdoc/>
    public override string ToString() =>
        Invariant($"User {{ Modulation = {Input}, Gain = {Gain}, Fading = {Fading}, TargetRate = {TargetRate}{Payload:', Payload = '0}{Rank:', Rank = '0} }}");
}
