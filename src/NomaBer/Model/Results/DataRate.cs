namespace NomaBer;

/// <summary>A mean rate in bit/s/Hz, with how sure it is.</summary>
public sealed record DataRate
{
    private readonly Estimate estimate;

    internal DataRate(Estimate estimate) => this.estimate = estimate;

    /// <summary>The best estimate.</summary>
    public double BitsPerSecondPerHertz => estimate.Value;

    /// <summary>The lower end of the confidence interval or of the error bounds; 0 for an asymptote, which has none.</summary>
    public double Low => estimate.Low ?? 0;

    /// <summary>The upper end; infinite for an asymptote.</summary>
    public double High => estimate.High ?? double.PositiveInfinity;

    /// <summary>The channels drawn; null where nothing was simulated.</summary>
    public long? Trials => estimate.Trials;

    /// <summary>Why the work stopped.</summary>
    public RateStatus Status => estimate.Status;

    /// <summary>For an asymptote, the bit/s/Hz that it gains as the SNR doubles; 0 for a ceiling. Null for any other method.</summary>
    public double? MultiplexingGain => estimate.Slope;

    /// <summary>The rate with its uncertainty and its unit: <c>4.0350 ±0.009% bit/s/Hz</c>.</summary>
    public override string ToString() => $"{estimate.InDecimals()} bit/s/Hz";
}
