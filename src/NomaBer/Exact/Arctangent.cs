using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>An arctangent without the special cases of the library's. The coefficients are a Chebyshev fit.</summary>
internal static class Arctangent
{
    /// <summary>atan(y/x) for a positive x, to about 2e-16 absolute.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad Of(Quad y, Quad x)
    {
        // Turn by 0, π/4 or π/2, whichever leaves an angle within ±π/8.
        const double TanEighth = 0.41421356237309503;
        var size = Vector256.Abs(y);
        var turned = Vector256.GreaterThan(size, x * TanEighth);
        var near = Vector256.LessThan(size * TanEighth, x);
        var z = ((size & near) - (x & turned)) / ((x & near) + (size & turned));
        var quarter = Vector256.Create(Math.PI / 4);
        var turn = (quarter & turned) + Vector256.AndNot(quarter, near);

        ReadOnlySpan<double> coefficients =
        [
            0.03796525745386593,
            -0.05035102456601552,
            0.05846878297330872,
            -0.06662951813629191,
            0.07692045330902225,
            -0.09090896809064027,
            0.11111110744919658,
            -0.14285714279250245,
            0.19999999999940893,
            -0.3333333333333312,
            1,
        ];
        var square = z * z;
        var series = Vector256.Create(-0.017805397205419446);
        foreach (double coefficient in coefficients)
        {
            series = Vector256.MultiplyAddEstimate(series, square, Vector256.Create(coefficient));
        }

        return Vector256.MultiplyAddEstimate(series, z, turn) ^ (y & Vector256.Create(-0.0));
    }
}
