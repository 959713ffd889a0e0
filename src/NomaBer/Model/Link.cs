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
    public IReadOnlyList<User> Users
    {
        get;
        private init => field = Pool is null ? value : [.. value.Select(user => user.Rank is { } rank ? user.With(Pool.Typical(rank)) : user)];
    }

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
    /// It is for Gaussian signals; error rates follow each wrong decision instead.
    /// </summary>
    public double SicResidual
    {
        get;
        init => field = value is 0 or (>= 1e-30 and <= 1)
            ? value + 0
            : throw new InvalidInputException(Invariant($"a residual of {value} is not a share of a signal's power; give 0, or a value from 1e-30 to 1"));
    }

    /// <summary>
    /// The transmitters' root-mean-square distortion κ. Each adds CN(0, κ²) times its own signal's power, which passes through its
    /// channel. It is never cancelled, and the combiner and the order do not know of it.
    /// </summary>
    public double Evm
    {
        get;
        init => field = value is 0 or (>= 1e-4 and <= 1)
            ? value + 0
            : throw new InvalidInputException(
                Invariant($"an EVM of {value} is not a share of the signal's amplitude; give 0, or a value from 1e-4 to 1, such as 0.05 or 5%"));
    }

    /// <summary>The channels out of which the users take their ranks; null unless set. It replaces their own gains and fading.</summary>
    public Pool? Pool
    {
        get;
        init
        {
            field = value;
            Users = [.. Users];
        }
    }

    /// <summary>How the powers follow the channels; they are fixed unless set. Users who take turns have no use for it.</summary>
    public PowerRule PowerRule
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(value));
    } = PowerRule.Fixed;

    /// <summary>How the payloads are sent; null unless set. <see cref="Metric.Bler"/> and <see cref="Metric.Throughput"/> need it.</summary>
    public Packets? Packets { get; init; }

    /// <summary>Gives each layer of a downlink a turn of its own, for users in turns whose channels depend on each other.</summary>
    internal bool IsOrthogonal { get; init; }

    /// <summary>The laws of the channels that a trial draws.</summary>
    internal IEnumerable<ChannelLaw> Channels => Pool?.Laws ?? Users.Select(user => user.Channel);

    /// <summary>The user's own draws, where its channels come from those; else null.</summary>
    internal ChannelDraws? Draws => (Users[0].Fading as DrawnFading)?.Draws;

    /// <summary>The antennas with which zf or mmse can null in every trial.</summary>
    internal int NullingAntennas => Combiner != Combiner.Mrc && Draws?.Parallel > 0 ? 1 : Antennas;

    /// <summary>κ²: the power of a transmitter's distortion over that of its signal.</summary>
    internal double Distortion => Evm * Evm;

    /// <summary>Whether some user's points are no grid.</summary>
    internal bool HasListedPoints => Users.Any(user => user.Input is Modulation { Listed: not null });

    /// <summary>Whether a user's mean gain changes from trial to trial.</summary>
    internal bool GainsVary => Channels.Any(law => law.Gain.IsRandom || law.Gain != (Pool?.Laws[0] ?? law).Gain);

    /// <summary>Whether a trial draws more than the fades.</summary>
    internal bool IsCell => Pool is not null || GainsVary || !PowerRule.IsFixed;

    /// <summary>Whether the powers and the ranges of the channels say who has a floor. Elsewhere anyone may have one.</summary>
    internal bool HasKnownFloors => TakesTurns || Users.Count == 1 || (PowerRule.IsFixed && Receiver != Receiver.IterativeSic);

    internal bool RanksChannels => Pool?.By == RankBy.Channel && !Pool.IsSettled;

    /// <summary>Whether the ranks alone say whose channel is the stronger. Equal channels go as their users are listed.</summary>
    internal bool RanksStrictly =>
        RanksChannels && Pool!.Members.Count(law => law.Fading.CanVanish || !(law.Fading.HasDensity || law.Gain.IsRandom)) < 2;

    internal bool TakesTurns => Access == Access.Oma && Users.Count > 1;

    /// <summary>The share of an earlier user's power that a stage still hears.</summary>
    internal double EarlierShare => Receiver == Receiver.Linear ? 1 : SicResidual;

    /// <summary>Labels levels by their binary numbers: a mistake that a check of someone's curve must be able to make.</summary>
    internal bool NaturalLabels { get; init; }

    /// <summary>What the LLRs of packets are multiplied by, as another such mistake; null for 1.</summary>
    internal double? LlrScale { get; init; }

    internal bool IsJoint => Receiver == Receiver.JointMl && Users.Count > 1;

    internal double JointHypotheses => Users.Aggregate(1.0, (product, user) => product * ((user.Input as Modulation)?.Size ?? 1));

    /// <summary>Whether power k goes with position k, whoever is there.</summary>
    internal bool PowersByPosition => Order == DecodingOrder.Dynamic;

    /// <summary>
    /// The same link over your own draws, in place of its users' gains and fading and of its antennas. With a channel error ε, the
    /// known part is a draw times √(1−ε). Only <see cref="MonteCarloMethod"/> covers it.
    /// </summary>
    public Link WithDraws(ChannelDraws draws)
    {
        ArgumentNullException.ThrowIfNull(draws);
        return draws.Users == Users.Count
            ? (this with { Pool = null, Antennas = draws.Antennas }).WithUsers((user, index) => user.With(draws.Laws[index]) with { Rank = null })
            : throw new InvalidInputException(Invariant($"draws of {draws.Users} user(s) do not fit a link of {Users.Count}; give a channel for each"));
    }

    /// <summary>The same link with powers for each of its <see cref="WithDraws">draws</see>, in place of its powers and its rule.</summary>
    /// <param name="powers">By draw, and then by user; under the dynamic order, by position.</param>
    public Link WithDrawnPowers(ReadOnlySpan<double> powers) => With(DrawnPowers.From(powers, Users.Count, drawsVaryFastest: false));

    /// <summary>Whether both describe the same link.</summary>
    public virtual bool Equals(Link? other) => WholeValue.AreSame(this, other);

    /// <inheritdoc/>
    public override int GetHashCode() => Users.Aggregate(HashCode.Combine(Powers, Order, Receiver, Antennas, CsiError), HashCode.Combine);

    /// <summary>The least and the most that the key can be by which a sorted order ranks a user. The largest key goes first.</summary>
    internal abstract (double Least, double Most) RankingKey(int user);

    /// <summary>The setting that cannot go with the others, and why; null for none. Properties are set one by one, so none can refuse it.</summary>
    internal virtual (string Setting, string Message)? FindConflict() =>
        FindRankConflict() is { } message ? ("ranks", message)
        : FindDrawConflict() is { } drawn ? ("channel", drawn)
        : PowerRule.FindConflict(this);

    internal Link With(DrawnPowers powers) =>
        powers.Means.Count == Users.Count
            ? this with { Powers = powers.Means, PowerRule = PowerRule.Of(powers) }
            : throw new InvalidInputException(Invariant($"{powers.Means.Count} power(s) in a draw do not fit {Users.Count} user(s); give a column for each"));

    /// <summary>The least and the most that the power of a user's channel at one antenna can be.</summary>
    internal (double Least, double Most) ChannelRange(int user)
    {
        if (Pool is not { IsSettled: false, IsAlike: false } pool || Users[user].Rank is not { } rank || rank > pool.Size)
        {
            return Users[user].Channel.Range;
        }

        // A rank among the channels lies between the same ranks among their bounds.
        var (least, most) = RanksChannels || Channels.All(law => law.Fading is NoFading) ? (rank, rank) : (1, pool.Size);
        return (pool.Laws.Select(law => law.Range.Least).Order().ElementAt(least - 1), pool.Laws.Select(law => law.Range.Most).Order().ElementAt(most - 1));
    }

    /// <summary>The most that the power of one user's channel can be over that of another's.</summary>
    internal double LargestChannelRatio(int user, int other) =>
        Math.Min(ChannelRange(user).Most / ChannelRange(other).Least, IsRankedBelow(user, other) ? 1 : double.PositiveInfinity);

    /// <summary>Whether the pool never gives a user a stronger channel than it gives another.</summary>
    internal bool IsRankedBelow(int user, int other) =>
        Users[user].Rank < Users[other].Rank && (RanksChannels || Channels.All(law => law.Fading is NoFading));

    /// <summary>The same, for a metric and a unit of the SNR.</summary>
    internal (string Setting, string Message)? FindConflict(Metric metric, SnrUnit unit) =>
        FindConflict() ?? Quantity.Of(metric).FindConflict(this, unit);

    /// <summary>The plainest link with the same values of a metric.</summary>
    internal Link For(Metric metric)
    {
        bool keepsTargets = PowerRule == PowerRule.Targets && Users.Count > 1 && !TakesTurns;
        var quantity = Quantity.Of(metric);
        User Reduce(User user)
        {
            var reduced = quantity.Reduce(user, this);
            return reduced with { TargetRate = keepsTargets ? user.TargetRate : reduced.TargetRate, Payload = quantity.IsOfPackets ? user.Payload : null };
        }

        var packets = quantity.IsOfPackets ? Packets : null;
        return (WithUsers((user, _) => Reduce(user)) with { Packets = packets, LlrScale = packets?.IsCoded == true ? LlrScale : null }).Simplified();
    }

    /// <summary>Throws for a conflict.</summary>
    internal Link Checked() => FindConflict() is var (setting, message) ? throw new InvalidInputException(message, setting) : this;

    /// <summary>The same link, with a plainer access, pool, rule, receiver, combiner or order where that decides every trial alike.</summary>
    internal virtual Link Simplified()
    {
        var link = Pool?.IsSettled == true ? (this with { Pool = null }).WithUsers((user, _) => user with { Rank = null }) : this;
        return Users.Count > 1 && !TakesTurns ? link : link with
        {
            Access = Users.Count == 1 ? Access.Noma : Access,
            PowerRule = PowerRule.Drawn is null ? PowerRule.Fixed : PowerRule,
            Receiver = Receiver == Receiver.IterativeSic ? Receiver.Sic : Receiver,
        };
    }

    /// <summary>What keeps every method from this link, followed by what to do; null for nothing.</summary>
    internal virtual string? FindGap() => null;

    internal Link WithUsers(Func<User, int, User> change)
    {
        var changed = this with { Users = [.. Users.Select(change)] };
        changed.CheckHypotheses();
        return changed;
    }

    /// <summary>Changes the law of each channel that a trial draws: its pool's, or else its users'.</summary>
    internal Link WithChannels(Func<ChannelLaw, int, ChannelLaw> change) =>
        Pool is null
            ? WithUsers((user, index) => user.With(change(user.Channel, index)))
            : this with { Pool = new(Pool.Members.Select(change)) { By = Pool.By } };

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

    private string? FindRankConflict() =>
        Pool is null ? (Users.Any(user => user.Rank is not null) ? "a rank needs a pool to be taken from; give one, or leave the ranks out" : null)
        : Users.Any(user => user.Rank is null) ? "a pool serves its users by their ranks; give each user one, from 1 for the weakest"
        : Users.Max(user => user.Rank) is var highest && highest > Pool.Size
            ? Invariant($"rank {highest} is beyond the pool of {Pool.Size}; give ranks from 1 to {Pool.Size}, or a larger pool")
        : Users.CountBy(user => user.Rank!.Value).FirstOrDefault(rank => rank.Value > 1) is { Value: > 1 } twice
            ? Invariant($"rank {twice.Key} is given twice, and two users cannot have one channel; give each rank once")
        : null;

    private string? FindDrawConflict() =>
        !Channels.Any(law => law.Fading is DrawnFading) ? null
        : Pool is not null || GainsVary || Users.Any(user => (user.Fading as DrawnFading)?.Draws != Draws)
            ? "draws hold the whole of every user's channel; give them for all users together, with no pool, rings or shadows"
        : Antennas != Draws!.Antennas ? Invariant($"draws for {Draws.Antennas} antenna(s) do not fit {Antennas}; leave the antennas to the draws")
        : null;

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
