using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>The functions of <see cref="VectorMath"/> over a whole row.</summary>
internal static class RowMath
{
    /// <summary>Gives each value the power in a row, and a uniform phase.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FillWithPhases(this ComplexRow values, ref RandomStream stream, Row power)
    {
        var random = stream;
        for (nint i = 0; i < Row.Length; i++)
        {
            values[i] = VectorMath.Phasor(random.Next()) * Lanes.Sqrt(power[i]);
        }

        stream = random;
    }

    /// <summary>Writes the product of two rows.</summary>
    [MethodImpl(Compile.Apart)]
    public static void Multiply(Row one, Row other, Row results)
    {
        for (nint i = 0; i < Row.Length; i++)
        {
            results[i] = one[i] * other[i];
        }
    }

    /// <summary>Writes exp(factor·x).</summary>
    [MethodImpl(Compile.Apart)]
    public static void Exp(Row values, float factor, Row results)
    {
        for (nint i = 0; i < Row.Length; i++)
        {
            results[i] = VectorMath.Exp(values[i] * factor);
        }
    }
}
