namespace NomaBer;

/// <summary>The rates of a downlink: each <see cref="LayerRate"/>, averaged over its receiver's norm in that position.</summary>
internal static class DownlinkRates
{
    // A node whose whole mass is below this share of the largest term is skipped.
    private const double Negligible = 1e-13;

    // These keep a point to a few seconds. The first is the terms of 4,096 levels on both axes.
    private const double MostTerms = 2.0 * Limits.SuperposedLevels * Limits.SuperposedLevels;
    private const double MostSymbolTerms = 1 << 17;
    private const int MostMixedUsers = 8;
    private const int MostOrders = 120;

    private static readonly Coverage Layers =
        Coverage.OfErrors().EveryReceiver().Reading(nameof(Link.Antennas), nameof(Link.CsiError), nameof(Link.NaturalLabels));

    private static readonly Coverage OneUser = Layers.Users(1, 1).Fading([.. Kinds.Densities, Kinds.Awgn]);

    private static readonly Coverage Several =
        OneUser
            .On(typeof(Downlink))
            .Users(2, Limits.Users)
            .Within(Invariant($"{Limits.SuperposedLevels} superposed levels on an axis, or [fewer](methods.md#exact)"), problem => FindExcess(problem.Scaled));

    /// <summary>One user's uplink is a downlink too. Its fading alone is quicker by <see cref="OneUserRate"/>.</summary>
    public static ExactSolver[] Solvers { get; } =
    [
        .. GainAverage.InCells("one user as a downlink", OneUser, Find),
        .. GainAverage.InCells("the downlink", Several, Find),
    ];

    /// <summary>What is too large to sum; null for nothing.</summary>
    private static string? FindExcess(ScaledLink link)
    {
        double across = Superposition.CountLevels(link.Model, Axis.InPhase);
        double up = Superposition.CountLevels(link.Model, Axis.Quadrature);
        double levels = Math.Max(across, up);
        double orders = LayerOrders.Count(link.Model);

        // With a channel error, each user in each position has its own terms, for each magnitude on the other axis.
        double receivers = link.Sorted ? link.Users : 1;
        double terms = orders * levels * levels * (link.Leak > 0 ? receivers * Math.Ceiling(Math.Min(across, up) / 2) : 1);
        double symbolTerms = link is { Leak: > 0, Metric: Metric.Ser, Users: > 1 } && up > 1 ? orders * receivers * across * up * (across + up) : 0;
        return link switch
        {
            _ when levels > Limits.SuperposedLevels => Invariant($"{levels:G6} superposed levels on an axis (its limit is {Limits.SuperposedLevels})"),
            { Leak: > 0 } when terms > MostTerms || symbolTerms > MostSymbolTerms => Invariant($"a channel error with {across * up} superposed points"),
            _ when orders > 1 && (terms > MostTerms || orders > MostOrders || link.Users > MostMixedUsers) =>
                Invariant($"{link.Users} users with these different modulations under the dynamic order"),
            _ => null,
        };
    }

    private static ExactSolver.Found Find(Problem problem, double tolerance, CancellationToken cancellation) =>
        new(Of(problem.Scaled, cancellation));

    private static List<JointRate> Of(ScaledLink link, CancellationToken cancellation)
    {
        var all = Enumerable.Range(0, link.Users);
        NormLaw[] laws = [.. all.Select(user => new NormLaw(link, user))];
        double noiseFloor = 1 / (link.PositionAmplitudes.Sum() * link.Model.Users.Max(user => user.Modulation.Peak(link.Unit)));
        var common = link.Sorted ? new NormQuadrature(laws, noiseFloor) : null;
        var placements = common is null ? null : new Placements(link.Model, common);
        var probabilities = new double[link.Users, link.Users];
        var joints = new double[link.Users, link.Users];
        foreach (var (layers, position) in new LayerOrders(link.Model).All.SelectMany(_ => all, (layers, position) => (layers, position)))
        {
            var quadrature = common ?? new NormQuadrature([laws[position]], noiseFloor);
            var there = all.Where(user => link.Sorted ? link.Model.Users[user].Modulation == layers[position] : user == position);
            foreach (var alike in there.GroupBy(user => link.Leak * link.Strengths[user]))
            {
                cancellation.ThrowIfCancellationRequested();
                var rate = new LayerRate(link, layers, position, alike.Key);
                var known = new double?[quadrature.Norms.Length];
                foreach (int user in alike)
                {
                    double[] masses = placements?.Masses(user, position, layers) ?? quadrature.Masses[0];
                    probabilities[user, position] += link.Sorted ? masses.Sum() : 1;
                    joints[user, position] += Average(masses, node => known[node] ??= rate.At(quadrature.Norms[node]));
                }
            }
        }

        return
        [
            .. from user in all
            from position in all
            where probabilities[user, position] > ExactMethod.Smallest
            let joint = joints[user, position]
            select new JointRate(user, position, Math.Min(1, probabilities[user, position]), new(joint, NormQuadrature.Accuracy * Math.Abs(joint))),
        ];
    }

    private static double Average(double[] masses, Func<int, double> rate)
    {
        // One node of each panel, from the top, is enough to find about the largest term.
        double largest = 0;
        double Term(int node) => masses[node] > Negligible * largest ? masses[node] * rate(node) : 0;
        for (int node = masses.Length - 1; node >= 0; node -= LegendreRule.Size)
        {
            largest = Math.Max(largest, Term(node));
        }

        return Enumerable.Range(0, masses.Length).Sum(Term);
    }
}
