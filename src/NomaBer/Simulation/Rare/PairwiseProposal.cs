namespace NomaBer;

/// <summary>The proposal for joint detection: the union bound over the <see cref="PairwiseCauses"/>.</summary>
internal sealed class PairwiseProposal : Proposal<Signal>
{
    // A cause that takes this share of the trials has its bound tightened. That raises the others' shares, so it is
    // repeated, within a limit on the causes tuned.
    private const double WorthTuning = 1e-4;
    private const int MostTuned = 30_000;

    private readonly bool byPosition;
    private readonly double[]?[] parameters;
    private readonly double[] masses;
    private readonly double[] cumulative;

    public PairwiseProposal(ScaledLink link, bool byPosition, CancellationToken cancellation)
    {
        var causes = Causes = new PairwiseCauses(link, byPosition);
        this.byPosition = byPosition;
        parameters = new double[causes.Count][];
        masses = new double[causes.Count];
        var bound = new PairwiseBound(causes);
        int[] changed = [.. Enumerable.Range(0, causes.Count)];
        int tuned = 0;
        do
        {
            foreach (int cause in changed)
            {
                cancellation.ThrowIfCancellationRequested();
                parameters[cause] = tuned > 0 ? bound.Tune(cause) : null;
                masses[cause] = Math.Exp(Math.Max(LeastLogMass, bound.Load(cause, parameters[cause])));
            }

            Allocation = new(masses, RateCells.Count(link.Users, byPosition), FillShares);
            changed = [.. Enumerable.Range(0, causes.Count).Where(cause => parameters[cause] is null && Probability(cause) > WorthTuning)];
            tuned += changed.Length;
        } while (changed.Length > 0 && tuned <= MostTuned);

        double sum = 0;
        cumulative = [.. masses.Select((_, cause) => sum += Probability(cause))];
    }

    public PairwiseCauses Causes { get; }

    public override Allocation Allocation { get; }

    public override double TrialCost => Causes.Link.Cost + (8 * Causes.Link.Users * Causes.Link.Antennas);

    public override Sampler CreateSampler(ScaledLink link, Signal signal, RowPool pool) => new PairwiseSampler(this, signal, pool);

    /// <summary>Draws a cause into the given bound, and returns ln of its probability.</summary>
    public double Draw(BufferedRandom random, PairwiseBound into)
    {
        int cause = random.FromCumulative(cumulative);
        into.Load(cause, parameters[cause]);
        return Math.Log(Probability(cause));
    }

    private double Probability(int cause) => masses[cause] * Allocation.Boosts[cause];

    private void FillShares(int cause, double[] shares)
    {
        int users = Causes.Link.Users;
        bool anyPosition = Causes.Link.Sorted && !Causes.SetsOrder;
        Span<int> lengths = stackalloc int[users];
        int[] positions = Causes.Read(cause, lengths);
        for (int user = 0; user < users; user++)
        {
            shares[user] = lengths[user] > 0 ? 1 : 0;
            for (int position = 0; byPosition && position < users; position++)
            {
                shares[RateCells.Of(users, user, position)] = anyPosition || position == positions[user] ? shares[user] : 0;
            }
        }
    }
}
