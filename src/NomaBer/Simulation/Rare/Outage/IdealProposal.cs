namespace NomaBer;

/// <summary>
/// The proposal for an uplink's packets under the normal approximation. While no user's Z is below −z, a packet is lost only in an outage
/// at the SINR whose margin is z. So the least Z is cut into ranges, and each range takes the proposal of that outage.
/// </summary>
internal sealed class IdealProposal : Proposal, IOutageProposal
{
    // The ranges end once all that lies beyond is less than this share of every bound.
    private const double Negligible = 1e-5;

    private static readonly double[] Margins = [1.5, 3, 4.5, 6, 8, 11, 15, 21, 28, 37];

    private readonly List<Stratum> strata;
    private readonly double[] cumulative;

    private IdealProposal(List<Stratum> strata, double leftOut)
    {
        this.strata = strata;
        LeftOut = leftOut;
        var cells = Enumerable.Range(0, strata[0].Outage.Allocation.RateBounds.Length);
        double[] sums = [.. cells.Select(cell => strata.Sum(stratum => stratum.Weight(cell)))];
        double[] emphases = [.. strata.Select(stratum => cells.Average(cell => stratum.Weight(cell) / Math.Max(double.Epsilon, sums[cell])))];
        double total = emphases.Sum(), running = 0;
        Shares = Array.ConvertAll(emphases, emphasis => Math.Max(double.Epsilon, emphasis / total));
        cumulative = Array.ConvertAll(Shares, share => running += share);
        Allocation = new(
            [.. cells.Select(cell => BoundOf(strata, cell))],
            [.. cells.Select(cell => strata.Zip(Shares, (stratum, share) => stratum.Weight(cell) / share).Max())]);
    }

    public override Allocation Allocation { get; }

    public override double LeftOut { get; }

    public override double TrialCost => 2 * strata[0].Outage.TrialCost;

    /// <summary>The probability of drawing each range.</summary>
    private double[] Shares { get; }

    /// <summary>Null where the users' symbols differ in energy, which outage does not know, or where that has no bound.</summary>
    public static IdealProposal? TryCreate(ScaledLink link, bool byPosition, int threads, CancellationToken cancellation)
    {
        List<Stratum> strata = [];
        double beyond = 1;
        foreach (double margin in link.Spacings.Distinct().Count() == 1 ? Margins : [])
        {
            var outage = OutageAt(link, margin);
            var ranking = new FixedRanking(outage.Given);
            bool keepsUsers = Enumerable.Range(0, link.Users).All(user => ranking.Listed(user) == user);
            if (!keepsUsers || For(outage, byPosition, threads, cancellation) is not { } proposal)
            {
                return null;
            }

            double next = link.Users * NormalApproximation.Loss(margin);
            strata.Add(new(strata.LastOrDefault()?.Upper, margin, strata.Count == 0 ? 1 : beyond - next, outage, proposal));
            beyond = next;
            if (Enumerable.Range(0, link.Users).All(user => beyond < Negligible * BoundOf(strata, user)))
            {
                break;
            }
        }

        return strata.Count == 0 ? null : new(strata, beyond);
    }

    public OutageSampler CreateSampler(ScaledLink link, ScalarRandom random, RowPool pool) => new Draws(this, link, random, pool);

    private static double BoundOf(List<Stratum> strata, int cell) => strata.Sum(stratum => stratum.Mass * stratum.Outage.Allocation.RateBounds[cell]);

    private static ScaledLink OutageAt(ScaledLink link, double margin)
    {
        double Target(User user) =>
            Math.Max(1e-6, Math.Log2(1 + NormalApproximation.Threshold(margin, user.Payload!.Value, link.Model.Packets!.BlockLength)) * (1 + 1e-8));
        var noise = Noise.FromEsN0Db(link.Noise.Db + (2 * Decibel.FromLinear(link.Spacings[0])));
        return new(link.Model.WithUsers((user, _) => user with { TargetRate = Target(user) }), noise, Metric.Outage);
    }

    /// <summary>A range of the least Z, from −Upper to −Lower, with a bound on its probability. The first has no Lower.</summary>
    private sealed record Stratum(double? Lower, double Upper, double Mass, ScaledLink Link, Proposal Outage)
    {
        public double Weight(int cell) => Mass * Outage.Allocation.LargestWeights[cell];
    }

    private sealed class Draws(IdealProposal proposal, ScaledLink link, ScalarRandom random, RowPool pool) : OutageSampler(link.Users)
    {
        private readonly OutageSampler[] samplers =
            [.. proposal.strata.Select(stratum => ((IOutageProposal)stratum.Outage).CreateSampler(stratum.Link, random, pool))];

        private readonly int[] payloads = [.. link.Model.Users.Select(user => user.Payload!.Value)];
        private readonly int[] counts = new int[proposal.strata.Count];

        // −Z by position.
        private readonly double[] deviates = new double[link.Users];

        public override void Draw(int count)
        {
            Array.Clear(counts);
            for (int trial = 0; trial < count; trial++)
            {
                counts[random.FromCumulative(proposal.cumulative)]++;
            }

            for (int index = 0, done = 0; index < counts.Length; done += counts[index++])
            {
                if (counts[index] > 0)
                {
                    samplers[index].Draw(counts[index]);
                }

                for (int lane = 0; lane < counts[index]; lane++)
                {
                    Judge(index, samplers[index].Trials[lane], Trials[done + lane]);
                }
            }
        }

        private void Judge(int index, Trial outage, Trial trial)
        {
            var stratum = proposal.strata[index];
            bool isInRange = outage.Counted != 0 && DrawDeviates(stratum);
            int lost = 0;
            for (int position = 0; isInRange && position < deviates.Length; position++)
            {
                double margin = NormalApproximation.Margin(outage.Sinrs[position], payloads[outage.Users[position]], link.Model.Packets!.BlockLength);
                lost |= deviates[position] > margin ? (link.Model.Receiver == Receiver.Sic ? -1 : 1) << position : 0;
            }

            outage.Users.CopyTo(trial.Users, 0);
            trial.Counted = outage.Counted & lost;
            trial.IsFirst = outage.IsFirst && lost != 0;
            trial.LogWeight = outage.LogWeight + Math.Log(stratum.Mass / proposal.Shares[index]);
        }

        /// <summary>One user, picked evenly, gets a value in the range. The draw counts only if no other's is larger.</summary>
        private bool DrawDeviates(Stratum stratum)
        {
            double largest = stratum.Upper;
            while (stratum.Lower is { } lower && largest >= stratum.Upper)
            {
                largest = random.NormalAbove(lower);
            }

            int picked = stratum.Lower is null ? -1 : random.Below(deviates.Length);
            bool holds = true;
            for (int position = 0; position < deviates.Length; position++)
            {
                deviates[position] = position == picked ? largest : random.Normal();
                holds &= deviates[position] <= largest;
            }

            return holds;
        }
    }
}
