namespace NomaBer;

/// <summary>A number with a bound on its absolute error.</summary>
internal readonly record struct Estimate(double Value, double Error = 0)
{
    public static Estimate operator +(Estimate left, Estimate right) => new(left.Value + right.Value, left.Error + right.Error);

    public static Estimate operator *(Estimate estimate, double factor) => new(estimate.Value * factor, estimate.Error * Math.Abs(factor));
}
