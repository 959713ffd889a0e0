namespace NomaBer;

/// <summary>All that a <see cref="NomaBer.Metric"/> means: what it asks of a link, how its values add up and are judged, and its words.</summary>
internal abstract class Quantity
{
    // In the order of the metrics' values.
    private static readonly Quantity[] Known =
    [
        new ErrorCount(Metric.Ber),
        new ErrorCount(Metric.Ser),
        new OutageProbability(),
        new MeanRate(),
        new BlockErrors(),
        new Throughput(),
    ];

    public abstract Metric Metric { get; }

    /// <summary>Its name within a sentence, such as BER or outage.</summary>
    public abstract string InPrint { get; }

    /// <summary>The command that computes it.</summary>
    public abstract string Command { get; }

    /// <summary>What one of its values is called.</summary>
    public virtual string Noun => "rate";

    /// <summary>What a figure calls its value for all users together.</summary>
    public virtual string TotalName => "All users";

    /// <summary>What a simulation counts; null for a mean, which counts nothing.</summary>
    public abstract string? Event { get; }

    /// <summary>What its values are like where the noise drowns the signals.</summary>
    public abstract string WhenDrowned { get; }

    /// <summary>A sentence on what is sent.</summary>
    public abstract string Signals { get; }

    /// <summary>The value that interference can hold it to at any SNR.</summary>
    public virtual string LimitName => "floor";

    /// <summary>The status of a target that lies beyond that value.</summary>
    public virtual string PastLimit => "below-floor";

    /// <summary>Whether it lies from 0 to 1, and so is drawn on a logarithmic axis and can be rare.</summary>
    public virtual bool IsProbability => true;

    /// <summary>No value of any link lies above this.</summary>
    public virtual double Largest => 1;

    /// <summary>Whether a symbol holds a fixed number of bits.</summary>
    public abstract bool HasEbN0 { get; }

    /// <summary>Whether its floor ends at a ratio of the powers, as <see cref="FloorCondition"/> finds it.</summary>
    public abstract bool HasFloorThreshold { get; }

    /// <summary>Whether it depends on the users' target rates.</summary>
    public virtual bool ReadsTargets => false;

    /// <summary>Whether a simulation scores all users together in a cell of their own.</summary>
    public abstract bool CountsTotal { get; }

    /// <summary>Whether <see cref="Total"/> is right for users who share a channel use too.</summary>
    public virtual bool TotalFollowsFromUsers => true;

    /// <summary>Whether the channels and the powers alone decide a trial, so that a draw of them needs only one.</summary>
    public virtual bool IsSetByChannels => false;

    /// <summary>Whether it reads the link's packets and the users' payloads.</summary>
    public virtual bool IsOfPackets => false;

    /// <summary>The precision of a simulation that is given none.</summary>
    public virtual double DefaultPrecision => 0.05;

    public static Quantity Of(Metric metric) => Known[(int)metric];

    /// <summary>No value of one user lies above this.</summary>
    public virtual double LargestOf(Link link, int user) => Largest;

    /// <summary>Its name as a heading, with some more words before its unit.</summary>
    public abstract string Heading(string more = "");

    /// <summary>A value with its uncertainty.</summary>
    public virtual string Print(Estimate estimate) => estimate.ToString();

    /// <summary>The same with its unit.</summary>
    public virtual string PrintWithUnit(Estimate estimate) => Print(estimate);

    /// <summary>A value for a caller who expects a probability.</summary>
    public ErrorRate AsProbability(Estimate estimate) =>
        IsProbability
            ? new(estimate)
            : throw new InvalidOperationException(
                "a mean rate is not a probability; read the property that gives a DataRate"
            );

    /// <summary>A value for a caller who expects a mean rate; null for a probability.</summary>
    public DataRate? AsDataRate(Estimate estimate) => IsProbability ? null : new(estimate);

    /// <summary>A user with only what the metric reads of it.</summary>
    public abstract User Reduce(User user, Link link);

    /// <summary>The setting of a link that cannot go with the metric, and why; null for none.</summary>
    public abstract (string Setting, string Message)? FindConflict(Link link, SnrUnit unit);

    /// <summary>What a user must do in its turn to carry the same data.</summary>
    public virtual User InTurn(User user, Link link) => user;

    /// <summary>What a turn's value is multiplied by.</summary>
    public virtual double TurnShare(Link link) => 1;

    /// <summary>A sentence on how a turn keeps the data rate.</summary>
    public abstract string DescribeTurn(int turns);

    /// <summary>The most events that one trial can give a user.</summary>
    public virtual int Units(User user) => 1;

    /// <summary>The value of all users together, from each one's.</summary>
    public abstract double Total(double[] values, Link link);

    /// <summary>What a design makes small.</summary>
    public virtual double Cost(double value) => value;

    public abstract double CheckTarget(double target);

    /// <summary>Whether a user's value stays short of perfect as the noise vanishes.</summary>
    public abstract bool HasLimit(Link link, SnrUnit unit, int user);

    /// <summary>
    /// Where an uplink's interference just reaches what a user can bear: the diversity order of what one interferer then causes at
    /// one antenna. Null for any other link.
    /// </summary>
    public virtual double? ThresholdOrder(Link link, SnrUnit unit) => null;

    /// <summary>Whether no channel lets a user reach a target. Rounding could let its value touch such a limit.</summary>
    public virtual bool IsNeverReached(Link link, int user, double target) => false;

    /// <summary>Whether less noise is sure to leave no user worse off.</summary>
    public abstract bool IsMonotonic(Link link);

    /// <summary>About how many of a channel's samples a value rests on.</summary>
    public abstract double Support(SampledFading samples, double value, int antennas);

    /// <summary>The probability of any of some independent events, with no subtraction from 1 at the end.</summary>
    private protected static double AnyOf(double[] chances) => chances.Aggregate((any, next) => any + (next * (1 - any)));

    /// <summary>The conflict of iterative-sic with a metric in which no stage fails.</summary>
    private protected static (string Setting, string Message)? FindRounds(Link link, string why) =>
        link.Receiver == Receiver.IterativeSic && !link.TakesTurns
            ? ("receiver", $"iterative-sic tries again the users who failed, and {why}; use sic, or ask for outage or bler")
            : null;
}
