namespace NomaBer;

/// <summary>
/// What every <see cref="NullingTilt"/> of a link shares: how fast the chance of crossing a boundary falls with the SINR.
/// </summary>
/// <remarks>
/// Under the sinr order the laws are those of a fixed order, with the users listed from the strongest on average. A cause's
/// user is then the first of that list among those left at the erring stage. Whoever errs there has at least its SINR, and that
/// is at least what it has against all users listed after it.
/// </remarks>
internal sealed class NullingBound
{
    private readonly double[][] energies;

    /// <param name="laws">The users.</param>
    /// <param name="projects">Whether to count only the channel's part outside the interferers' span, which is all that zf has.</param>
    /// <param name="bySinr">Whether the laws stand for the sinr order.</param>
    public NullingBound(LinkLaws laws, bool projects, bool bySinr)
    {
        var link = laws.Link;
        Laws = laws;
        Projects = projects;
        BySinr = bySinr;
        var all = Enumerable.Range(0, link.Users);
        double Leaked(int user, int position) => link.LeakedVariance(user, position) * link.Model.Users[user].Input.Energy;
        LargestVariance = 1 + all.Sum(index => link.Model.PowersByPosition ? all.Max(user => Leaked(user, index)) : Leaked(index, index));
        double EnergyOf(int user, int position) => Math.Pow(link.Step(user, position), 2) * link.Model.Users[user].Input.Energy / LargestVariance;
        energies = [.. all.Select(user => all.Select(position => EnergyOf(user, position)).ToArray())];
    }

    public LinkLaws Laws { get; }

    public bool Projects { get; }

    public bool BySinr { get; }

    /// <summary>The largest σ² that the receiver can assume, whichever user has which power.</summary>
    public double LargestVariance { get; }

    // These three are for error rates alone.
    private Modulation[] Modulations => [.. Laws.Link.Model.Users.Select(user => user.Modulation)];

    private double[] Exponents => field ??= FindExponents(Modulations);

    private double[] SideLogs => field ??= Array.ConvertAll(Modulations, modulation => Math.Log(Sides(modulation)));

    /// <summary>
    /// The variance of a Gaussian that bounds a constellation along an axis. PSK is a mixture of turned squares, and so is bounded as
    /// they are. Own points have no such bound, and are taken only under zf, which lets no interferer pass.
    /// </summary>
    public static double Spread(Modulation modulation, Axis axis) => modulation.Listed is null ? modulation.GridVariance(axis) : modulation.Energy / 2;

    /// <summary>The larger axis's spread over the mean of both: 1 for square QAM and PSK, and 2 for BPSK.</summary>
    public static double Eccentricity(Modulation modulation) => 2 * Enum.GetValues<Axis>().Max(axis => Spread(modulation, axis)) / modulation.Energy;

    /// <summary>A user's received energy over <see cref="LargestVariance"/>, for a norm of 1.</summary>
    public double Energy(int user, int position) => energies[user][position];

    /// <summary>
    /// The most that the interferers' energies can add up to, for an erring user's norm of 1. It is finite only where an
    /// order keeps their norms below that user's, and they are not projected away.
    /// </summary>
    public double LargestInterference(int position)
    {
        bool isBounded = Laws.Link is { Sorted: true, Model.Receiver: not Receiver.Linear } && !Projects;
        var later = Enumerable.Range(position + 1, energies.Length - position - 1);
        return isBounded ? later.Sum(place => energies.Max(byPosition => byPosition[place])) : double.PositiveInfinity;
    }

    /// <summary>The c in exp(−c·SINR), for a user's own decision.</summary>
    public double OwnExponent(int user) => Exponents[user];

    /// <summary>ln of the mean number of sides that a user's own symbol has.</summary>
    public double OwnLogSides(int user) => SideLogs[user];

    /// <summary>The least c among those whose errors a user's cause stands for.</summary>
    public double Exponent(int user) => BySinr ? Exponents[user..].Min() : Exponents[user];

    /// <summary>ln of the sides of all whose errors a user's cause stands for.</summary>
    public double LogSides(int user) => BySinr ? Elementary.LogSum(SideLogs.AsSpan(user)) : SideLogs[user];

    private static double Sides(Modulation modulation) =>
        (double?)modulation.Listed?.Sides.Length / modulation.Size ?? modulation.Axes.Sum(modulation.Neighbours);

    /// <summary>
    /// The variance along one axis can exceed the mean that the SINR assumes: by a symbol's peak in the channel errors, and by an
    /// interferer whose axes differ. The part outside the span meets only the former.
    /// </summary>
    private double[] FindExponents(Modulation[] modulations)
    {
        double noiseExcess = 1 + ((modulations.Max(one => one.PeakEnergy / one.Energy) - 1) * (1 - (1 / LargestVariance)));
        double excess = Projects ? noiseExcess : Math.Max(noiseExcess, modulations.Max(Eccentricity));
        return Array.ConvertAll(modulations, modulation => 1 / (4 * excess * modulation.Energy));
    }
}
