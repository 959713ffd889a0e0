using System.Numerics;

namespace NomaBer;

/// <summary>A point of a constellation.</summary>
/// <param name="Word">How a simulation holds it: a grid's two levels, or the point's number.</param>
/// <param name="Point">Its place, where the nearest points lie one unit apart.</param>
/// <param name="Label">Its bits.</param>
internal readonly record struct Symbol(int Word, Complex Point, int Label)
{
    /// <summary>The word of a grid's levels, counted from 0.</summary>
    public static int WordOf(int inPhase, int quadrature) => inPhase | (quadrature << 8);
}
