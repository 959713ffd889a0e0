using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>The functions of <see cref="VectorMath"/> over a whole row.</summary>
internal static class RowMath
{
    /// <summary>Replaces each x with ln(1 + x).</summary>
    [MethodImpl(Compile.Apart)]
    public static void LogOnePlus(Row values)
    {
        for (nint i = 0; i < Row.Length; i++)
        {
            values[i] = -VectorMath.MinusLog(VectorMath.SplitOneMinus(-values[i]));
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
