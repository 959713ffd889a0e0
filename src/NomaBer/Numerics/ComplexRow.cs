using System.Numerics;
using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>One complex value for each trial of a <see cref="Row"/>.</summary>
internal readonly struct ComplexRow(Row re, Row im)
{
    public Row Re => re;

    public Row Im => im;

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

    /// <summary>Gives each value the power in a row, and a uniform phase.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillWithPhases(ref RandomStream stream, Row power)
    {
        var random = stream;
        var values = this;
        for (nint i = 0; i < Row.Length; i++)
        {
            values[i] = VectorMath.Phasor(random.Next()) * Lanes.Sqrt(power[i]);
        }

        stream = random;
    }

    /// <summary>Gives each value the power in a row. The imaginary parts stay as they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillReal(Row power)
    {
        var values = re;
        for (nint i = 0; i < Row.Length; i++)
        {
            values[i] = Lanes.Sqrt(power[i]);
        }
    }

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
