namespace NomaBer;

/// <summary>The kernel for outage under a proposal: it adds the weight of each trial to the outages that its cause stands for.</summary>
internal sealed class RareOutageKernel : Kernel
{
    private readonly BufferedRandom random;
    private readonly OutageSampler sampler;
    private readonly bool byPosition;

    public RareOutageKernel(ScaledLink link, bool byPosition, IOutageProposal proposal)
        : base(link, byPosition)
    {
        random = new(Pool);
        sampler = proposal.CreateSampler(link, random, Pool);
        this.byPosition = byPosition;
    }

    protected override void RunRow(ref RandomStream stream, int count, Moments[] cells)
    {
        random.Stream = stream;
        for (int left = count; left > 0; left--)
        {
            // A component whose mass has underflowed can give NaN. It holds nothing that a double could count.
            var trial = sampler.Next();
            if ((trial.Counted != 0 || trial.IsFirst) && Math.Exp(trial.LogWeight + Proposal.LogWeightScale) is > 0 and var weight)
            {
                Add(new(1, weight, weight * weight, weight), trial, cells);
            }
        }

        stream = random.Stream;
    }

    private void Add(Moments outage, OutageSampler.Trial trial, Moments[] cells)
    {
        int[] users = trial.Users;
        cells[^1] += trial.IsFirst ? outage : default;
        for (int position = 0; position < users.Length; position++)
        {
            if ((trial.Counted & (1 << position)) != 0)
            {
                cells[users[position]] += outage;
                if (byPosition)
                {
                    cells[RateCells.Of(users.Length, users[position], position)] += outage;
                }
            }
        }
    }
}
