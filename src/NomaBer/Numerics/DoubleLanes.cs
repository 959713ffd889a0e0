using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// What aimed trials need of a vector of doubles, which holds a trial in each lane. The library's own functions fuse products with sums,
/// and so round differently on different CPUs.
/// </summary>
internal static class DoubleLanes
{
    /// <summary>The trials in one vector.</summary>
    public const int Count = 8;

    // ln 2 in two parts, of which the first has few enough bits that its multiples are exact.
    private const double Ln2High = 0.6931471803691238;
    private const double Ln2Low = 1.9082149292705877e-10;

    // Adding 1.5·2⁵² leaves a whole number in the lowest bits.
    private const double Rounder = 6755399441055744;

    private const double LeastNormal = 2.2250738585072014e-308;

    private static ReadOnlySpan<double> InverseFactorials =>
        [1, 1, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880, 1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800];

    private static ReadOnlySpan<double> InverseOdds => [1, 1.0 / 3, 1.0 / 5, 1.0 / 7, 1.0 / 9, 1.0 / 11, 1.0 / 13, 1.0 / 15, 1.0 / 17, 1.0 / 19];

    /// <summary>One trial's value, to read or to write.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref double At(this ref Doubles values, int lane) => ref Unsafe.Add(ref Unsafe.As<Doubles, double>(ref values), lane & (Count - 1));

    /// <summary>eˣ; 0 below −708, and e⁷⁰⁹ above 709.</summary>
    [MethodImpl(Compile.Apart)]
    public static Doubles Exp(Doubles x)
    {
        var held = Lanes.ConditionalSelect(Lanes.GreaterThan(x, Lanes.Create(709.0)), Lanes.Create(709.0), x);
        var rounded = (held * (1 / (Ln2High + Ln2Low))) + Lanes.Create(Rounder);
        var whole = rounded - Lanes.Create(Rounder);
        var scale = ((rounded.AsUInt64() << 52) + Doubles.One.AsUInt64()).AsDouble();
        return Lanes.AndNot(Polynomial(InverseFactorials, held - (whole * Ln2High) - (whole * Ln2Low)) * scale, Lanes.LessThan(x, Lanes.Create(-708.0)));
    }

    /// <summary>ln x, by the series of 2·artanh. What is too small to be normal counts as 0.</summary>
    [MethodImpl(Compile.Apart)]
    public static Doubles Log(Doubles x)
    {
        // x = 2ᵉ·m, with m from √½ to √2.
        var biased = (x.AsUInt64() + (Doubles.One.AsUInt64() - Lanes.Create(0.7071067811865476).AsUInt64())) >> 52;
        var m = (x.AsUInt64() - (biased << 52) + Doubles.One.AsUInt64()).AsDouble();
        var exponent = (biased | Lanes.Create(Rounder).AsUInt64()).AsDouble() - Lanes.Create(Rounder + 1023);
        var ratio = (m - Doubles.One) / (m + Doubles.One);
        var log = (exponent * (Ln2High + Ln2Low)) + (Polynomial(InverseOdds, ratio * ratio) * (ratio + ratio));
        log = Lanes.ConditionalSelect(Lanes.LessThan(x, Lanes.Create(double.PositiveInfinity)), log, x);
        return Lanes.ConditionalSelect(Lanes.LessThan(x, Lanes.Create(LeastNormal)), Lanes.Create(double.NegativeInfinity), log);
    }

    /// <summary>A value where a mask is set, and else another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles Where(this Doubles value, Doubles mask, Doubles otherwise) => Lanes.ConditionalSelect(mask, value, otherwise);

    /// <summary>The lanes that hold a whole number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles Is(this Doubles values, int number) => Lanes.Equals(values, Lanes.Create((double)number));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Any(this Doubles mask) => mask.AsInt32() != Ints.Zero;

    /// <summary>The even and the odd terms are summed side by side, since each step waits for the one before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Doubles Polynomial(ReadOnlySpan<double> coefficients, Doubles x)
    {
        var (square, even, odd) = (x * x, Lanes.Create(coefficients[^2]), Lanes.Create(coefficients[^1]));
        for (int power = coefficients.Length - 4; power >= 0; power -= 2)
        {
            even = (even * square) + Lanes.Create(coefficients[power]);
            odd = (odd * square) + Lanes.Create(coefficients[power + 1]);
        }

        return even + (odd * x);
    }
}
