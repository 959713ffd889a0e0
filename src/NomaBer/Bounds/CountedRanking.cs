namespace NomaBer;

/// <summary>
/// The sum for more kinds of user than <see cref="SubsetRanking"/> can afford, by <see cref="SideCounts"/>. Where the
/// powers belong to users, a user's factor is the same in every position, and the sum is exact. Under the dynamic order
/// the norms follow their own laws, and the bound takes the worst case: every interferer as strong as the erring user.
/// </summary>
internal sealed class CountedRanking : Ranking
{
    private readonly int users;

    // A cause counts the errors of one user, the victim. Each pair of erring user and victim has a cause for each position.
    private readonly List<(int Erring, int Victim)> pairs = [];

    // What every λ shares under the dynamic order.
    private readonly SideCounts? untilted;
    private readonly Dictionary<(int Erring, int Victim), double[][]>? untiltedMasses;

    public CountedRanking(LinkLaws laws)
        : base(laws)
    {
        users = laws.Link.Users;
        List<Cause> causes = [];
        double[] nobody = new double[users];
        for (int victim = 0; victim < users; victim++)
        {
            double[] only = [.. nobody.Select((_, user) => user == victim ? 1.0 : 0)];
            foreach (int erring in laws.Link.Model.Receiver == Receiver.Sic ? Enumerable.Range(0, users) : [victim])
            {
                for (int position = 0; position < (erring == victim ? users : users - 1); position++)
                {
                    causes.Add(erring == victim ? new(position, erring, only, nobody) : new(position, erring, nobody, only));
                    pairs.Add((erring, victim));
                }
            }
        }

        Causes = causes;
        if (laws.Link.Model.Order == DecodingOrder.Dynamic)
        {
            untilted = new SideCounts(laws, null);
            untiltedMasses = pairs.Distinct().ToDictionary(pair => pair, pair => untilted.LogMasses(pair.Erring, pair.Victim));
        }
    }

    public override IReadOnlyList<Cause> Causes { get; }

    public override Tilted Apply(Tilt tilt) => untilted is null ? new ByUser(this, tilt) : new WorstCase(this, tilt);

    public override Doubles Draw(BufferedRandom random, RankedDraws draws)
    {
        var logRatios = Doubles.Zero;
        for (int lane = 0; lane < DoubleLanes.Count; lane++)
        {
            var (counts, cause) = (((Counted)draws.Tilts[lane]).Counts, draws.Causes[lane]);
            logRatios.At(lane) = counts.Draw(random, pairs[cause], Causes[cause].Position, draws.Erring[lane], draws.Users[lane], draws.Norms[lane]);
        }

        return logRatios;
    }

    private abstract class Counted(CountedRanking ranking, Tilt tilt, SideCounts counts) : Tilted(ranking, tilt)
    {
        protected CountedRanking Ranking { get; } = ranking;

        public SideCounts Counts => counts;
    }

    private sealed class ByUser(CountedRanking ranking, Tilt tilt)
        : Counted(ranking, tilt, new SideCounts(ranking.Laws, tilt.Parameter > 0 ? tilt : null))
    {
        // The causes are asked for in order, so one pair's masses at a time are enough.
        private ((int Erring, int Victim)? Pair, double[][] LogMasses) latest = (null, []);

        protected override void LogOthers(int cause, Span<double> logs)
        {
            var pair = Ranking.pairs[cause];
            latest = latest.Pair == pair ? latest : (pair, Counts.LogMasses(pair.Erring, pair.Victim));
            latest.LogMasses[Ranking.Causes[cause].Position].CopyTo(logs);
        }
    }

    private sealed class WorstCase(CountedRanking ranking, Tilt tilt) : Counted(ranking, tilt, ranking.untilted!)
    {
        // For each position of the first error, the other positions' largest factors together, at each node.
        private double[][]? logFactors;

        protected override void LogOthers(int cause, Span<double> logs)
        {
            int position = Ranking.Causes[cause].Position;
            double[] masses = Ranking.untiltedMasses![Ranking.pairs[cause]][position];
            double[] factors = (logFactors ??= SumFactors(logs.Length))[position];
            for (int node = 0; node < logs.Length; node++)
            {
                logs[node] = masses[node] + factors[node];
            }
        }

        private double[][] SumFactors(int nodes)
        {
            double[][] sums = [.. Enumerable.Range(0, Ranking.users).Select(_ => new double[nodes])];
            for (int position = 0; position < sums.Length; position++)
            {
                AddLargest(Role.Later, position, sums.AsSpan(..position));
                AddLargest(Role.Earlier, position, sums.AsSpan((position + 1)..));
            }

            return sums;
        }

        private void AddLargest(Role role, int position, ReadOnlySpan<double[]> sums)
        {
            double[][] candidates = [.. Enumerable.Range(0, Ranking.users).Select(user => Factors.LogFactors(role, user, position))];
            for (int node = 0; node < candidates[0].Length; node++)
            {
                double largest = double.NegativeInfinity;
                foreach (double[] candidate in candidates)
                {
                    // An earlier user's norm can be anything above the erring user's.
                    largest = double.MaxNative(largest, candidate[role == Role.Later ? node : ^1]);
                }

                foreach (double[] sum in sums)
                {
                    sum[node] += largest;
                }
            }
        }
    }
}
