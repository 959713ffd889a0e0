using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NomaBer;

/// <summary>Eight complex numbers.</summary>
internal readonly record struct Complexes(Floats Re, Floats Im)
{
    public Floats Power
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector256.MultiplyAddEstimate(Re, Re, Im * Im);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complexes operator +(Complexes left, Complexes right) => new(left.Re + right.Re, left.Im + right.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complexes operator -(Complexes left, Complexes right) => new(left.Re - right.Re, left.Im - right.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complexes operator *(Complexes left, Floats right) => new(left.Re * right, left.Im * right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complexes operator *(Complexes left, Complexes right) =>
        new(
            Vector256.MultiplyAddEstimate(-left.Im, right.Im, left.Re * right.Re),
            Vector256.MultiplyAddEstimate(left.Im, right.Re, left.Re * right.Im)
        );

    /// <summary>This times the conjugate of the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complexes TimesConjugate(Complexes other) =>
        new(Vector256.MultiplyAddEstimate(Im, other.Im, Re * other.Re), Vector256.MultiplyAddEstimate(-Re, other.Im, Im * other.Re));

    /// <summary>This plus other·factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complexes Plus(Complexes other, Floats factor) =>
        new(Vector256.MultiplyAddEstimate(other.Re, factor, Re), Vector256.MultiplyAddEstimate(other.Im, factor, Im));
}
