namespace NomaBer;

/// <summary>Finds the best powers for the worst user within a budget. The worst cost has several valleys, so it starts in many places.</summary>
internal sealed class PowerSearch(PowerObjective objective, IProgress<double>? progress)
{
    // Each ratio, and each power, is moved by these from the best start.
    private static readonly double[] JumpsDb = [-24, -16, -10, -6, -3, 3, 6, 10, 16, 24];

    // Added to every ratio of the ladder that just has no floor.
    private static readonly double[] LadderOffsetsDb = [-1, -0.3, 0.1, 0.5, 1, 2];

    // A start is refined if it is within a factor of the best, and this far from those before it.
    private const double Contender = 3;
    private const double ApartDb = 3.5;

    private readonly Link link = objective.Link;
    private readonly List<(double[] Ratios, double Value)> tried = [];

    private double[] Best => tried.MinBy(start => start.Value).Ratios;

    /// <summary>The ratios in dB between neighbouring powers.</summary>
    public double[] Minimise(double threshold)
    {
        double[]? even = OutagePowers.Coverage.Covers(Problem.Of(link, objective.Method.Metric))
            ? OutagePowers.RatiosDb(objective)
            : null;
        double common = new RatioSearch(objective, progress).Minimise(
            even is [var ratio] ? ratio
            : double.IsFinite(threshold) ? threshold
            : 0
        );
        if (link.Users.Count == 2)
        {
            return [common];
        }

        Try([Common(common), .. even is null ? [] : (double[][])[even], .. Guesses()]);
        for (int round = 0; round < link.Users.Count; round++)
        {
            double[] before = Best;
            Try([.. Jumps(before)]);
            round = Best == before ? link.Users.Count : round;
        }

        var starts = Starts(
            objective.IsExact ? 4
            : link.Users.Count == 3 ? 2
            : 1
        );
        var ends = starts.Select(
            (start, place) =>
            {
                progress?.Report(0.7 + (0.3 * place / starts.Count));
                return new PowerRefinement(objective).Balance(PowerObjective.LevelsOf(objective.PowersOf(start)!));
            }
        );
        return PowerObjective.RatiosOf(ends.MinBy(end => end.Gap).Levels);
    }

    private double[] Common(double ratioDb) => [.. Enumerable.Repeat(ratioDb, link.Users.Count - 1)];

    private void Try(double[][] ratios) =>
        tried.AddRange(ratios.Zip(objective.ForEach(ratios, each => objective.Rough(each))));

    private IEnumerable<double[]> Guesses()
    {
        // Equal powers, and those that even out the gains.
        yield return Common(0);
        yield return PowerObjective.RatiosOf([.. link.Users.Select(user => -user.Gain.Db)]);
        if (link.Order is DecodingOrder.ReceivedPower or DecodingOrder.Sinr)
        {
            yield return RankingSearch.Minimise(objective);
        }

        if (
            objective.Quantity.HasFloorThreshold
            && link is { Order: DecodingOrder.Dynamic, Combiner: Combiner.Mrc, Receiver: not Receiver.Linear }
        )
        {
            double[] ladder = FloorCondition.TightestRatiosDb(link, objective.Noise.Unit);
            foreach (double offset in LadderOffsetsDb)
            {
                yield return Array.ConvertAll(ladder, ratio => ratio + offset);
            }
        }
    }

    /// <summary>One ratio moved, or one power between two others.</summary>
    private static IEnumerable<double[]> Jumps(double[] ratios) =>
        from place in Enumerable.Range(0, ratios.Length)
        from jump in JumpsDb
        from next in place + 1 < ratios.Length ? (double[])[0, -jump] : [0]
        select ratios
            .Select(
                (ratio, index) =>
                    ratio
                    + (
                        index == place ? jump
                        : index == place + 1 ? next
                        : 0
                    )
            )
            .ToArray();

    private List<double[]> Starts(int most)
    {
        List<double[]> starts = [];
        double best = tried.Min(start => start.Value);
        foreach (var (ratios, _) in tried.Where(start => start.Value <= Contender * best).OrderBy(start => start.Value))
        {
            bool isApart = starts.TrueForAll(other => other.Zip(ratios, (one, two) => Math.Abs(one - two)).Max() > ApartDb);
            starts.AddRange(isApart && starts.Count < most && objective.PowersOf(ratios) is not null ? [ratios] : []);
        }

        return starts;
    }
}
