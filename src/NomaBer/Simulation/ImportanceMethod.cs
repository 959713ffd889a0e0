namespace NomaBer;

/// <summary>
/// Simulation that draws the rare causes of errors often, and weights each trial by its likelihood ratio. It is
/// unbiased, uses the same receivers as <see cref="MonteCarloMethod"/>, and costs about the same at any SNR.
/// </summary>
public sealed class ImportanceMethod : SimulationMethod
{
    private const double LargestJointSnrDb = 100,
        LeastMargin = 3e-4;

    /// <inheritdoc/>
    public override string Name => "importance";

    private protected override Tuning? Tune(Scene scene, int[] wantedCells, UInt128 key, CancellationToken cancellation) =>
        new Tuner(scene, wantedCells, key, cancellation).Tune();

    private protected override string? FindGap(Uplink uplink, Noise noise)
    {
        var scene = new Scene(uplink, noise, Metric);
        if (scene.HasInterferenceErrors && scene.Margin < LeastMargin)
        {
            return Invariant(
                $"powers this close to the floor threshold at {noise.Db:0.#} dB, where single precision blurs it; move the power ratio by 0.01 dB, or use exact or montecarlo"
            );
        }

        // Joint errors come from two signals that cancel down to the noise, which single precision must resolve.
        double peakDb = Decibel.FromLinear(Math.Min(scene.PeakSnr, 1 / scene.Leak));
        return scene.IsJoint && peakDb > LargestJointSnrDb + 0.001
            ? Invariant($"joint-ml at a received SNR of {peakDb:0.#} dB (its limit is {LargestJointSnrDb} dB); lower the SNR, or use montecarlo")
            : base.FindGap(uplink, noise);
    }
}
