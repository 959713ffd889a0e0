namespace NomaBer;

/// <summary>
/// The powers that even out a downlink's outages, each over its target. A common outage gives each user a level that its channel must reach, and each
/// layer then needs p ≥ t·(1/level + interference). That is linear, so the least powers follow, and a bisection takes them to the limit.
/// They are the best for a fixed or received-power order, and avoid certain outage under the dynamic order if any powers do.
/// </summary>
internal sealed class OutagePowers
{
    // Up to here every order of the layers is tried. Beyond, only a few likely ones are.
    private const int MostPermuted = 6;
    private const int Halvings = 50;
    private const int MostRounds = 20_000;

    // Under the received-power order each layer stays this much above the next, so that rounding cannot swap them.
    private const double Lead = 1.001;

    private readonly Link link;
    private readonly int[] all;

    // By user: the law of its SNR with all the power.
    private readonly PowerLaw[] laws;
    private readonly double[] variances;

    // By user: its outage over the common one.
    private readonly double[] shares;
    private readonly PowerObjective objective;

    private OutagePowers(PowerObjective objective)
    {
        this.objective = objective;
        link = objective.Link;
        var targets = objective.Goal.Targets;
        shares = [.. link.Users.Select((_, user) => targets is null ? 1 : targets[user] / targets.Max())];
        all = [.. Enumerable.Range(0, link.Users.Count)];

        // Samples have no distribution function here, so Rayleigh's stands in, and the search goes on from that.
        User WithLaw(User user) => user.Fading is SampledFading ? user with { Fading = Fading.Rayleigh } : user;
        ScaledLink Alone(User user) => new(Turns.Alone(link, WithLaw(user), 1), objective.Noise, Metric.Outage);
        ScaledLink[] alone = [.. link.Users.Select(Alone)];
        laws = Array.ConvertAll(alone, each => new PowerLaw(each, 0));
        variances = Array.ConvertAll(alone, each => new SinrModel(each).Variance(0));
    }

    public static Coverage Coverage { get; } =
        SinrCoverage.OfDownlink(Metric.Outage).Fading(Kinds.Independent)
            .OverNorms()
            .Within("", problem => problem.Link.IsCell && problem.Link.Channels.Any(law => law.Fading is SampledFading) ? "samples in a cell" : null);

    /// <summary>The ratios in dB between neighbouring powers; null where no powers keep everyone out of certain outage.</summary>
    public static double[]? RatiosDb(PowerObjective objective)
    {
        var search = new OutagePowers(objective);
        double[]? best = search.Least(1);
        double low = Math.Log(ExactMethod.Smallest);
        double high = 0;
        for (int halving = 0; best is not null && halving < Halvings; halving++)
        {
            objective.Cancellation.ThrowIfCancellationRequested();
            double middle = (low + high) / 2;
            var powers = search.Least(Math.Exp(middle));
            (low, high) = powers is null ? (middle, high) : (low, middle);
            best = powers ?? best;
        }

        return best?.Zip(best.Skip(1), (power, next) => Decibel.FromLinear(power / next)).ToArray();
    }

    /// <summary>The levels in dB with the least sum that meet the goal's targets, by a hair; null where there are none.</summary>
    public static double[]? Meeting(PowerObjective objective) =>
        new OutagePowers(objective).Least(objective.Goal.Targets!.Max())?.Select(power => Decibel.FromLinear(power * Lead)).ToArray()
            is { } levels && objective.ExcessDb(levels) <= 0
            ? levels
            : null;

    private static IEnumerable<int[]> Permutations(int[] users) =>
        users.Length == 1
            ? [users]
            : from first in users
              from rest in Permutations([.. users.Except([first])])
              select (int[])[first, .. rest];

    /// <summary>The link's powers with the least sum that keep every outage to a probability; null where they are past the limit.</summary>
    private double[]? Least(double outage)
    {
        double[] levels = Array.ConvertAll(all, user => laws[user].Quantile(outage * shares[user]) / variances[user]);
        double[] thresholds = [.. link.Users.Select(user => user.Threshold)];
        if (link.PowersByPosition)
        {
            // Anyone can have any position.
            Array.Fill(levels, levels.Min());
            Array.Fill(thresholds, thresholds.Max());
        }

        IEnumerable<int[]> orders =
            link.Order != DecodingOrder.ReceivedPower ? [all]
            : all.Length <= MostPermuted ? Permutations(all)
            :
            [
                [.. all.OrderBy(user => levels[user])],
                [.. all.OrderBy(user => levels[user] / thresholds[user])],
            ];
        return orders.Select(order => Least(order, levels, thresholds)).OfType<double[]>().MinBy(powers => powers.Sum());
    }

    /// <summary>Raises each power to what the others make it need, until none moves.</summary>
    private double[]? Least(int[] order, double[] levels, double[] thresholds)
    {
        double[] powers = new double[order.Length];
        double sum = 0;
        for (int round = 0; round < MostRounds; round++)
        {
            double before = sum;
            double later = 0;
            double level = double.PositiveInfinity;
            for (int position = order.Length - 1; position >= 0; position--)
            {
                int user = order[position];
                double earlier = 0;
                foreach (int other in order.AsSpan(0, position))
                {
                    earlier += powers[other];
                }

                // Under sic the later users must decode this layer too.
                level = link.Receiver == Receiver.Sic ? Math.Min(level, levels[user]) : levels[user];
                double ranked =
                    link.Order == DecodingOrder.ReceivedPower && position < order.Length - 1
                        ? Lead * powers[order[position + 1]]
                        : 0;
                double distortion = link.Distortion * (earlier + powers[user] + later);
                powers[user] = Math.Max(ranked, thresholds[user] * ((1 / level) + later + (link.EarlierShare * earlier) + distortion));
                later += powers[user];
            }

            sum = later;
            bool fits = sum <= objective.Total && powers.Max() <= 1;
            if (!fits || sum - before <= 1e-12 * sum)
            {
                return fits ? powers : null;
            }
        }

        return null;
    }
}
