using System.Numerics;

namespace NomaBer;

/// <summary>
/// Points of a constellation, in bands of similar magnitude that a bound treats as their largest. The outer bands do
/// most harm, so they are the smallest: the corners, then twice as many points, and so on.
/// </summary>
internal sealed class SymbolBands
{
    /// <summary>The most bands that any constellation has.</summary>
    public const int Most = 11;

    private readonly Symbol[] symbols;

    private SymbolBands(IEnumerable<Symbol> members, double probability)
    {
        symbols = [.. members.OrderByDescending(symbol => symbol.Point.Power())];
        List<Band> bands = [];
        int corners = symbols.Count(symbol => symbol.Point.Power() == symbols[0].Point.Power());
        for (int start = 0, size = corners; start < symbols.Length; start += size, size *= 2)
        {
            Symbol[] band = [.. symbols.Skip(start).Take(size)];
            bands.Add(new(band, band[0].Point.Magnitude, Math.Log(band.Length * probability)));
        }

        Bands = [.. bands];
    }

    /// <summary>The outermost first.</summary>
    public Band[] Bands { get; }

    /// <summary>Draws one of all the symbols, each as likely as the next.</summary>
    public Symbol Draw(ScalarRandom random) => symbols[random.Below(symbols.Length)];

    public static SymbolBands All(Modulation modulation) => new(List(modulation, Axis.InPhase), 1.0 / modulation.Size);

    /// <summary>
    /// The points that can err towards larger levels, once for each axis. Mirroring the whole signal changes no count of
    /// errors, so one side stands for both, and the shares are multiplied to match. A square's one axis stands for both.
    /// </summary>
    public static SymbolBands Erring(Modulation modulation)
    {
        Axis[] axes = modulation.IsSquare ? [Axis.InPhase] : modulation.Axes;
        var symbols = axes.SelectMany(axis => List(modulation, axis).Where(symbol => symbol.LevelOn(axis) < modulation.LevelsOn(axis) - 1));
        return new(symbols, (modulation.IsSquare ? 4.0 : 2.0) / modulation.Size);
    }

    private static IEnumerable<Symbol> List(Modulation modulation, Axis crosses) =>
        from point in Constellation.Points(modulation)
        let inPhase = Constellation.Level(point.X, modulation.Levels)
        let quadrature = Constellation.Level(point.Y, modulation.QuadratureLevels)
        select new Symbol(inPhase, quadrature, new Complex(point.X, point.Y) / 2, crosses);

    /// <summary>A symbol's levels, counted from 0; its point, with neighbours one unit apart; and the axis along which it errs, if it does.</summary>
    internal readonly record struct Symbol(int InPhase, int Quadrature, Complex Point, Axis Crosses)
    {
        public int LevelOn(Axis axis) => axis == Axis.InPhase ? InPhase : Quadrature;
    }

    /// <summary>Some symbols, their largest magnitude, and the logarithm of their probability.</summary>
    internal sealed record Band(Symbol[] Symbols, double Radius, double LogShare);
}
