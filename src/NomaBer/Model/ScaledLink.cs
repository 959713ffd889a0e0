namespace NomaBer;

/// <summary>
/// A link at one noise level, in the units that the simulations and the bounds work in. The noise has variance 1,
/// and the points of a constellation lie one unit apart. A user's norm is r = √(Strength·Σ|h|²/g), the sorted orders
/// rank the users by it, and its points arrive r·Step apart. The users are those of <see cref="FixedRanking"/>.
/// </summary>
internal sealed class ScaledLink
{
    // A random gain passes its reach in one trial of e to this power, which is 1e5.
    private const double ReachOdds = 11.5;

    private readonly FixedRanking ranking;
    private readonly double largestPositionPower;

    public ScaledLink(Link link, Noise noise, Metric metric)
    {
        Given = link.Checked().For(metric);
        Noise = noise;
        ranking = new FixedRanking(Given);
        link = Model = ranking.Link;
        Metric = metric;

        IsNested = link is Uplink { Order: DecodingOrder.Fixed, Users.Count: > 1, Pool.IsAlike: true, RanksStrictly: true, PowerRule.IsFixed: true }
            && link.Users.Zip(link.Users.Skip(1)).All(pair => pair.First.Rank > pair.Second.Rank);

        // The positions' powers are brought near 1 for single precision, by a power of four, which rounds nothing.
        bool inPositions = link.PowersByPosition || link is Downlink || IsNested;
        double scale = inPositions ? Math.ScaleB(1, 2 * (int)(Math.Log2(link.Powers.Max()) / 2)) : 1;
        double Strength(User user, int index) => user.Gain.Linear * (1 - link.CsiError) * (inPositions ? scale : link.Powers[index]) / noise.N0;
        Strengths = [.. link.Users.Select(Strength)];
        Spacings = [.. link.Users.Select(user => link.Packets is not { } packets ? user.Input.Spacing(Unit)
            : Unit == SnrUnit.EbN0 ? Math.Sqrt(packets.RateOf(user))
            : 1)];
        PositionPowers = [.. link.Powers.Select(power => inPositions ? power / scale : 1)];
        PositionAmplitudes = Array.ConvertAll(PositionPowers, Math.Sqrt);
        largestPositionPower = PositionPowers.Max();
        Leak = link.CsiError / (1 - link.CsiError);
        Reach = ReachOf(link);
    }

    /// <summary>The simplified link, with its users as they were listed.</summary>
    public Link Given { get; }

    public Link Model { get; }

    public Noise Noise { get; }

    public SnrUnit Unit => Noise.Unit;

    public Metric Metric { get; }

    public Quantity Quantity => Quantity.Of(Metric);

    public int Users => Strengths.Length;

    public int Antennas => Model.Antennas;

    /// <summary>Whether the decoding order changes from trial to trial.</summary>
    public bool Sorted => Model.Order != DecodingOrder.Fixed && Users > 1;

    /// <summary>Whether an uplink's users are ranks of like members, decoded from the highest down. Their norms then fall as in a sorted order.</summary>
    public bool IsNested { get; }

    /// <summary>Whether a simulation must count how often each position comes up, as no formula gives that, or as it is the divisor of a mean.</summary>
    public bool CountsPositions =>
        Sorted && (Model.Order == DecodingOrder.Sinr || Model.IsCell || !Quantity.IsProbability || Model.Packets?.FadeCount > 1
            || !Model.Users.All(user => user.Fading.HasDensity));

    /// <summary>Whether two users' keys are equal with a probability above 0.</summary>
    public bool CanTie => Sorted && Enumerable.Range(0, Users).Count(TakesSingleValues) > 1;

    /// <summary>The most by which a cell or a draw multiplies the strengths, in all but about one trial of 1e5.</summary>
    public double Reach { get; }

    /// <summary>
    /// Whether a trial must draw every member of the pool. Ranks among like members are drawn directly, unless more is needed of them
    /// than what they are ranked by: their mean gains, or the share of each antenna where that depends on the sum.
    /// </summary>
    public bool DrawsWholePool =>
        Model.Pool is { } pool
        && (
            !pool.IsAlike
            || (Model.RanksChannels && pool.Laws[0] is var (gain, fading)
                && (
                    fading is SampledFading
                    || (gain.IsRandom && (Leak > 0 || Model.PowerRule.Follows == PowerRule.Source.MeanGain))
                    || (fading is RicianFading && Antennas > 1 && Model is Uplink { Users.Count: > 1 })
                ))
        );

    /// <summary>Whether neighbouring trials share one of the user's own draws.</summary>
    public bool PairsTrials => Model.Draws is not null && !Quantity.IsSetByChannels;

    /// <summary>The most trials that can tell anything new.</summary>
    public long MostTrials => Model.Draws is { } draws && Quantity.IsSetByChannels ? draws.Count : long.MaxValue;

    /// <summary>Whether the combiner works against the interference, as zf and mmse do.</summary>
    public bool Nulls => Model.Combiner != Combiner.Mrc;

    /// <summary>Each user's mean of the quantity that ranks it, for one antenna and over N0.</summary>
    public double[] Strengths { get; }

    /// <summary>Each user's 2d; 1 for Gaussian signals, and √Es for packets.</summary>
    public double[] Spacings { get; }

    /// <summary>√p of each position; 1 where the powers belong to an uplink's users, and so are in the strengths.</summary>
    public double[] PositionAmplitudes { get; }

    /// <summary>Their squares.</summary>
    public double[] PositionPowers { get; }

    /// <summary>The variance of the unknown part of a channel over that of the known part.</summary>
    public double Leak { get; }

    /// <summary>The highest mean received SNR that any user can have.</summary>
    public double PeakSnr => Strengths.Max() * largestPositionPower * Reach;

    /// <summary>The lowest.</summary>
    public double LeastSnr => Strengths.Min() * Math.Pow(PositionAmplitudes.Min(), 2);

    public bool IsJoint => Model.IsJoint;

    /// <summary>Whether importance keeps to the looser bounds that some stored blocks were drawn under, so that those still count.</summary>
    public bool HasLooseBounds { get; init; }

    /// <summary>Roughly what a plain trial costs, with that of two users as 1. It sets the blocks that checkpoints store.</summary>
    public double Cost => Model.Packets is { } packets ? PacketCost.Of(Model, packets) + SymbolCost : SymbolCost;

    private double SymbolCost =>
        (Antennas * (IsJoint && Model is Uplink ? Users + (Model.JointHypotheses / Model.Users.Max(user => user.Modulation.Size) / 2) : Users) / 2
        * (Model.Receiver == Receiver.IterativeSic ? Users : 1))
        + (DrawsWholePool ? Model.Pool!.Size * (Antennas + (Model.Pool.Size / 50.0)) : 0);

    /// <summary>The distance between a user's received points, for a norm of 1.</summary>
    public double Step(int user, int position) => Spacings[user] * PositionAmplitudes[position];

    /// <summary>
    /// The share by which a user's key is set back, so that keys which only rounding parts go in the order listed. It is 0 unless two
    /// users' channels take single values, and so can tie. The step is twice what <c>Fades</c> takes of a key for a user's number.
    /// </summary>
    public double Handicap(int user) => CanTie && TakesSingleValues(user) ? ranking.Listed(user) * 4e-6 : 0;

    /// <summary>Another link at the same noise level.</summary>
    public ScaledLink With(Link model) => new(model, Noise, Metric) { HasLooseBounds = HasLooseBounds };

    /// <summary>One axis of a downlink's signal, whose layers have these modulations.</summary>
    public Superposition Superpose(Modulation[] layers, Axis axis) => new(layers, PositionAmplitudes, Unit, axis);

    /// <summary>What a user's channel error adds to the noise's variance, for each unit of its point's |x|².</summary>
    public double LeakedVariance(int user, int position) => Leak * Strengths[user] * Step(user, position) * Step(user, position);

    /// <summary>
    /// How near any rate asked for comes to the threshold of its floor, as a share of the distance to a decision
    /// boundary. Noise and channel errors blur the threshold, so it is never less than their share.
    /// </summary>
    public double ThresholdMargin(bool byPosition)
    {
        if (IsJoint)
        {
            return 1;
        }

        double blur = Math.Sqrt((1 + (Leak * PeakSnr)) / (Strengths.Min() * largestPositionPower)) * 2 / Spacings.Min();
        return Math.Max(blur, FloorCondition.DistanceToThreshold(Model, Unit, byPosition));
    }

    /// <summary>A method's answer, with the users back in the order in which they were given.</summary>
    public Estimates ToEstimates(
        ErrorRateMethod method,
        IReadOnlyList<Estimate> users,
        IEnumerable<PositionEstimate> positions,
        Estimate? total = null,
        IReadOnlyList<Estimate>? powers = null
    )
    {
        var listed = positions.Select(at => at with { User = ranking.Listed(at.User) }).OrderBy(at => (at.User, at.Position));
        return new(method, Given, users.Select((_, user) => users[ranking.Ranked(user)]), listed, total)
        {
            MeanPowers = powers is null ? null : [.. powers.Select((_, user) => powers[ranking.Ranked(user)])],
        };
    }

    /// <inheritdoc cref="Reach"/>
    public static double ReachOf(Link link, double nats = ReachOdds)
    {
        if (link.Draws is not null)
        {
            return link.Users.Max(user => ((DrawnFading)user.Fading).Peak) * (link.PowerRule.Drawn?.Peak ?? 1);
        }

        if (link.Pool is not { } pool)
        {
            return Math.Exp(link.Users.Max(user => user.Gain.LogReach(nats)));
        }

        // The highest rank is that far out only if all the members above it are. They may also lie apart.
        double above = pool.Size + 1 - link.Users.Max(user => user.Rank ?? 0);
        double odds = (nats / above) + Math.Log(pool.Size / above);
        return pool.Laws.Max(law => law.Gain.Linear * Math.Exp(law.Gain.LogReach(odds))) / link.Users.Max(user => user.Gain.Linear);
    }

    /// <summary>Whether a user's key can equal another's. A rule that inverts the channels can make any two equal.</summary>
    private bool TakesSingleValues(int user) =>
        (Model.PowerRule.IsInverse && !Model.PowersByPosition) || (Model.Pool?.Laws ?? [Model.Users[user].Channel]).Any(law => !law.Fading.HasDensity);
}
