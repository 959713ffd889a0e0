using System.Numerics;
using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>One complex value for each trial of a <see cref="Row{T}"/>.</summary>
internal readonly struct ComplexRow<T>(Row<T> re, Row<T> im)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public Row<T> Re => re;

    public Row<T> Im => im;

    public Complexes<T> this[nint index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(re[index], im[index]);
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            re[index] = value.Re;
            im[index] = value.Im;
        }
    }

    [MethodImpl(Compile.Inline)]
    public Complex Get(int trial) => new(double.CreateTruncating(re.Values[trial]), double.CreateTruncating(im.Values[trial]));

    [MethodImpl(Compile.Inline)]
    public void Set(int trial, Complex value) =>
        (re.Values[trial], im.Values[trial]) = (T.CreateTruncating(value.Real), T.CreateTruncating(value.Imaginary));

    /// <summary>Gives each value the power in a row. The imaginary parts stay as they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillReal(Row<T> power)
    {
        var values = re;
        for (nint i = 0; i < Row.Length; i++)
        {
            values[i] = Lanes.Sqrt(power[i]);
        }
    }

    /// <summary>Σ conj(along)·values over the antennas.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complexes<T> Project(ComplexRow<T>[] values, ComplexRow<T>[] along, nint index)
    {
        Complexes<T> sum = default;
        for (int antenna = 0; antenna < values.Length; antenna++)
        {
            sum += values[antenna][index].TimesConjugate(along[antenna][index]);
        }

        return sum;
    }
}
