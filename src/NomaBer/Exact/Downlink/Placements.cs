namespace NomaBer;

/// <summary>
/// Under the dynamic order of a downlink: the probability that a user has a norm and a position, and that the layers have
/// a given sequence of modulations. The weakest user is first, so the earlier users' norms lie below its own.
/// </summary>
internal sealed class Placements
{
    private readonly NormQuadrature quadrature;
    private readonly IChannelInput[] inputs;

    // Where the modulations are all alike: by user, node and the number of others above.
    private readonly double[][][]? counts;

    // Else: for a set of users on one side, and their modulations outwards from the middle, the probability at each node.
    private readonly Dictionary<(bool IsBelow, int Set, string Outwards), double[]?> chains = [];

    public Placements(Link link, NormQuadrature quadrature)
    {
        this.quadrature = quadrature;
        inputs = [.. link.Users.Select(user => user.Input)];
        if (inputs.Distinct().Count() == 1)
        {
            double[][] below = Array.ConvertAll(quadrature.Masses, masses => quadrature.Running(masses, fromBelow: true));
            double[][] above = Array.ConvertAll(quadrature.Masses, masses => quadrature.Running(masses, fromBelow: false));
            (double, double, double)[] Sides(int node) => [.. below.Select((_, user) => (below[user][node], above[user][node], 0.0))];
            var sides = Enumerable.Range(0, quadrature.Norms.Length).Select(Sides).ToArray();
            counts = [.. inputs.Select((_, user) => Array.ConvertAll(sides, atNode => OrderStatistics.CountAbove(atNode, except: user)))];
        }
    }

    /// <summary>The probability at each node, where all users send alike.</summary>
    public double[] Masses(int user, int position) =>
        [.. quadrature.Masses[user].Select((mass, node) => mass * counts![user][node][inputs.Length - 1 - position])];

    /// <summary>The probability at each node, for a user who has the modulation of that position.</summary>
    public double[] Masses(int user, int position, Modulation[] layers)
    {
        double[] own = quadrature.Masses[user];
        if (counts is not null)
        {
            return Masses(user, position);
        }

        var sums = new double[own.Length];
        int others = ((1 << layers.Length) - 1) & ~(1 << user);
        foreach (int earlier in Enumerable.Range(0, others + 1).Where(set => (set & ~others) == 0 && UserSets.Size(set) == position))
        {
            if (Chain(true, earlier, [.. layers[..position].Reverse()]) is { } below && Chain(false, others ^ earlier, layers[(position + 1)..]) is { } above)
            {
                for (int node = 0; node < sums.Length; node++)
                {
                    sums[node] += own[node] * below[node] * above[node];
                }
            }
        }

        return sums;
    }

    /// <summary>The probability that a set of users lies on one side of each node, with those modulations; null where it cannot.</summary>
    private double[]? Chain(bool isBelow, int set, Modulation[] outwards)
    {
        var key = (isBelow, set, string.Join(' ', outwards.AsEnumerable()));
        if (chains.TryGetValue(key, out double[]? known))
        {
            return known;
        }

        double[]? nearest = null;
        foreach (int user in Enumerable.Range(0, inputs.Length).Where(user => (set & (1 << user)) != 0 && inputs[user].Equals(outwards[0])))
        {
            if (Chain(isBelow, set & ~(1 << user), outwards[1..]) is { } further)
            {
                nearest ??= new double[further.Length];
                for (int node = 0; node < further.Length; node++)
                {
                    nearest[node] += quadrature.Masses[user][node] * further[node];
                }
            }
        }

        return chains[key] =
            set == 0 ? Array.ConvertAll(quadrature.Norms, _ => 1.0)
            : nearest is null ? null
            : quadrature.Running(nearest, isBelow);
    }
}
