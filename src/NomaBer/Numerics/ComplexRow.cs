using System.Numerics;
using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>One complex value for each trial of a <see cref="Row"/>.</summary>
internal readonly struct ComplexRow(Row re, Row im)
{
    public Complexes this[nint index]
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

    public Complex Get(int trial) => new(re.Values[trial], im.Values[trial]);

    public void Set(int trial, Complex value) => (re.Values[trial], im.Values[trial]) = ((float)value.Real, (float)value.Imaginary);

    /// <summary>Σ conj(along)·values over the antennas.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complexes Project(ComplexRow[] values, ComplexRow[] along, nint index)
    {
        Complexes sum = default;
        for (int antenna = 0; antenna < values.Length; antenna++)
        {
            sum += values[antenna][index].TimesConjugate(along[antenna][index]);
        }

        return sum;
    }
}
