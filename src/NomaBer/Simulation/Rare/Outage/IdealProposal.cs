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

    public OutageSampler CreateSampler(ScaledLink link, ScalarRandom random, RowPool pool) => new Draws(this, link, random, pool);

    private static double BoundOf(List<Stratum> strata, int cell) => strata.Sum(stratum => stratum.Mass * stratum.Outage.Proposal.Allocation.RateBounds[cell]);

    /// <summary>A range of the least Z, from −Upper to −Lower, with a bound on its probability. The first has no Lower.</summary>
    private sealed record Stratum(double? Lower, double Upper, double Mass, RaisedOutage Outage)
    {
        public double[] Weights => Array.ConvertAll(Outage.Proposal.Allocation.LargestWeights, weight => Mass * weight);
    }

    private sealed class Draws(IdealProposal proposal, ScaledLink link, ScalarRandom random, RowPool pool) : OutageSampler(link.Users)
    {
        private readonly OutageSampler[] samplers = [.. proposal.strata.Select(stratum => stratum.Outage.CreateSampler(random, pool))];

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
