namespace NomaBer;

/// <summary>
/// Users who send at the same time to one base station: y = Σ √p·h·x + w, with independent channels h.
/// </summary>
public sealed record Uplink
{
    /// <summary>Describes an uplink of 1 to 16 users, with one power coefficient for each.</summary>
    public Uplink(IEnumerable<User> users, Powers powers, DecodingOrder order = DecodingOrder.Dynamic)
    {
        Users = CheckUsers(users);
        Powers = powers;
        Order = order;
    }

    /// <summary>The transmitters.</summary>
    public IReadOnlyList<User> Users { get; private init; }

    /// <summary>The power coefficients.</summary>
    public Powers Powers
    {
        get;
        init =>
            field =
                value.Count == Users.Count
                    ? value
                    : throw new InvalidInputException(Invariant($"{value.Count} power(s) do not fit {Users.Count} user(s); give one for each user"));
    }

    /// <summary>The decoding order, which also says whose each power is.</summary>
    public DecodingOrder Order
    {
        get;
        init => field = Limits.CheckDefined(value);
    }

    /// <summary>The detector; successive interference cancellation unless set.</summary>
    public Receiver Receiver
    {
        get;
        init =>
            field =
                Limits.CheckDefined(value) != Receiver.JointMl || JointHypotheses <= Limits.JointHypotheses
                    ? value
                    : throw new InvalidInputException(
                        Invariant(
                            $"joint-ml would search {JointHypotheses:G6} hypotheses, past the limit of {Limits.JointHypotheses}; use fewer users, smaller modulations or sic"
                        )
                    );
    }

    /// <summary>Receive antennas, 1 to 64, with independent channels and maximum-ratio combining.</summary>
    public int Antennas
    {
        get;
        init => field = (int)Limits.CheckRange(value, 1, Limits.Antennas, "a number of antennas");
    } = 1;

    /// <summary>
    /// The share ε of each channel's power that the receiver does not know: h = ĥ + e, where ĥ follows the
    /// fading law with mean gain (1−ε)·g and e ~ CN(0, ε·g).
    /// </summary>
    public double CsiError
    {
        get;
        init =>
            field = value is >= 0 and < 1
                ? value
                : throw new InvalidInputException(
                    Invariant($"a channel error of {value} is not a share of the channel's power; give a value from 0 to below 1")
                );
    }

    /// <summary>Labels levels by their binary numbers: a mistake that a check of someone's curve must be able to make.</summary>
    internal bool NaturalLabels { get; init; }

    internal bool IsJoint => Receiver == Receiver.JointMl && Users.Count > 1;

    internal double JointHypotheses => Users.Aggregate(1.0, (product, user) => product * user.Modulation.Size);

    /// <summary>Whether both describe the same uplink.</summary>
    public bool Equals(Uplink? other) =>
        other is not null
        && Users.SequenceEqual(other.Users)
        && (Powers, Order, Receiver, Antennas, CsiError, NaturalLabels)
            == (other.Powers, other.Order, other.Receiver, other.Antennas, other.CsiError, other.NaturalLabels);

    /// <inheritdoc/>
    public override int GetHashCode() => Users.Aggregate(HashCode.Combine(Powers, Order, Receiver, Antennas, CsiError), HashCode.Combine);

    internal Uplink WithUsers(Func<User, int, User> change) => this with { Users = [.. Users.Select(change)] };

    internal static IReadOnlyList<User> CheckUsers(IEnumerable<User> users)
    {
        User[] all = [.. users];
        foreach (var user in all)
        {
            ArgumentNullException.ThrowIfNull(user is { Modulation: not null, Gain: not null, Fading: not null } ? user : null, nameof(users));
        }

        return all.Length is >= 1 and <= Limits.Users
            ? all.AsReadOnly()
            : throw new InvalidInputException(Invariant($"{all.Length} users is past the limit; give 1 to {Limits.Users}"));
    }
}
