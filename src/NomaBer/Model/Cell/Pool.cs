namespace NomaBer;

/// <summary>What a <see cref="Pool"/> is sorted by.</summary>
public enum RankBy
{
    /// <summary>The power ‖ĥ‖² of the channel in that trial.</summary>
    Channel,

    /// <summary>The mean gain: the place and the shadow, without the fade.</summary>
    MeanGain,
}

/// <summary>The law of one member's channel in a <see cref="Pool"/>.</summary>
/// <param name="Gain">Its mean gain, which may be random.</param>
/// <param name="Fading">Its fading.</param>
public sealed record ChannelLaw(Gain Gain, Fading Fading)
{
    /// <summary>The least and the most that its power at one antenna can be.</summary>
    internal (double Least, double Most) Range =>
        (Gain.Range.Least * Fading.Range.Least, Gain.Range.Most * Fading.Range.Most);

    internal bool IsSteady => !Gain.IsRandom && Fading is NoFading;
}

/// <summary>Up to 1,000 channels that each trial draws and sorts upwards. Each user of the link gets that of its <see cref="User.Rank"/>.</summary>
public sealed record Pool
{
    /// <summary>A pool of members who are alike.</summary>
    public Pool(ChannelLaw each, int size)
        : this(Enumerable.Repeat(each, CheckSize(size))) { }

    /// <summary>A pool of any members.</summary>
    public Pool(IEnumerable<ChannelLaw> members)
    {
        ChannelLaw[] all = [.. members];
        Array.ForEach(all, member =>
            ArgumentNullException.ThrowIfNull(
                member is { Gain: not null, Fading: not null } ? member : null,
                nameof(members)
            )
        );
        Size = CheckSize(all.Length);
        Laws = Array.TrueForAll(all, all[0].Equals) ? all[..1] : all;
    }

    /// <summary>The number of members.</summary>
    public int Size { get; }

    /// <summary>What they are sorted by; their channels unless set.</summary>
    public RankBy By
    {
        get;
        init => field = Limits.CheckDefined(value);
    }

    /// <summary>Each member's law, or the one law of members who are alike.</summary>
    internal IReadOnlyList<ChannelLaw> Laws { get; }

    internal bool IsAlike => Laws.Count == 1;

    internal IEnumerable<ChannelLaw> Members => IsAlike ? Enumerable.Repeat(Laws[0], Size) : Laws;

    /// <summary>Whether every trial sorts the members alike. Equal ones then go as listed.</summary>
    internal bool IsSettled => Size == 1 || Laws.All(law => By == RankBy.Channel ? law.IsSteady : !law.Gain.IsRandom);

    /// <summary>Whether both describe the same pool.</summary>
    public bool Equals(Pool? other) => WholeValue.AreSame(this, other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Size, By, Laws[0]);

    internal static int CheckSize(int size) => (int)Limits.CheckRange(size, 1, Limits.Pool, "a pool");

    /// <summary>The member whose stated gain has a rank.</summary>
    internal ChannelLaw Typical(int rank) =>
        IsAlike ? Laws[0] : Laws.OrderBy(law => law.Gain.Linear).ElementAt(Math.Min(rank, Size) - 1);
}
