namespace NomaBer.Studies;

/// <summary>A measured point with its interval, or an upper bound.</summary>
internal readonly record struct Mark(double X, double Y, double? Low = null, double? High = null, bool IsUpperBound = false)
{
    public static Mark Of(double x, Estimate rate) =>
        rate.IsUpperBound ? new(x, rate.High!.Value, IsUpperBound: true) : new(x, rate.Value, rate.Low, rate.High);
}
