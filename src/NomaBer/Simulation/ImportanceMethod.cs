namespace NomaBer;

/// <summary>
/// Simulation that draws the rare causes of errors often, and weights each trial by its likelihood ratio. It is
/// unbiased, uses the same receivers as <see cref="MonteCarloMethod"/>, and costs about the same at any SNR.
/// </summary>
public sealed class ImportanceMethod : SimulationMethod
{
    private const double LargestJointSnrDb = 100;

    /// <inheritdoc/>
    public override string Name => "importance";

    private protected override double[][]? Tune(Scene scene, int[] wantedCells, UInt128 key, CancellationToken cancellation) =>
        Pilot.Tune(scene, wantedCells, adapt: !CommonRandomNumbers, key, cancellation);

    private protected override string? FindGap(Uplink uplink, Noise noise)
    {
        // Joint errors come from two signals that cancel down to the noise, which single precision must resolve.
        var scene = new Scene(uplink, noise, Metric);
        double peakDb = Decibel.FromLinear(Math.Min(scene.PeakSnr, 1 / scene.Leak));
        return scene.IsJoint && peakDb > LargestJointSnrDb + 0.001
            ? Invariant($"joint-ml at a received SNR of {peakDb:0.#} dB (its limit is {LargestJointSnrDb} dB); lower the SNR, or use montecarlo")
            : base.FindGap(uplink, noise);
    }
}
