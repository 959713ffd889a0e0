namespace NomaBer;

/// <summary>
/// The rates of perfect cancellation, for users whose channels have uniform directions. Each user's rate in each
/// position is a sum of tail probabilities of one real variable, whose transform is known.
/// </summary>
internal sealed class PerfectCancellation
{
    private readonly LinkLaws laws;
    private readonly PanelLaws panelLaws;
    private readonly SaddleSearch search;
    private readonly double tolerance;
    private readonly double accuracy;
    private readonly CancellationToken cancellation;

    public PerfectCancellation(ScaledLink link, double tolerance, CancellationToken cancellation)
    {
        this.tolerance = tolerance;
        this.cancellation = cancellation;

        // The line integral cancels a hundredfold at times, and rounding ends the transform's accuracy near 1e-11.
        accuracy = Math.Clamp(tolerance * 1e-3, 1e-11, 1e-6);
        laws = new LinkLaws(link);
        panelLaws = new PanelLaws(laws.Norms);
        search = new SaddleSearch(laws, cancellation);
    }

    /// <summary>The probability of each user being in each position and wrong there; accurate by itself, or only as part of the total.</summary>
    public Bounded[][] JointRates(bool byPosition)
    {
        var link = laws.Link;
        var rates = new Bounded[link.Users][];
        foreach (int[] kind in new UserSets(link).Kinds)
        {
            var positions = Enumerable.Range(0, link.Users).Where(position => link.Sorted || position == kind[0]);
            var saddles = positions.Select(position => (Position: position, Saddle: search.Find(position, kind[0], accuracy)));
            var found = new Bounded[link.Users];
            foreach (var (position, saddle) in saddles.OrderByDescending(at => at.Saddle.LogBound))
            {
                // The largest parts come first, and the rest need only be accurate beside them.
                double allowance = byPosition ? 0 : tolerance * found.Sum(rate => rate.Value) / (4 * link.Users);
                found[position] = Rate(position, kind[0], saddle, allowance);
            }

            Array.ForEach(kind, member => rates[member] = Array.ConvertAll(found, rate => rate * (1.0 / kind.Length)));
        }

        return rates;
    }

    private Bounded Rate(int position, int user, Saddle saddle, double allowance)
    {
        double bound = Math.Exp(saddle.LogBound);
        if (bound <= Math.Max(allowance, ExactMethod.Smallest))
        {
            return new(0, bound);
        }

        var modulation = laws.Link.Model.Users[user].Modulation;
        var transform = new ErrorTransform(laws, panelLaws, position, user, saddle, accuracy);
        var line = new LineIntegral(transform, saddle, accuracy, cancellation);
        if (laws.Link.Metric == Metric.Ber)
        {
            var weights = GrayCode.BoundaryWeights(modulation, laws.Link.Model.NaturalLabels);
            return Within(bound, line.Of([.. weights.Select(at => ((double)at.Distance, at.Weight))], tolerance / 2, allowance));
        }

        double corners = modulation.Neighbours(Axis.InPhase) * modulation.Neighbours(Axis.Quadrature);
        var sides = line.Of([(1, modulation.Axes.Sum(modulation.Neighbours))], tolerance / 4, allowance / 2);
        double cornerAllowance = Math.Max(allowance / 2, tolerance * sides.Value / 4) / corners;
        return sides.Value == 0 ? sides : Within(bound, corners == 0 ? sides : sides + (Corner(line, cornerAllowance) * -corners));
    }

    /// <summary>An estimate that is no better than the bound gives way to it.</summary>
    private static Bounded Within(double bound, Bounded rate) => rate.Value > 0 && rate.Error < bound ? rate : new(0, bound);

    /// <summary>
    /// The probability of crossing a boundary on both axes. The perturbation is circular, so Abel's inversion gives it
    /// from the tail t(m) on one axis: (2/π)·∫₀^∞ t(m)/(m·cosh w) dw, with m = √(1 + cosh²w). The trapezoid rule's step is
    /// halved until that settles.
    /// </summary>
    private Bounded Corner(LineIntegral line, double allowance)
    {
        const double FirstStep = 0.5;
        const int MostHalvings = 6;

        // The weight falls as e^(−2w).
        double end = -Math.Log(tolerance / 100) / 2;
        Bounded Sum(double first, double step)
        {
            var nodes = Enumerable.Range(0, (int)(end / step) + 1).Select(index => first + (index * step));
            (double, double) Boundary(double w)
            {
                double distance = double.Hypot(1, Math.Cosh(w));
                return (distance, (w == 0 ? 1 : 2) * step / (Math.PI * distance * Math.Cosh(w)));
            }

            return line.Of([.. nodes.Select(Boundary)], 0, allowance / 2);
        }

        var corner = Sum(0, FirstStep);
        double change = double.PositiveInfinity;
        for (int halving = 0; halving < MostHalvings && change > allowance / 2; halving++)
        {
            double step = Math.ScaleB(FirstStep, -halving);
            var finer = (corner + Sum(step / 2, step)) * 0.5;
            change = Math.Abs(finer.Value - corner.Value);
            corner = finer;
        }

        return corner + new Bounded(0, change);
    }
}
