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

    private readonly Member[] symbols;

    private SymbolBands(IEnumerable<Member> members, double probability)
    {
        symbols = [.. members.OrderByDescending(symbol => symbol.Point.Power())];
        List<Band> bands = [];
        int corners = symbols.Count(symbol => symbol.Point.Power() >= symbols[0].Point.Power() * (1 - 1e-9));
        for (int start = 0, size = corners; start < symbols.Length; start += size, size *= 2)
        {
            Member[] band = [.. symbols.Skip(start).Take(size)];
            bands.Add(new(band, band[0].Point.Magnitude, Math.Log(band.Length * probability)));
        }

        Bands = [.. bands];
    }

    /// <summary>The outermost first.</summary>
    public Band[] Bands { get; }

    /// <summary>Draws one of all the symbols, each as likely as the next.</summary>
    public Member Draw(BufferedRandom random) => symbols[random.Below(symbols.Length)];

    public static SymbolBands All(Modulation modulation) =>
        new(modulation.Symbols().OrderBy(symbol => symbol.Word & 0xFF).Select(symbol => new Member(symbol.Word, symbol.Point)), 1.0 / modulation.Size);

    /// <summary>
    /// Each point once for every side of its cell. A grid has only the sides towards larger levels: mirroring the whole signal changes
    /// no count of errors, so one stands for both, and the shares are multiplied to match. A square's one axis stands for both.
    /// </summary>
    public static SymbolBands Erring(Modulation modulation)
    {
        if (modulation.Listed is { } listed)
        {
            var cells = listed.Sides.ToLookup(side => side.Point);
            Member Crossing(PointSet.Side side) =>
                new(side.Point, listed.Points[side.Point])
                {
                    Normal = side.Normal,
                    Distance = side.Distance,
                    Rivals = [.. cells[side.Point].Except([side]).Select(other => 2 * other.Distance * other.Normal / side.Normal)],
                };
            return new(listed.Sides.Select(Crossing), 1.0 / modulation.Size);
        }

        var points = Constellation.Points(modulation).ToList();
        var held = points.ToHashSet();
        var members =
            from normal in modulation.IsSquare || modulation.IsReal ? [1] : (Complex[])[1, Complex.ImaginaryOne]
            from point in points
            let leads = (Func<Complex, bool>)(step => held.Contains((point.X + (int)(2 * step.Real), point.Y + (int)(2 * step.Imaginary))))
            where leads(normal)
            let word = Symbol.WordOf(Constellation.Level(point.X, modulation.Levels), Constellation.Level(point.Y, modulation.QuadratureLevels))
            select new Member(word, new Complex(point.X, point.Y) / 2)
            {
                Normal = normal,
                Rivals = [.. ((Complex[])[new(0, 1), new(0, -1)]).Where(turn => leads(turn * normal))],
            };
        return new(members, (modulation.IsSquare ? 4.0 : 2.0) / modulation.Size);
    }

    /// <summary>A symbol's word, and its point, with neighbours one unit apart. One that errs has the side that it crosses.</summary>
    internal sealed record Member(int Word, Complex Point)
    {
        public Complex Normal { get; init; } = 1;

        /// <summary>How far off that side is. A bound takes the least that this can be.</summary>
        public double Distance { get; init; } = 0.5;

        /// <summary>The ways to the point's other neighbours, turned so that the normal is real.</summary>
        public Complex[] Rivals { get; init; } = [];

        /// <summary>Whether a perturbation, turned likewise, ends nearer to another neighbour. The error then belongs to that one's side.</summary>
        public bool EndsElsewhere(Complex perturbation)
        {
            double own = 4 * Distance * (Distance - perturbation.Real);
            foreach (var rival in Rivals)
            {
                if (rival.Power() - (2 * (perturbation * Complex.Conjugate(rival)).Real) < own)
                {
                    return true;
                }
            }

            return false;
        }
    }

    /// <summary>Some symbols, their largest magnitude, and the logarithm of their probability.</summary>
    internal sealed record Band(Member[] Symbols, double Radius, double LogShare);
}
