namespace NomaBer;

/// <summary>
/// What every <see cref="NullingTilt"/> of a link shares: how fast the chance of crossing a boundary falls with the SINR.
/// </summary>
/// <remarks>
/// Under the sinr order the laws are those of another order, by received power. A cause's user is then the first in that order among
/// those left at the erring stage. Whoever errs there has at least its SINR, and that is at least what it has against all users after it.
/// </remarks>
internal sealed class NullingBound
{
    private readonly double[][] energies;
    private readonly double[][] ownEnergies;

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
        var variance = laws.Variance;
        LargestVariance = link is { HasLooseBounds: true, Model.PowersByPosition: true }
            ? 1 + all.Sum(position => all.Max(user => variance.Leaked(user, position)))
            : variance.Largest;
        double[][] Energies(Func<int, int, double> over) =>
            [
                .. all.Select(user => all.Select(position =>
                    Math.Pow(link.Step(user, position), 2) * link.Model.Users[user].Input.Energy / (link.HasLooseBounds ? LargestVariance : over(user, position))).ToArray()),
            ];
        (energies, ownEnergies) = (Energies((_, _) => variance.Least), Energies(variance.LargestGiven));
    }

    public LinkLaws Laws { get; }

    public bool Projects { get; }

    public bool BySinr { get; }

    /// <summary>The largest σ² that the receiver can assume, whichever user has which power.</summary>
    public double LargestVariance { get; }

    // These four are for error rates alone.
    private Modulation[] Modulations => [.. Laws.Link.Model.Users.Select(user => user.Modulation)];

    private double[] Exponents => field ??= FindExponents(Modulations);

    private TailGain[] Tails => field ??= [.. energies.Select((_, position) => FindTail(Modulations, position))];

    private double[] SideLogs => field ??= Array.ConvertAll(Modulations, modulation => Math.Log(Sides(modulation)));

    /// <summary>
    /// The variance of a Gaussian that bounds a constellation along an axis. PSK is a mixture of turned squares, and so is bounded as
    /// they are. Own points have no such bound, and are taken only under zf, which lets no interferer pass.
    /// </summary>
    public static double Spread(Modulation modulation, Axis axis) => modulation.Listed is null ? modulation.GridVariance(axis) : modulation.Energy / 2;

    /// <summary>The larger axis's spread over the mean of both: 1 for square QAM and PSK, and 2 for BPSK.</summary>
    public static double Eccentricity(Modulation modulation) => 2 * Enum.GetValues<Axis>().Max(axis => Spread(modulation, axis)) / modulation.Energy;

    /// <summary>The most that an interferer's received energy over σ² can be, for a norm of 1.</summary>
    public double Energy(int user, int position) => energies[user][position];

    /// <summary>The least that the erring user's can be.</summary>
    public double OwnEnergy(int user, int position) => ownEnergies[user][position];

    /// <summary>What the tail of a crossing in a position gains; null under the loose bounds.</summary>
    public TailGain? TailAt(int position) => Laws.Link.HasLooseBounds ? null : Tails[position];

    /// <summary>
    /// The most that the interferers' energies can add up to, for an erring user's norm of 1. Where there are any, it is finite
    /// only if an order keeps their norms below that user's, and they are not projected away.
    /// </summary>
    public double LargestInterference(int position)
    {
        bool isBounded = Laws.Link is { Sorted: true, Model.Receiver: not Receiver.Linear } && !Projects;
        isBounded |= Interferers(position) == 0 && !Laws.Link.HasLooseBounds;
        var later = Enumerable.Range(position + 1, energies.Length - position - 1);
        return isBounded ? later.Sum(place => energies.Max(byPosition => byPosition[place])) : double.PositiveInfinity;
    }

    /// <summary>ln of the bound on a user's own decision at an SINR, where no more interferers are left than after a position.</summary>
    public double OwnLogBound(int user, double sinr, int position) =>
        SideLogs[user] - (Exponents[user] * sinr) + (TailAt(position)?.LogAt(Exponents[user] * Math.Max(0, sinr)) ?? 0);

    /// <summary>ln of the mean number of sides that a user's own symbol has.</summary>
    public double OwnLogSides(int user) => SideLogs[user];

    /// <summary>The least c in exp(−c·SINR) among those whose errors a user's cause stands for.</summary>
    public double Exponent(int user) => BySinr ? Exponents[FirstRival(user)..].Min() : Exponents[user];

    /// <summary>ln of the sides of all whose errors a user's cause stands for.</summary>
    public double LogSides(int user, int position) =>
        BySinr ? Elementary.LogSum([.. SideLogs[FirstRival(user)..].OrderDescending().Take(SideLogs.Length - position)]) : SideLogs[user];

    private static double Sides(Modulation modulation) =>
        (double?)modulation.Listed?.Sides.Length / modulation.Size ?? modulation.Axes.Sum(modulation.Neighbours);

    private int Interferers(int position) => Laws.Link.Users - 1 - (Laws.Link.Model.Receiver == Receiver.Linear ? 0 : position);

    private TailGain FindTail(Modulation[] modulations, int position) =>
        Projects || Interferers(position) == 0
            ? TailGain.Of(Laws.Link.Antennas, 0, 1)
            : TailGain.Of(
                Laws.Link.Antennas,
                Interferers(position) * modulations.Max(one => one.Listed is null ? one.BitsPerSymbol : double.PositiveInfinity),
                modulations.Max(Eccentricity));

    /// <summary>The first user who can follow one.</summary>
    private int FirstRival(int user) => Laws.Link.Sorted ? 0 : user;

    /// <summary>
    /// The variance along one axis can exceed the mean that the SINR assumes: by a symbol's peak in the channel errors, and by an
    /// interferer whose axes differ. The part outside the span meets only the former, and <see cref="TailGain"/> allows for the latter.
    /// </summary>
    private double[] FindExponents(Modulation[] modulations)
    {
        double noiseExcess = 1 + ((modulations.Max(one => one.PeakEnergy / one.Energy) - 1) * (1 - (1 / LargestVariance)));
        double excess = Projects || !Laws.Link.HasLooseBounds ? noiseExcess : Math.Max(noiseExcess, modulations.Max(Eccentricity));
        return Array.ConvertAll(modulations, modulation => 1 / (4 * excess * modulation.Energy));
    }
}
