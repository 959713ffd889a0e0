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
        List<Stratum> strata = [];
        double beyond = 1;
        foreach (double margin in Margins)
        {
            double Sinr(int user) => NormalApproximation.Threshold(margin, link.Model.Users[user].Payload!.Value, link.Model.Packets!.BlockLength) * (1 + 1e-8);
            if (RaisedOutage.At(link, Sinr, byPosition, threads, cancellation) is not { } outage)
            {
                return null;
            }

            double next = link.Users * NormalApproximation.Loss(margin);
            strata.Add(new(strata.LastOrDefault()?.Upper, margin, strata.Count == 0 ? 1 : beyond - next, outage));
            beyond = next;
            if (Enumerable.Range(0, link.Users).All(user => beyond < Negligible * BoundOf(strata, user)))
            {
                break;
            }
        }

        return new(strata, beyond);
    }

    public OutageSampler CreateSampler(ScaledLink link, BufferedRandom random, RowPool pool) => new Draws(this, link, random, pool);

    private static double BoundOf(List<Stratum> strata, int cell) => strata.Sum(stratum => stratum.Mass * stratum.Outage.Proposal.Allocation.RateBounds[cell]);

    /// <summary>A range of the least Z, from −Upper to −Lower, with a bound on its probability. The first has no Lower.</summary>
    private sealed record Stratum(double? Lower, double Upper, double Mass, RaisedOutage Outage)
    {
        public double[] Weights => Array.ConvertAll(Outage.Proposal.Allocation.LargestWeights, weight => Mass * weight);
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
