using System.Numerics;

namespace NomaBer;

/// <summary>Every user's <see cref="NormLaw"/> at the nodes of panels, to full precision. The same panels recur for every s.</summary>
internal sealed class PanelLaws(NormLaw[] laws)
{
    // Some tens of megabytes.
    private const int MostKept = 10_000;

    private readonly BesselRay sight = new((int)laws.Max(law => law.Power.Noncentrality > 0 ? law.Power.Shape : 1), Complex.One);
    private readonly Dictionary<Panel, Values> kept = [];
    private readonly Dictionary<(int User, Panel), double[]?> tails = [];

    public Values At(Panel panel)
    {
        if (!kept.TryGetValue(panel, out var values))
        {
            if (kept.Count == MostKept)
            {
                kept.Clear();
            }

            kept[panel] = values = new Values(this, panel, laws.Length);
        }

        return values;
    }

    private double LogDensity(int user, double norm, double logNorm)
    {
        var law = laws[user];
        var bessel = law.Power.Noncentrality > 0 ? sight.At(law.SightArgument(norm)) : new Scaled(1, 0);
        return law.LogScatterDensity(norm, logNorm) + logNorm + Math.Log(bessel.Value.Real) + bessel.Log;
    }

    /// <summary>The tail is slow to compute, and smooth over two widths of the law, so it is read from a series over those.</summary>
    private double LogAbove(int user, double logNorm)
    {
        int level = Math.Max(1, (int)Math.Ceiling(-Math.Log2(2 * laws[user].LogWidth)));
        var smooth = new Panel(level, (long)Math.Floor(Math.ScaleB(logNorm, level)));
        double Tail(double at) => laws[user].Power.At(Math.Exp(2 * at)).Above + double.Epsilon;
        if (!tails.TryGetValue((user, smooth), out double[]? series))
        {
            // Where the tail underflows, its logarithm has a kink that would spoil the whole series.
            const double LeastSmooth = 1e-300;
            bool isSmooth = Tail(smooth.End) > LeastSmooth;
            tails[(user, smooth)] = series = isSmooth ? Panel.Fit([.. smooth.ListNodes().Select(at => Math.Log(Tail(at)))]) : null;
        }

        return series is null ? Math.Log(Tail(logNorm)) : smooth.Evaluate(series, logNorm);
    }

    /// <summary>The values at one panel's nodes, each computed when first needed.</summary>
    internal sealed class Values(PanelLaws owner, Panel panel, int users)
    {
        private readonly double[]?[] logDensities = new double[users][];
        private readonly double[]?[] logAboves = new double[users][];

        /// <summary>r.</summary>
        public double[] Norms { get; } = Array.ConvertAll(panel.ListNodes(), Math.Exp);

        /// <summary>ln of the density of a user's ln r.</summary>
        public double[] LogDensity(int user) => logDensities[user] ??= Tabulate(user, owner.LogDensity);

        /// <summary>ln P(a user's norm exceeds r).</summary>
        public double[] LogAbove(int user) => logAboves[user] ??= Tabulate(user, (of, _, logNorm) => owner.LogAbove(of, logNorm));

        private double[] Tabulate(int user, Func<int, double, double, double> function) =>
            [.. Norms.Zip(panel.ListNodes(), (norm, logNorm) => function(user, norm, logNorm))];
    }
}
