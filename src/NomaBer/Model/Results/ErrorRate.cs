namespace NomaBer;

/// <summary>An error rate or a probability of outage, with how sure it is.</summary>
public sealed record ErrorRate
{
    internal ErrorRate(Estimate estimate) => Estimate = estimate;

    /// <summary>The best estimate. Where <see cref="IsUpperBound"/> holds it is 0, and <see cref="High"/> is what is known.</summary>
    public double Value => Estimate.Value;

    /// <summary>The lower end of the confidence interval or of the error bounds; null for an approximation.</summary>
    public double? Low => Estimate.Low;

    /// <summary>The upper end of the confidence interval or of the error bounds; null for an approximation.</summary>
    public double? High => Estimate.High;

    /// <summary>The trials simulated, each with one symbol for every user; null where nothing was simulated.</summary>
    public long? Trials => Estimate.Trials;

    /// <summary>The wrong bits or symbols, or the outages, seen before any weighting; null where nothing was simulated.</summary>
    public long? Errors => Estimate.Errors;

    /// <summary>Why the work stopped.</summary>
    public RateStatus Status => Estimate.Status;

    /// <summary>Whether all that is known is that the rate lies below <see cref="High"/>.</summary>
    public bool IsUpperBound => Estimate.IsUpperBound;

    /// <summary>For an asymptote C·ρ^−D, its D; 0 for a floor. Null for any other method, and where the value follows no such line.</summary>
    public double? DiversityOrder => Estimate.Slope;

    internal Estimate Estimate { get; }

    /// <summary>The rate with its uncertainty: <c>2.470e-04 ±4.8%</c>, <c>&lt; 3.7e-08</c> or <c>≈ 2.555e-04</c>.</summary>
    public override string ToString() => Estimate.ToString();
}
