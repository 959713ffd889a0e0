namespace NomaBer;

/// <summary>
/// A mixture with one component for each cause of errors. Each component has a computed mass that bounds its cause,
/// and a trial counts only for the cause that it was drawn for, so no weight can exceed mass over probability.
/// </summary>
internal abstract class Proposal
{
    /// <summary>Weights are stored times this, 2⁴⁵⁰, so that their squares fit a double from 1 down to 1e-280.</summary>
    public static readonly double WeightScale = Math.ScaleB(1, 450);

    public static readonly double LogWeightScale = Math.Log(WeightScale);

    /// <summary>An aimed trial takes about this many times its stated cost.</summary>
    public const double AimedWork = 4;

    /// <summary>The logarithm of the least mass that a component is given, so that there is always one to draw.</summary>
    protected const double LeastLogMass = -700;

    // An aimed trial costs tens of plain ones, so where every weight can reach this, plain trials are quicker.
    private const double WorthWeighting = 0.1;

    // Each with what its bound allows for. The first that covers a link is taken.
    private static readonly (Coverage Coverage, Create Create)[] All =
    [
        (Aimed(OfOutage).On(typeof(Downlink)), (link, byPosition, _, _) => new DownlinkOutageProposal(link, byPosition)),
        (Aimed(OfOutage).Users(1, 1), (link, byPosition, _, _) => new DownlinkOutageProposal(link, byPosition)),
        (Aimed(OfOutage).On(typeof(Uplink)).Within("a bound", Unless(TiltFamily.FitsOutage)), FirstErrorProposal.Tightest),
        (
            Aimed(OfErrors).Sending(Kinds.Grids).On(typeof(Downlink)).Within("few orders of the layers", Unless(DownlinkProposal.Fits)),
            (link, byPosition, _, cancellation) => new DownlinkProposal(link, byPosition, cancellation)
        ),
        (
            Aimed(OfErrors).Sending(Kinds.Grids).On(typeof(Uplink))
                .Within("few hypotheses", Unless(link => link is { IsJoint: true, IsCell: false } && PairwiseCauses.CanList(link))),
            (link, byPosition, _, cancellation) => new PairwiseProposal(link, byPosition, cancellation)
        ),
        (
            Aimed(OfErrors).On(typeof(Uplink)).Within("a bound", Unless(link => !link.IsJoint && TiltFamily.FitsErrors(link))),
            FirstErrorProposal.Tightest
        ),
        (Aimed(OfPackets).For(Metric.Bler).On(typeof(Uplink)).Users(2, Limits.Users).OneFade(), IdealProposal.TryCreate),
        (PacketProposal.Coverage, PacketProposal.TryCreate),
    ];

    private delegate Proposal? Create(ScaledLink link, bool byPosition, int threads, CancellationToken cancellation);

    /// <summary>What importance takes of error rates. Where no proposal has a bound for it, its trials are plain, and weigh 1.</summary>
    public static Coverage OfErrors => Bounding(Coverage.OfErrors().AnyPoints().Reading(nameof(Link.NaturalLabels)));

    /// <summary>The same for outage.</summary>
    public static Coverage OfOutage =>
        Bounding(Coverage.OfSinrs(Metric.Outage).Reading(nameof(Link.SicResidual), nameof(Link.IsOrthogonal))).WithRounds();

    /// <summary>The same for packets of the code ideal.</summary>
    public static Coverage OfPackets => Bounding(Coverage.OfIdealPackets().Reading(nameof(Link.IsOrthogonal))).WithRounds();

    /// <summary>A bound on the probability of what it never draws.</summary>
    public virtual double LeftOut => 0;

    public abstract Allocation Allocation { get; }

    /// <summary>Roughly what a trial costs, in the unit of <see cref="ScaledLink.Cost"/>.</summary>
    public abstract double TrialCost { get; }

    /// <summary>The trials in its smallest block.</summary>
    public virtual int FewestTrials => Row.Trials;

    /// <summary>Whether it can be quicker than plain trials.</summary>
    public virtual bool IsWorthwhile => Allocation.LargestWeights.Any(weight => weight is > 0 and < WorthWeighting);

    /// <summary>The proposal for a link and its receiver, or null where the trials must be plain ones.</summary>
    public static Proposal? For(ScaledLink link, bool byPosition, int threads, CancellationToken cancellation) =>
        byPosition && link.CountsPositions ? null : Find(new(link, byPosition))?.Invoke(link, byPosition, threads, cancellation);

    /// <summary>Whether a link's causes are few enough to list, and have bounds.</summary>
    public static bool CanList(Link link, Metric metric) =>
        (link.TakesTurns ? Turns.Of(link, Quantity.Of(metric), SnrUnit.EsN0) : [link]).All(part => Find(Problem.Of(part, metric)) is not null);

    private static Coverage Bounding(Coverage metrics) =>
        metrics
            .Fading([.. Kinds.Densities, Kinds.Awgn])
            .EveryReceiver()
            .Reading(nameof(Link.Antennas), nameof(Link.CsiError))
            .WholeCell()
            .Within("awgn only in an order that cannot change, and not in a cell or under an uplink's joint-ml", problem => problem.Link switch
            {
                var link when link.Channels.All(law => law.Fading.HasDensity) => null,
                { IsCell: true } => "awgn in a cell",
                _ when problem.Scaled.Sorted => "awgn under an order that sorts the channels",
                Uplink { IsJoint: true } => "joint-ml with awgn on the uplink",
                _ => null,
            });

    /// <summary>The bounds are sums over the users' norms, and take all of a cell that only changes the laws of those.</summary>
    private static Coverage Aimed(Coverage taken) =>
        taken.EveryReceiver().SteadyErrors().Within("a law for each norm", problem => HasNormLaws(problem.Scaled) ? null : "a cell without a bound");

    /// <summary>Ranked users depend on each other, which a downlink in a fixed order does not mind, and an uplink has a bound for. A line of sight ties a direction to the fade.</summary>
    private static bool HasNormLaws(ScaledLink scaled) =>
        scaled.Model switch
        {
            { PowerRule.IsFixed: false } => false,
            { Pool: not null, Users.Count: 1 } => ChannelLaws.AreKnown(scaled.Model) && !IsSighted(scaled),
            Downlink { Pool: { } pool } link => ChannelLaws.AreKnown(link) && !scaled.Sorted && (scaled.Quantity.TotalFollowsFromUsers || RankedOutages.Knows(pool)),
            Uplink link => (link.Pool is null || NestedRanks.IsTight(scaled)) && !(link.IsCell && IsSighted(scaled)),
            _ => true,
        };

    private static bool IsSighted(ScaledLink link) => link.Antennas > 1 && link.Model.Channels.Any(law => law.Fading is RicianFading);

    private static Func<Problem, string?> Unless(Func<Link, bool> fits) => problem => fits(problem.Link) ? null : "causes without a bound";

    private static Create? Find(Problem problem) => Array.Find(All, kind => kind.Coverage.Covers(problem)).Create;

    /// <summary>Turns the masses of each cause's cells into the running sum of the probabilities of drawing them.</summary>
    protected void Accumulate(double[] masses, int cellsPerCause)
    {
        for (int index = 0; index < masses.Length; index++)
        {
            masses[index] = (index > 0 ? masses[index - 1] : 0) + (masses[index] * Allocation.Boosts[index / cellsPerCause]);
        }
    }
}
