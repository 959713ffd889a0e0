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
    private const double WidestPanel = 3;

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

    public double OfAnyone()
    {
        double[] cuts = Cuts();
        var nodes = (
            from panel in cuts.Zip(cuts.Skip(1))
            from rule in LegendreRule.Nodes.Zip(LegendreRule.Weights)
            let odds = Elementary.Lerp(panel.First, panel.Second, (rule.First + 1) / 2)
            select new Node(odds, gain.Quantile(odds), rule.Second * (panel.Second - panel.First) / 2)).ToArray();

        // At each node: the chance that a lower rank has failed, given this rank's gain.
        double[] earlier = new double[nodes.Length];
        double anyone = 0;
        for (int place = 0; place < served.Length; place++)
        {
            var user = served[place];
            double[] fails = Array.ConvertAll(nodes, node => Fails(user, node.Value));
            anyone += nodes.Select((node, index) => node.Width * Density(user.Rank, node.Odds) * fails[index] * (1 - earlier[index])).Sum();
            double[] failed = [.. earlier.Zip(fails, (before, now) => before + ((1 - before) * now))];
            int next = served.ElementAtOrDefault(place + 1)?.Rank ?? 0;
            earlier = next == 0 ? [] : [.. nodes.Select((_, index) => MeanBelow(nodes, index, failed, user.Rank, next))];
        }

        return anyone;
    }

    private static double Logistic(double odds) => 1 / (1 + Math.Exp(-odds));

    /// <summary>The mean of a function of one rank's gain, given that a higher rank is at a node. Their ratio in probability is Beta-distributed.</summary>
    private static double MeanBelow(Node[] nodes, int top, double[] values, int rank, int higher)
    {
        int first = top - (top % LegendreRule.Size);
        int between = higher - rank - 1;
        double logWays = Math.Log(rank) + MathNet.Numerics.SpecialFunctions.BinomialLn(higher - 1, rank);
        var (sum, mass) = (0.0, 0.0);
        for (int index = 0; index < first + LegendreRule.Size; index++)
        {
            // Within the top's own panel the density is continued past it, where it is still a polynomial.
            var node = nodes[index];
            double ratio = node.Below / nodes[top].Below;
            double gap = node.Odds > 0 ? (node.Above - nodes[top].Above) / nodes[top].Below : 1 - ratio;
            double share = index < first ? 1 : LegendreRule.ToRunning[top - first][index - first] / LegendreRule.Weights[index - first];
            double log = logWays + (rank * Math.Log(ratio)) + (between == 0 ? 0 : between * Math.Log(Math.Abs(gap)));
            double weight = share * node.Width * node.Above * Math.Exp(log) * (gap < 0 && between % 2 == 1 ? -1 : 1);
            (sum, mass) = (sum + (weight * values[index]), mass + weight);
        }

        // What lies below the first node takes its value.
        return Math.Clamp(sum + ((1 - mass) * values[0]), 0, 1);
    }

    private double Fails(PoolOutage.Served user, double logGain) => fade.Tails(Math.Log(user.Level) - logGain).Below;

    private double Density(int rank, double odds) => rank * PoolOutage.Binomial(rank, size - rank, Logistic(odds), Logistic(-odds)) * Logistic(-odds);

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

        var reached = served.SelectMany(user =>
            Within(index => Density(user.Rank, grid[index])).Concat(Within(index => Density(user.Rank, grid[index]) * Fails(user, values[index])))).ToList();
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

    /// <summary>A node: the gain's odds and logarithm there, and its weight.</summary>
    private sealed record Node(double Odds, double Value, double Width)
    {
        public double Below { get; } = Logistic(Odds);

        public double Above { get; } = Logistic(-Odds);
    }
}
