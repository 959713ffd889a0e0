using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// Elementary functions without the special cases of the library's, which makes them several times faster.
/// The coefficients are Chebyshev fits over the stated ranges.
/// </summary>
internal static class VectorMath
{
    private const float Ln2 = 0.69314718f;
    private const int TwoThirdsBits = 0x3F2AAAAB;
    private const int OneBits = 0x3F800000;
    private const int ExponentMask = unchecked((int)0xFF800000);

    /// <summary>−ln x for a positive normal x, to 3e-7 relative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats MinusLog(Floats x) => MinusLog(Split(x));

    /// <summary>ln(1 + x), which keeps the relative precision of a small x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats LogP1(Floats x) => -MinusLog(SplitOneMinus(-x));

    /// <summary>The first half of a logarithm: x = 2ᵉ·(1 + f) with |f| ≤ 1/3.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Ints Exponent, Floats Fraction) Split(Floats x)
    {
        var exponent = Exponent(x);
        return (exponent, (x.AsInt32() - exponent).AsSingle() - Floats.One);
    }

    /// <summary>Splits 1 − u, keeping the relative precision of a small u, which the subtraction would round away.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Ints Exponent, Floats Fraction) SplitOneMinus(Floats u)
    {
        var exponent = Exponent(Floats.One - u);
        var scale = (Lanes.Create(OneBits) - exponent).AsSingle();
        return (exponent, (scale - Floats.One) - (u * scale));
    }

    /// <summary>The second half of a logarithm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats MinusLog((Ints Exponent, Floats Fraction) split)
    {
        Floats f = split.Fraction,
            square = f * f;
        var low = (Line(f, 0.25004146f, -0.33337924f) * square) + Line(f, 0.49999986f, -0.99999984f);
        var high = (Line(f, 0.15040764f, -0.17101810f) * square) + Line(f, 0.16483018f, -0.19796593f);
        var series = (high * (square * square)) + low;
        return (series * f) + (Lanes.ConvertToSingle(split.Exponent) * (-Ln2 / (1 << 23)));
    }

    /// <summary>eˣ to 2e-6 relative, for x up to 87. Below −87 it stays at e⁻⁸⁷.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Exp(Floats x)
    {
        var power = Lanes.MaxNative(x, Lanes.Create(-87f)) * (1 / Ln2);
        var whole = Lanes.Round(power);
        var f = power - whole;
        var fraction = Step(Step(Step(Step(Line(f, 0.0013390863f, 0.009676032f), f, 0.055503571f), f, 0.24022107f), f, 0.69314719f), f, 1f);
        return (fraction.AsInt32() + (Lanes.ConvertToInt32Native(whole) << 23)).AsSingle();
    }

    /// <summary>The point on the unit circle at the angle 2π·bits/2³², to 4e-6. The low 13 bits hardly move it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complexes Phasor(Ints bits)
    {
        // √2·sin and √2·cos of half the angle, which is within ±π/2; doubling it then takes two operations.
        var t = Lanes.ConvertToSingle(bits) * (1f / (1L << 32));
        var q = t * t;
        var sin = t * Step(Step(Line(q, -0.79116057f, 3.5977596f), q, -7.3078153f), q, 4.4428795f);
        var cos = Step(Step(Step(Line(q, 0.31067786f, -1.8835528f), q, 5.7394596f), q, -6.9788509f), q, 1.4142135f);
        return new(Floats.One - (sin * sin), sin * cos);
    }

    /// <summary>The e of a split, left in the exponent's bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Ints Exponent(Floats x) => (x.AsInt32() - Lanes.Create(TwoThirdsBits)) & Lanes.Create(ExponentMask);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats Line(Floats x, float slope, float offset) => Step(Lanes.Create(slope), x, offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats Step(Floats sum, Floats x, float coefficient) => (sum * x) + Lanes.Create(coefficient);
}
