namespace NomaBer;

/// <summary>Any of an uplink's samplers joined to any detector.</summary>
internal sealed class SampledTrials : ITrials
{
    private readonly Sampler sampler;
    private readonly Detector detector;

    public SampledTrials(ScaledLink link, Proposal<Signal>? proposal, RowPool pool)
    {
        Signal = new Signal(link, isPlain: proposal is null, pool);
        sampler = proposal?.CreateSampler(link, Signal, pool) ?? new PlainSampler(link, Signal, pool);
        detector = Detector.For(link, Signal, pool);
    }

    public Signal Signal { get; }

    public Row[] Outcomes => detector.Outcomes;

    public double[]? Weights => sampler.Weights;

    public Row[]? Powers => Signal.Scaling.Powers;

    public void Run(ref RandomStream stream)
    {
        sampler.Draw(ref stream);
        Signal.Scaling.Apply();
        Signal.Distortion?.Spread(Signal, Signal.UnitNoise);
        detector.Detect();
        sampler.Discard(detector.Outcomes);
    }
}
