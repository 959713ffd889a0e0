namespace NomaBer;

/// <summary>Draws the trials of a row one by one, in double precision, each with its weight.</summary>
internal abstract class WeightedSampler(RowPool pool) : Sampler
{
    public sealed override double[] Weights { get; } = new double[Row.Trials];

    protected BufferedRandom Random { get; } = new(pool);

    public sealed override void Draw(ref RandomStream stream)
    {
        Random.Stream = stream;
        for (int trial = 0; trial < Row.Trials; trial++)
        {
            // A component whose mass has underflowed can give NaN. It holds nothing that a double could count.
            double weight = Math.Exp(Draw(trial) + Proposal.LogWeightScale);
            Weights[trial] = weight > 0 ? weight : 0;
        }

        stream = Random.Stream;
        Finish();
    }

    public sealed override void Discard(Row[] outcomes)
    {
        for (int trial = 0; trial < Row.Trials; trial++)
        {
            int counted = Weights[trial] > 0 ? CountedUsers(trial, outcomes) : 0;
            for (int user = 0; user < outcomes.Length; user++)
            {
                outcomes[user].Integers[trial] &= -((counted >> user) & 1);
            }
        }
    }

    /// <summary>Writes one trial into the signal, and returns ln(true density / density drawn from), or −∞ if it cannot count.</summary>
    protected abstract double Draw(int trial);

    /// <summary>Completes the signal, once every trial of the row is written.</summary>
    protected virtual void Finish() { }

    /// <summary>A bit for each user whose errors in a trial come from the cause that it was drawn for.</summary>
    protected abstract int CountedUsers(int trial, Row[] outcomes);
}
