using System.Numerics;

namespace NomaBer;

/// <summary>
/// Points of a constellation, in bands of similar magnitude that a bound treats as their largest. The outer bands do
/// most harm, so they are the smallest: the corners, then twice as many points, and so on.
/// </summary>
internal sealed class SymbolBands
{
    /// <summary>The most bands that any constellation has.</summary>
    public const int Most = 10;

    private SymbolBands(Modulation modulation, Func<int, bool> keepsLevel, double probability)
    {
        var symbols = Constellation
            .Points(modulation)
            .Select(point => new Symbol(
                Constellation.Level(point.X, modulation.Levels),
                Constellation.Level(point.Y, modulation.QuadratureLevels),
                new Complex(point.X, point.Y) / 2
            ))
            .Where(symbol => keepsLevel(symbol.InPhase))
            .OrderByDescending(symbol => symbol.Point.Power())
            .ToArray();
        List<Band> bands = [];
        int corners = symbols.Count(symbol => symbol.Point.Power() == symbols[0].Point.Power());
        for (int start = 0, size = corners; start < symbols.Length; start += size, size *= 2)
        {
            Symbol[] members = [.. symbols.Skip(start).Take(size)];
            bands.Add(new(members, members[0].Point.Magnitude, Math.Log(members.Length * probability)));
        }

        Bands = [.. bands];
    }

    /// <summary>The outermost first.</summary>
    public Band[] Bands { get; }

    public static SymbolBands All(Modulation modulation) => new(modulation, _ => true, 1.0 / modulation.Size);

    /// <summary>
    /// The points that can err towards larger in-phase levels. A quarter turn of the whole signal changes no count of
    /// errors, so this one side stands for all four, or for both of BPSK, and the shares are multiplied to match.
    /// </summary>
    public static SymbolBands Erring(Modulation modulation) =>
        new(modulation, level => level < modulation.Levels - 1, 2.0 * modulation.Axes / modulation.Size);

    /// <summary>A symbol's levels, counted from 0, and its point, with neighbours one unit apart.</summary>
    internal readonly record struct Symbol(int InPhase, int Quadrature, Complex Point);

    /// <summary>Some symbols, their largest magnitude, and the logarithm of their probability.</summary>
    internal sealed record Band(Symbol[] Symbols, double Radius, double LogShare);
}
