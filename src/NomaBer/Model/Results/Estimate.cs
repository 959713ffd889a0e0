namespace NomaBer;

/// <summary>A value of any metric, with how sure it is. It leaves the library as an <see cref="ErrorRate"/> or a <see cref="DataRate"/>.</summary>
internal sealed record Estimate(double Value, RateStatus Status)
{
    public double? Low { get; init; }

    public double? High { get; init; }

    public long? Trials { get; init; }

    public long? Errors { get; init; }

    /// <summary>On an asymptote: a probability's diversity order, or the bits that a rate gains as the SNR doubles. It is 0 at a limit.</summary>
    public double? Slope { get; init; }

    /// <summary>Whether the number of a user's own draws, and not of the trials, sets the width of the interval.</summary>
    public bool LacksDraws { get; init; }

    /// <summary>For a simulated throughput: the most that it can be, of which its precision is a share.</summary>
    public double? Scale { get; init; }

    /// <summary>What a precision is asked of.</summary>
    public double Uncertainty => Scale is { } scale ? Math.Max(High!.Value - Value, Value - Low!.Value) / scale : RelativeError;

    public bool IsUpperBound => Value == 0 && High is not null;

    /// <summary>The value, or its upper bound where that is all that is known.</summary>
    public double Known => IsUpperBound ? High!.Value : Value;

    /// <summary>The half-width of the interval on its wider side, over the value.</summary>
    public double RelativeError =>
        Value > 0 && Low is { } low && High is { } high
            ? Math.Max(high - Value, Value - low) / Value
            : double.PositiveInfinity;

    private string Percentage =>
        RelativeError < 1e-3
            ? Invariant($"{Math.Max(0.001, Math.Ceiling((RelativeError * 1e5) - 1e-6) / 1e3):0.###}")
            : Invariant($"{RelativeError * 100:0.0}");

    /// <summary>An approximation, held within the range of a probability and of a double.</summary>
    public static Estimate Approximately(double value) => new(Math.Clamp(value, 1e-300, 1), RateStatus.Approximate);

    /// <summary>A mean rate over a share of the time.</summary>
    public Estimate Times(double factor) =>
        this with
        {
            Value = Value * factor,
            Low = Low * factor,
            High = High * factor,
            Slope = Slope * factor,
            Scale = Scale * factor,
        };

    /// <summary>The value with an exponent, and its uncertainty.</summary>
    public override string ToString() =>
        RelativeError switch
        {
            _ when IsUpperBound => Invariant($"< {High:0.0e+00}"),
            _ when High is null => Invariant($"≈ {Value:0.000e+00}"),
            < 1e-3 => Invariant($"{Value:0.0000e+00} ±{Percentage}%"),
            < 0.1 => Invariant($"{Value:0.000e+00} ±{RelativeError * 100:0.0}%"),
            < 0.5 => Invariant($"{Value:0.00e+00} ±{RelativeError * 100:0}%"),
            _ => Invariant($"{Value:0.0e+00} [{Low:0.0e+00}, {High:0.0e+00}]"),
        };

    /// <summary>The same with four decimals, where those hold it.</summary>
    public string InDecimals() =>
        High is null ? Invariant($"≈ {Value:0.0000}")
        : RelativeError < 0.5 && Value >= 0.01 ? Invariant($"{Value:0.0000} ±{Percentage}%")
        : ToString();
}
