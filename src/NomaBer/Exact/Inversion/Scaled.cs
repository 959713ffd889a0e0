using System.Numerics;

namespace NomaBer;

/// <summary>Value·exp(Log): a complex number past the range of a double.</summary>
internal readonly record struct Scaled(Complex Value, double Log)
{
    public static Scaled operator *(Scaled left, Scaled right) => new(left.Value * right.Value, left.Log + right.Log);

    public static Scaled operator +(Scaled left, Scaled right) =>
        left.Log >= right.Log ? new(left.Value + right.Over(left.Log), left.Log) : new(left.Over(right.Log) + right.Value, right.Log);

    public static Scaled Exp(Complex exponent) => new(Complex.FromPolarCoordinates(1, exponent.Imaginary), exponent.Real);

    /// <summary>Writes the terms over the largest of their scales, and returns its logarithm.</summary>
    public static double ToCommonScale(ReadOnlySpan<Scaled> terms, Span<Complex> values)
    {
        double log = double.MinValue;
        foreach (var term in terms)
        {
            log = double.MaxNative(log, term.Log);
        }

        for (int index = 0; index < terms.Length; index++)
        {
            values[index] = terms[index].Over(log);
        }

        return log;
    }

    /// <summary>This over exp(log).</summary>
    public Complex Over(double log) => log == Log ? Value : Value.Times(Math.Exp(Log - log));
}
