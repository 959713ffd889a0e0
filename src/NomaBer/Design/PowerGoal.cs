namespace NomaBer;

/// <summary>What holds the powers down.</summary>
public enum PowerLimit
{
    /// <summary>They sum to at most 1, as in a base station's one amplifier.</summary>
    Total,

    /// <summary>Each is at most 1, as each phone has a cap of its own.</summary>
    Each,
}

/// <summary>What a <see cref="PowerDesign"/> is for.</summary>
public sealed class PowerGoal
{
    /// <summary>The limit on the powers; on their total unless set.</summary>
    public PowerLimit Limit
    {
        get;
        init => field = Limits.CheckDefined(value);
    }

    /// <summary>
    /// Each user's target, in the method's metric. The design is then the least total power that meets them all. Without any, it does
    /// the best for the worst user.
    /// </summary>
    public IReadOnlyList<double>? Targets { get; init; }

    /// <summary>Whether all the power is spent even so, on the user who is furthest from its target.</summary>
    internal bool SpendsAll { get; init; }

    internal bool SavesPower => Targets is not null && !SpendsAll;
}
