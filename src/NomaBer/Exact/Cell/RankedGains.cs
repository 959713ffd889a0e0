namespace NomaBer;

/// <summary>
/// The chance that anyone is in outage, where like members are ranked by mean gain and then fade. Their gains are a Markov chain: given
/// one, the members below it are independent again. So the chance that no lower rank has failed follows from that of the rank before,
/// by one integral. All integrals are over the gain's odds, on panels that suit every rank's density and outage.
/// </summary>
internal sealed class RankedGains
{
    // A rank's failures are followed down to this far below their peak.
    private const double TailNats = 30;
    private const double Negligible = 1e-13;
    private const double WidestPanel = 3;

    // The odds at which the integral over a lower rank starts its panels. Beyond them lies less than any tolerance.
    private static readonly double[] Spread = [-22, -12, -6, -2.5, 0, 2.5, 6, 12, 22];

    private readonly PoolOutage.Served[] served;
    private readonly int size;
    private readonly LogLaw gain;
    private readonly LogLaw fade;

    public RankedGains(Link link, PoolOutage.Served[] served)
    {
        this.served = served;
        size = link.Pool!.Size;
        gain = ChannelLaws.OfGain(link.Pool.Laws[0].Gain)!;
        fade = ChannelLaws.OfChannel(link.Pool.Laws[0] with { Gain = Gain.FromDb(0) }, link.Antennas);
    }

    public double OfAnyone(double tolerance)
    {
        double[] cuts = Cuts();
        var nodes = (
            from panel in cuts.Zip(cuts.Skip(1))
            from rule in LegendreRule.Nodes.Zip(LegendreRule.Weights)
            let odds = Elementary.Lerp(panel.First, panel.Second, (rule.First + 1) / 2)
            select (Odds: odds, Gain: gain.Quantile(odds), Weight: rule.Second * (panel.Second - panel.First) / 2)
        ).ToArray();

        // Given a rank's odds: the chance that it or a lower rank has failed.
        Func<double, double> failed = _ => 0;
        double anyone = 0;
        foreach (var (place, user) in served.Index())
        {
            var lower = place == 0 ? null : ChannelLaws.Ranked(RingLaw.OfOdds, served[place - 1].Rank, user.Rank - 1);
            double[] shares = lower is null ? [] : Array.ConvertAll(Spread, lower.Quantile);
            double[] values = new double[nodes.Length];
            foreach (var (index, node) in nodes.Index())
            {
                double fails = Fails(user, node.Gain);
                double mass = node.Weight * Density(user.Rank, node.Odds) * fails;
                bool matters = lower is not null && (place < served.Length - 1 || mass > Negligible * anyone);
                double earlier = matters ? MeanBelow(node.Odds, failed, lower!, shares, tolerance) : 0;
                anyone += mass * (1 - earlier);
                values[index] = earlier + ((1 - earlier) * fails);
            }

            failed = Interpolated(cuts, values);
        }

        return anyone;
    }

    private static double Logistic(double odds) => 1 / (1 + Math.Exp(-odds));

    /// <summary>The mean of a function of a lower rank's odds. In probability that rank is a share of this one, whose odds have a law.</summary>
    private static double MeanBelow(
        double odds,
        Func<double, double> function,
        LogLaw share,
        double[] cuts,
        double tolerance
    )
    {
        var (below, above) = (Logistic(odds), Logistic(-odds));
        double Lower(double step) => Math.Log(below * Logistic(step) / (above + (below * Logistic(-step))));
        var quadrature = new Quadrature();
        quadrature.Add(step => new(Math.Exp(share.LogDensity(step)) * function(Lower(step))), cuts);
        return Math.Clamp(quadrature.Refine(0, tolerance / 4).Value, 0, 1);
    }

    /// <summary>The function with some values at the nodes of panels. Outside them it keeps its value at their ends.</summary>
    private static Func<double, double> Interpolated(double[] cuts, double[] values)
    {
        double[][] series = [.. values.Chunk(LegendreRule.Size).Select(LegendreRule.Series)];
        return odds =>
        {
            int panel = Math.Max(1, Sorted.FirstAbove(cuts, odds)) - 1;
            return LegendreRule.Sum(
                series[panel],
                Math.Clamp((2 * (odds - cuts[panel]) / (cuts[panel + 1] - cuts[panel])) - 1, -1, 1)
            );
        };
    }

    private double Fails(PoolOutage.Served user, double logGain) => fade.Tails(Math.Log(user.Level) - logGain).Below;

    private double Density(int rank, double odds) =>
        rank * PoolOutage.Binomial(rank, size - rank, Logistic(odds), Logistic(-odds)) * Logistic(-odds);

    /// <summary>Panels over every rank's bulk, and over wherever its failures come from.</summary>
    private double[] Cuts()
    {
        // The logarithm of a rank's density bends by (size + 1)·p·(1 − p), and falls by up to that many for each unit of the odds.
        double Width(double odds) => Math.Min(WidestPanel, 3 / Math.Sqrt((size + 1) * Logistic(odds) * Logistic(-odds)));
        List<double> grid = [0];
        for (double odds = Width(0); odds < -gain.Floor; odds += Width(odds))
        {
            grid.AddRange(odds, -odds);
        }

        grid.Sort();
        double[] values = [.. grid.Select(gain.Quantile)];
        IEnumerable<int> Within(Func<int, double> term)
        {
            double[] terms = [.. grid.Select((_, index) => term(index))];
            double least = terms.Max() * Math.Exp(-TailNats);
            return terms.Index().Where(each => each.Item > least).Select(each => each.Index);
        }

        var reached = served
            .SelectMany(user =>
                Within(index => Density(user.Rank, grid[index]))
                    .Concat(Within(index => Density(user.Rank, grid[index]) * Fails(user, values[index])))
            )
            .ToList();
        var (low, high) = (grid[Math.Max(0, reached.Min() - 1)], grid[Math.Min(grid.Count - 1, reached.Max() + 1)]);

        // Where a narrow fade makes the outage a near step, the fade's own cuts follow it.
        var steps =
            from user in served
            from cut in fade.Cuts
            where fade.Tails(cut).Above > 1e-12
            let tails = gain.Tails(Math.Log(user.Level) - cut)
            select Math.Log(tails.Below / tails.Above);
        return [.. grid.Union(steps).Where(odds => odds >= low && odds <= high).Order()];
    }
}
