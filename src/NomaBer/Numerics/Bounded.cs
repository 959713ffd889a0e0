namespace NomaBer;

/// <summary>A number with a bound on its absolute error.</summary>
internal readonly record struct Bounded(double Value, double Error = 0)
{
    public static Bounded operator +(Bounded left, Bounded right) => new(left.Value + right.Value, left.Error + right.Error);

    public static Bounded operator *(Bounded estimate, double factor) => new(estimate.Value * factor, estimate.Error * Math.Abs(factor));
}
