namespace NomaBer;

/// <summary>Any of a downlink's samplers joined to any of its detectors.</summary>
internal sealed class DownlinkTrials<TAlphabet> : ITrials
    where TAlphabet : struct, IAlphabet
{
    private readonly DownlinkSignal signal;
    private readonly Sampler sampler;
    private readonly DownlinkDetector detector;
    private readonly Row[] results;
    private readonly SortingNetwork byUser;

    public DownlinkTrials(ScaledLink link, Proposal<DownlinkSignal>? proposal, bool countsPositions, RowPool pool)
    {
        signal = new DownlinkSignal(link, pool);
        Sieve = proposal is null && DownlinkSieve.Coverage.Covers(new(link)) ? new DownlinkSieve(link, countsPositions, pool) : null;
        sampler = proposal?.CreateSampler(link, signal, pool) ?? new PlainDownlinkSampler<TAlphabet>(link, Sieve, signal, pool);
        detector =
            !link.IsJoint ? new DownlinkSicDetector<TAlphabet>(link, signal, pool)
            : TAlphabet.IsListed ? new DownlinkSumDetector(link, signal)
            : link.Model.PowerRule.IsFixed ? new DownlinkJointDetector(link, signal)
            : new DownlinkSearchDetector(link, signal);
        results = pool.Take(link.Users);
        byUser = new(link.Sorted ? results : []);
        Outcomes = link.Sorted ? [.. results.Reverse()] : results;
    }

    public Row[] Outcomes { get; }

    public Sieve? Sieve { get; }

    public double[]? Weights => sampler.Weights;

    public Row[]? Powers => (sampler as PlainDownlinkSampler<TAlphabet>)?.Powers;

    public void Run(ref RandomStream stream)
    {
        sampler.Draw(ref stream);
        detector.Detect(results);
        for (int position = 0; position < results.Length; position++)
        {
            Outcome.Score<TAlphabet>(signal.Slicers[position], signal.Users[position], position, results[position]);
        }

        byUser.Sort();
        sampler.Discard(Outcomes);
    }
}
