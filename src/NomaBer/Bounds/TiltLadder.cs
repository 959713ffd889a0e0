namespace NomaBer;

/// <summary>The values that a <see cref="Tilt"/>'s parameter is tried at: 0 at step 0, and then a geometric series over all that can be best.</summary>
internal sealed class TiltLadder
{
    /// <summary>The steps over which the parameter grows by a factor of e.</summary>
    public const int StepsPerNat = 32;

    private const double LostNats = 0.4;

    private readonly double smallest;

    private TiltLadder(LinkLaws laws, double smallest, double largest)
    {
        this.smallest = smallest;
        Last = 1 + (StepsPerNat * (int)Math.Ceiling(Math.Log(largest / smallest)));

        // The bound's logarithm bends in that of the parameter by about twice its exponent, which the fades' diversity limits.
        static double Diversity(NormLaw law) => law.Steady is null ? 0.5 / (law.LogWidth * law.LogWidth) : double.PositiveInfinity;
        double bend = Math.Min(-2 * NormLaw.LogNothing, laws.Norms.Sum(Diversity));
        CloseEnough = Math.Max(1, (int)Math.Round(StepsPerNat * Math.Sqrt(8 * LostNats / bend)));
    }

    public int Last { get; }

    /// <summary>Values this many steps apart leave a bound within <see cref="LostNats"/> of its least.</summary>
    public int CloseEnough { get; }

    public double this[int step] => step == 0 ? 0 : smallest * Math.Exp((step - 1.0) / StepsPerNat);

    /// <summary>For <see cref="ChernoffTilt"/>. Below the first, no signal tilts anything. At the last, the noise alone makes the bound less than any double.</summary>
    public static TiltLadder OfLambda(LinkLaws laws) =>
        new(laws, 0.3 / Math.Max(1, laws.LargestReach * laws.Grid.Nodes[^1] * Math.Sqrt(1 + laws.Link.Leak)), 2 * Math.Sqrt(-NormLaw.LogNothing));

    /// <summary>For <see cref="NullingTilt"/>, whose best θ is at most about the largest SNR.</summary>
    public static TiltLadder OfTheta(LinkLaws laws) => new(laws, 0.02, Math.Max(1, LargestEnergy(laws) / laws.LeastSinr));

    /// <summary>For <see cref="OutageTilt"/>, with ends for the same reasons as those of <see cref="OfLambda"/>.</summary>
    public static TiltLadder OfOutage(LinkLaws laws) =>
        new(laws, 0.3 * laws.LeastSinr / Math.Max(1, LargestEnergy(laws)), -2 * NormLaw.LogNothing);

    private static double LargestEnergy(LinkLaws laws) => Math.Pow(laws.LargestReach * laws.Grid.Nodes[^1], 2);
}
