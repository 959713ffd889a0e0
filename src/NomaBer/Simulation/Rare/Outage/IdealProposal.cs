namespace NomaBer;

/// <summary>
/// The proposal for an uplink's packets under the normal approximation. While no user's Z is below −z, a packet is lost only in an outage
/// at the SINR whose margin is z. So the least Z is cut into ranges, and each range takes the proposal of that outage.
/// </summary>
internal sealed class IdealProposal : Proposal, IOutageProposal
{
    // The ranges end once all that lies beyond is less than this share of every bound.
    private const double Negligible = 1e-5;

    // A range is halved while that could take this share off a user's bound.
    private const double WorthSplitting = 0.6;
    private const int MostSplits = 8;

    private static readonly double[] Margins = [1.5, 3, 4.5, 6, 8, 11, 15, 21, 28, 37];

    private readonly List<Stratum> strata;
    private readonly double[] cumulative;

    private IdealProposal(List<Stratum> strata, double leftOut)
    {
        this.strata = strata;
        LeftOut = leftOut;
        (Shares, double[] largest) = RaisedOutage.Share([.. strata.Select(stratum => stratum.Weights)]);
        double running = 0;
        cumulative = Array.ConvertAll(Shares, share => running += share);
        Allocation = new([.. largest.Select((_, cell) => BoundOf(strata, cell))], largest);
    }

    public override Allocation Allocation { get; }

    public override double LeftOut { get; }

    public override double TrialCost => 2 * strata[0].Outage.Proposal.TrialCost;

    /// <summary>The probability of drawing each range.</summary>
    private double[] Shares { get; }

    /// <summary>Null where an outage has no proposal.</summary>
    public static IdealProposal? TryCreate(ScaledLink link, bool byPosition, int threads, CancellationToken cancellation)
    {
        RaisedOutage? At(double margin) =>
            RaisedOutage.At(
                link,
                user => NormalApproximation.Threshold(margin, link.Model.Users[user].Payload!.Value, link.Model.Packets!.BlockLength) * (1 + 1e-8),
                byPosition,
                threads,
                cancellation);

        List<Stratum> strata = [];
        var users = Enumerable.Range(0, link.Users);
        double Beyond() => link.Users * NormalApproximation.Loss(strata[^1].Upper);
        foreach (double margin in Margins.TakeWhile(_ => strata.Count == 0 || users.Any(user => Beyond() >= Negligible * BoundOf(strata, user))))
        {
            if (At(margin) is not { } outage)
            {
                return null;
            }

            strata.Add(new(strata.LastOrDefault()?.Upper, margin, outage));
        }

        // Where outage rises steeply with z, one range holds most of a bound, and halving it pays.
        for (int splits = 0; splits < MostSplits; splits++)
        {
            double Gain(Stratum stratum) => users.Max(user => (stratum.BoundOf(user) - stratum.LeastBoundOf(user, strata)) / BoundOf(strata, user));
            if (strata.Skip(1).MaxBy(Gain) is not { Lower: { } lower } widest || Gain(widest) < WorthSplitting || At((lower + widest.Upper) / 2) is not { } half)
            {
                break;
            }

            int index = strata.IndexOf(widest);
            strata[index] = widest with { Lower = (lower + widest.Upper) / 2 };
            strata.Insert(index, new(lower, (lower + widest.Upper) / 2, half));
        }

        return new(strata, Beyond());
    }

    public OutageSampler CreateSampler(ScaledLink link, BufferedRandom random, RowPool pool) => new Draws(this, link, random, pool);

    private static double BoundOf(List<Stratum> strata, int cell) => strata.Sum(stratum => stratum.BoundOf(cell));

    /// <summary>A range of the least Z, from −Upper to −Lower. The first has no Lower.</summary>
    private sealed record Stratum(double? Lower, double Upper, RaisedOutage Outage)
    {
        /// <summary>A bound on its probability.</summary>
        public double Mass => Lower is { } lower ? Outage.Link.Users * (NormalApproximation.Loss(lower) - NormalApproximation.Loss(Upper)) : 1;

        public double[] Weights => Array.ConvertAll(Outage.Proposal.Allocation.LargestWeights, weight => Mass * weight);

        public double BoundOf(int cell) => Mass * Outage.Proposal.Allocation.RateBounds[cell];

        /// <summary>What no splitting can go below: the same with the outage of the range before.</summary>
        public double LeastBoundOf(int cell, List<Stratum> all) => (this with { Outage = all.Single(other => other.Upper == Lower).Outage }).BoundOf(cell);
    }

    private sealed class Draws(IdealProposal proposal, ScaledLink link, BufferedRandom random, RowPool pool) : OutageSampler
    {
        private readonly OutageSampler[] samplers = [.. proposal.strata.Select(stratum => stratum.Outage.CreateSampler(random, pool))];

        private readonly int[] payloads = [.. link.Model.Users.Select(user => user.Payload!.Value)];
        private readonly double[] logShares = [.. proposal.strata.Zip(proposal.Shares, (stratum, share) => Math.Log(stratum.Mass / share))];

        // −Z by position.
        private readonly double[] deviates = new double[link.Users];

        public override Trial Next()
        {
            int index = random.FromCumulative(proposal.cumulative);
            var (stratum, trial) = (proposal.strata[index], samplers[index].Next());
            bool isInRange = trial.Counted != 0 && DrawDeviates(stratum);
            int lost = 0;
            for (int position = 0; isInRange && position < deviates.Length; position++)
            {
                double margin = NormalApproximation.Margin(trial.Sinrs[position], payloads[trial.Users[position]], link.Model.Packets!.BlockLength);
                lost |= deviates[position] > margin ? (link.Model.Receiver == Receiver.Sic ? -1 : 1) << position : 0;
            }

            trial.Counted &= lost;
            trial.IsFirst &= lost != 0;
            trial.LogWeight += logShares[index];
            return trial;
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
