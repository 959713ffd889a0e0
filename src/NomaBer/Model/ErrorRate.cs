namespace NomaBer;

/// <summary>An error rate or a probability of outage, with how sure it is.</summary>
public sealed record ErrorRate
{
    internal ErrorRate(double value, RateStatus status) => (Value, Status) = (value, status);

    /// <summary>The best estimate. Where <see cref="IsUpperBound"/> holds it is 0, and <see cref="High"/> is what is known.</summary>
    public double Value { get; }

    /// <summary>The lower end of the confidence interval or of the error bounds; null for an approximation.</summary>
    public double? Low { get; internal init; }

    /// <summary>The upper end of the confidence interval or of the error bounds; null for an approximation.</summary>
    public double? High { get; internal init; }

    /// <summary>The trials simulated, each with one symbol for every user; null where nothing was simulated.</summary>
    public long? Trials { get; internal init; }

    /// <summary>The wrong bits or symbols, or the outages, seen before any weighting; null where nothing was simulated.</summary>
    public long? Errors { get; internal init; }

    /// <summary>Why the work stopped.</summary>
    public RateStatus Status { get; internal init; }

    /// <summary>Whether all that is known is that the rate lies below <see cref="High"/>.</summary>
    public bool IsUpperBound => Value == 0 && High is not null;

    /// <summary>Whether this holds the numbers of a <see cref="DataRate"/>, which is the only form in which they leave the library.</summary>
    internal bool IsDataRate { get; init; }

    /// <summary>The half-width of the interval on its wider side, over the value.</summary>
    internal double RelativeError =>
        Value > 0 && Low is { } low && High is { } high ? Math.Max(high - Value, Value - low) / Value : double.PositiveInfinity;

    private string Percentage =>
        RelativeError < 1e-3
            ? Invariant($"{Math.Max(0.001, Math.Ceiling((RelativeError * 1e5) - 1e-6) / 1e3):0.###}")
            : Invariant($"{RelativeError * 100:0.0}");

    /// <summary>The rate with its uncertainty: <c>2.470e-04 ±4.8%</c>, <c>&lt; 3.7e-08</c> or <c>≈ 2.555e-04</c>.</summary>
    public override string ToString()
    {
        if (IsUpperBound)
        {
            return Invariant($"< {High:0.0e+00}");
        }

        return RelativeError switch
        {
            _ when High is null => Invariant($"≈ {Value:0.000e+00}"),
            < 0.5 when IsDataRate && Value >= 0.01 => Invariant($"{Value:0.0000} ±{Percentage}%"),
            < 1e-3 => Invariant($"{Value:0.0000e+00} ±{Percentage}%"),
            < 0.1 => Invariant($"{Value:0.000e+00} ±{RelativeError * 100:0.0}%"),
            < 0.5 => Invariant($"{Value:0.00e+00} ±{RelativeError * 100:0}%"),
            _ => Invariant($"{Value:0.0e+00} [{Low:0.0e+00}, {High:0.0e+00}]"),
        };
    }

    /// <summary>Itself, for a caller who expects a probability.</summary>
    internal ErrorRate AsProbability() =>
        IsDataRate ? throw new InvalidOperationException("a mean rate is not a probability; read the property that gives a DataRate") : this;

    /// <summary>Itself, for a caller who expects a mean rate; null for a probability.</summary>
    internal DataRate? AsDataRate() => IsDataRate ? new(this) : null;

    /// <summary>An approximation, held within the range of a probability and of a double.</summary>
    internal static ErrorRate Approximately(double value) => new(Math.Clamp(value, 1e-300, 1), RateStatus.Approximate);
}
