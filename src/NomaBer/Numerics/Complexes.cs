using System.Numerics;
using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>A complex number in each lane. Nothing here fuses a product with a sum, since only some CPUs could, and they would round otherwise.</summary>
internal readonly record struct Complexes<T>(Vector512<T> Re, Vector512<T> Im)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public Vector512<T> Power
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (Re * Re) + (Im * Im);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complexes<T> operator +(Complexes<T> left, Complexes<T> right) => new(left.Re + right.Re, left.Im + right.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complexes<T> operator -(Complexes<T> left, Complexes<T> right) => new(left.Re - right.Re, left.Im - right.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complexes<T> operator *(Complexes<T> left, Vector512<T> right) => new(left.Re * right, left.Im * right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complexes<T> operator *(Complexes<T> left, Complexes<T> right) =>
        new(
            (left.Re * right.Re) - (left.Im * right.Im),
            (left.Im * right.Re) + (left.Re * right.Im)
        );

    /// <summary>The same number in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complexes<T> Of(Complex value) =>
        new(Lanes.Create(T.CreateTruncating(value.Real)), Lanes.Create(T.CreateTruncating(value.Imaginary)));

    /// <summary>Σ conj(along)·values, over the length of <paramref name="along"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complexes<T> Project(ReadOnlySpan<Complexes<T>> values, ReadOnlySpan<Complexes<T>> along)
    {
        Complexes<T> sum = default;
        values = values[..along.Length];
        for (int entry = 0; entry < along.Length; entry++)
        {
            sum += values[entry].TimesConjugate(along[entry]);
        }

        return sum;
    }

    /// <summary>Takes factor·along from the values, over the length of <paramref name="along"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Subtract(Span<Complexes<T>> values, ReadOnlySpan<Complexes<T>> along, Complexes<T> factor)
    {
        values = values[..along.Length];
        for (int entry = 0; entry < along.Length; entry++)
        {
            values[entry] -= along[entry] * factor;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> SumOfPowers(ReadOnlySpan<Complexes<T>> values)
    {
        var sum = Vector512<T>.Zero;
        foreach (ref readonly var value in values)
        {
            sum += value.Power;
        }

        return sum;
    }

    /// <summary>Takes each lane from the first where the mask is set, and else from the second.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complexes<T> Select(Vector512<T> mask, Complexes<T> set, Complexes<T> clear) =>
        new(Lanes.ConditionalSelect(mask, set.Re, clear.Re), Lanes.ConditionalSelect(mask, set.Im, clear.Im));

    /// <summary>This times the conjugate of the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complexes<T> TimesConjugate(Complexes<T> other) =>
        new((Im * other.Im) + (Re * other.Re), (Im * other.Re) - (Re * other.Im));

    /// <summary>This plus other·factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complexes<T> Plus(Complexes<T> other, Vector512<T> factor) =>
        new((other.Re * factor) + Re, (other.Im * factor) + Im);
}
