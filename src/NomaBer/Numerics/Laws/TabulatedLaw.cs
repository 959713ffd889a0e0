using MathNet.Numerics.RootFinding;

namespace NomaBer;

/// <summary>A smooth law whose density's logarithm is interpolated to 1e-9. It may be costly to find, and is found only here.</summary>
internal sealed class TabulatedLaw : LogLaw
{
    /// <summary>The floor of a law from a formula: just above the densities at which a double loses digits.</summary>
    public const double Deepest = -705;

    /// <summary>What is made from other laws is known well this far above their floors.</summary>
    public const double LostNats = 10;

    private const double Tolerance = 1e-9;
    private const double NatsBetweenCuts = 6;
    private const int MostHalvings = 14;

    private readonly List<ChebyshevPanel> panels = [];
    private readonly double[] ends;
    private readonly double logTotal;

    // At each cut.
    private readonly double[] below;
    private readonly double[] above;

    /// <param name="logDensity">The logarithm of the density.</param>
    /// <param name="centre">A value in its bulk.</param>
    /// <param name="width">About the bulk's width.</param>
    /// <param name="floor">Where its tails end.</param>
    public TabulatedLaw(Func<double, double> logDensity, double centre, double width, double floor = Deepest)
    {
        Floor = floor;
        double[] roots =
        [
            .. Outwards(logDensity, centre, -width).Reverse(),
            centre,
            .. Outwards(logDensity, centre, width),
        ];
        foreach (var (from, to) in roots.Zip(roots.Skip(1)))
        {
            Fit(logDensity, from, to, MostHalvings);
        }

        ends = [.. panels.SkipLast(1).Select(panel => panel.To), double.PositiveInfinity];
        Cuts = [roots[0], .. panels.SelectMany(panel => Divide(panel, panel.From, panel.To))];
        double[] masses = [.. Cuts.Zip(Cuts.Skip(1), Mass)];
        double total = masses.Sum();
        logTotal = Math.Log(total);
        (below, above) = (new double[Cuts.Length], new double[Cuts.Length]);
        for (int cut = 1; cut < Cuts.Length; cut++)
        {
            below[cut] = below[cut - 1] + (masses[cut - 1] / total);
            above[^(cut + 1)] = above[^cut] + (masses[^cut] / total);
        }
    }

    public override double[] Cuts { get; }

    public override double Floor { get; }

    /// <summary>A normal law about 0.</summary>
    public static TabulatedLaw Normal(double deviation) =>
        new(
            value => (-value * value / (2 * deviation * deviation)) - Math.Log(deviation * Math.Sqrt(Math.Tau)),
            0,
            deviation
        );

    /// <summary>That of the logarithm of a power.</summary>
    public static TabulatedLaw Of(GammaMixture power)
    {
        // Down here the density is a power of the variable, which would soon underflow.
        double knee = Math.Log(power.Mean) - 200;
        double LogDensity(double log) =>
            Math.Log(power.At(Math.Exp(Math.Max(log, knee))).LogScaleDensity) + (power.Shape * Math.Min(0, log - knee));
        return new(LogDensity, Math.Log(power.Mean), power.Spread);
    }

    public override double LogDensity(double value) =>
        value < Cuts[0] || value > Cuts[^1]
            ? double.NegativeInfinity
            : panels[Sorted.FirstAbove(ends, value)].At(value) - logTotal;

    public override (double Below, double Above) Tails(double value)
    {
        if (value <= Cuts[0] || value >= Cuts[^1])
        {
            return value <= Cuts[0] ? (0, 1) : (1, 0);
        }

        int next = Sorted.FirstAbove(Cuts, value);
        bool isLow = below[next] < above[next - 1];
        double tail = isLow ? below[next - 1] + Mass(Cuts[next - 1], value) : above[next] + Mass(value, Cuts[next]);
        return isLow ? (tail, 1 - tail) : (1 - tail, tail);
    }

    public override double Quantile(double logOdds)
    {
        // The two outermost cuts have no mass beyond them.
        double Excess(double value) => Tails(value) is var (lower, upper) ? Math.Log(lower / upper) - logOdds : 0;
        int next = Sorted.FirstAbove(Odds, logOdds);
        var (from, to) = (Cuts[Math.Max(1, next - 1)], Cuts[Math.Min(Cuts.Length - 2, next)]);
        return Excess(from) >= 0 ? from
            : Excess(to) <= 0 ? to
            : Brent.FindRoot(Excess, from, to, accuracy: 1e-10, maxIterations: 200);
    }

    private double[] Odds => field ??= [.. below.Zip(above, (lower, upper) => Math.Log(lower / upper))];

    /// <summary>The ends of the parts of a panel, over each of which the density changes by a few nats.</summary>
    private static IEnumerable<double> Divide(ChebyshevPanel panel, double from, double to)
    {
        double middle = (from + to) / 2;
        double change = Math.Abs(panel.At(middle) - panel.At(from)) + Math.Abs(panel.At(to) - panel.At(middle));
        return change > NatsBetweenCuts ? [.. Divide(panel, from, middle), .. Divide(panel, middle, to)] : [to];
    }

    /// <summary>Ever longer steps from the centre, and last where the density reaches the floor.</summary>
    private IEnumerable<double> Outwards(Func<double, double> logDensity, double value, double step)
    {
        for (; logDensity(value + step) > Floor; step *= 2)
        {
            yield return value += step;
        }

        double inner = value;
        for (int halving = 0; halving < 40 && (value == inner || logDensity(value) > Floor + 1); halving++)
        {
            step /= 2;
            value += logDensity(value + step) > Floor ? step : 0;
        }

        if (value != inner)
        {
            yield return value;
        }
    }

    private void Fit(Func<double, double> logDensity, double from, double to, int halvings)
    {
        // Near the floor, what its sources left out shows in the density.
        var panel = new ChebyshevPanel(value => Math.Max(logDensity(value), Floor - 1), from, to);
        if (halvings > 0 && panel.Error > Tolerance + Math.Exp(Floor - Math.Max(panel.At(from), panel.At(to))))
        {
            Fit(logDensity, from, (from + to) / 2, halvings - 1);
            Fit(logDensity, (from + to) / 2, to, halvings - 1);
            return;
        }

        panels.Add(panel);
    }

    private double Mass(double from, double to)
    {
        double sum = 0;
        for (int node = 0; node < LegendreRule.Size; node++)
        {
            sum +=
                LegendreRule.Weights[node]
                * Math.Exp(LogDensity(Elementary.Lerp(from, to, (LegendreRule.Nodes[node] + 1) / 2)));
        }

        return sum * (to - from) / 2;
    }
}
