namespace NomaBer;

/// <summary>Users who share one channel use by their powers: an <see cref="Uplink"/> or a <see cref="Downlink"/>.</summary>
public abstract record Link
{
    private protected Link(IEnumerable<User> users, Powers powers, DecodingOrder order)
    {
        Users = CheckUsers(users);
        Powers = powers;
        Order = order;
    }

    /// <summary>The users.</summary>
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
        init
        {
            field = Limits.CheckDefined(value);
            CheckHypotheses();
        }
    }

    /// <summary>The antennas of each receiver, 1 to 64, with independent channels.</summary>
    public int Antennas
    {
        get;
        init => field = (int)Limits.CheckRange(value, 1, Limits.Antennas, "a number of antennas");
    } = 1;

    /// <summary>How an uplink's base station combines its antennas; by maximum ratio unless set, as a downlink's users always do.</summary>
    public Combiner Combiner
    {
        get;
        init => field = Limits.CheckDefined(value);
    }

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

    /// <summary>Whether the users send at once or in turns; at once unless set. In turns, the order and the receiver play no part.</summary>
    public Access Access
    {
        get;
        init => field = Limits.CheckDefined(value);
    }

    /// <summary>
    /// The share β of each cancelled signal's power that stays as interference, unknown to the combiner and to the order.
    /// It is for outage and rate; error rates follow each wrong decision instead.
    /// </summary>
    public double SicResidual
    {
        get;
        init => field = value is 0 or (>= 1e-30 and <= 1)
            ? value + 0
            : throw new InvalidInputException(Invariant($"a residual of {value} is not a share of a signal's power; give 0, or a value from 1e-30 to 1"));
    }

    internal bool TakesTurns => Access == Access.Oma && Users.Count > 1;

    /// <summary>The share of an earlier user's power that a stage still hears.</summary>
    internal double EarlierShare => Receiver == Receiver.Linear ? 1 : SicResidual;

    /// <summary>Labels levels by their binary numbers: a mistake that a check of someone's curve must be able to make.</summary>
    internal bool NaturalLabels { get; init; }

    internal bool IsJoint => Receiver == Receiver.JointMl && Users.Count > 1;

    internal double JointHypotheses => Users.Aggregate(1.0, (product, user) => product * ((user.Input as Modulation)?.Size ?? 1));

    /// <summary>Whether power k goes with position k, whoever is there.</summary>
    internal bool PowersByPosition => Order == DecodingOrder.Dynamic;

    /// <summary>Whether both describe the same link.</summary>
    public virtual bool Equals(Link? other) => WholeValue.AreSame(this, other);

    /// <inheritdoc/>
    public override int GetHashCode() => Users.Aggregate(HashCode.Combine(Powers, Order, Receiver, Antennas, CsiError), HashCode.Combine);

    /// <summary>The least and the most that the key can be by which a sorted order ranks a user. The largest key goes first.</summary>
    internal abstract (double Least, double Most) RankingKey(int user);

    /// <summary>The setting that cannot go with the others, and why; null for none. Properties are set one by one, so none can refuse it.</summary>
    internal abstract (string Setting, string Message)? FindConflict();

    /// <summary>The same, for a metric and a unit of the SNR.</summary>
    internal (string Setting, string Message)? FindConflict(Metric metric, SnrUnit unit) =>
        FindConflict() ?? Quantity.Of(metric).FindConflict(this, unit);

    /// <summary>The plainest link with the same values of a metric.</summary>
    internal Link For(Metric metric) => WithUsers((user, _) => Quantity.Of(metric).Reduce(user)).Simplified();

    /// <summary>Throws for a conflict.</summary>
    internal Link Checked() => FindConflict() is var (setting, message) ? throw new InvalidInputException(message, setting) : this;

    /// <summary>The same link, with a plainer access, combiner or order where that decides every trial alike.</summary>
    internal virtual Link Simplified() => Users.Count == 1 && Access == Access.Oma ? this with { Access = Access.Noma } : this;

    /// <summary>What keeps every method from this link, followed by what to do; null for nothing.</summary>
    internal virtual string? FindGap() => null;

    internal Link WithUsers(Func<User, int, User> change)
    {
        var changed = this with { Users = [.. Users.Select(change)] };
        changed.CheckHypotheses();
        return changed;
    }

    /// <summary>The same settings for other users, of any number.</summary>
    internal Link WithUsers(IEnumerable<User> users, Powers powers) => this with { Users = CheckUsers(users), Powers = powers };

    internal static IReadOnlyList<User> CheckUsers(IEnumerable<User> users)
    {
        User[] all = [.. users];
        foreach (var user in all)
        {
            ArgumentNullException.ThrowIfNull(user is { Input: not null, Gain: not null, Fading: not null } ? user : null, nameof(users));
        }

        return all.Length is >= 1 and <= Limits.Users
            ? all.AsReadOnly()
            : throw new InvalidInputException(Invariant($"{all.Length} users is past the limit; give 1 to {Limits.Users}"));
    }

    private void CheckHypotheses()
    {
        if (Receiver == Receiver.JointMl && JointHypotheses > Limits.JointHypotheses)
        {
            throw new InvalidInputException(
                Invariant($"joint-ml would search {JointHypotheses:G6} hypotheses, past the limit of {Limits.JointHypotheses}; ")
                    + "use fewer users, smaller modulations or sic"
            );
        }
    }
}
