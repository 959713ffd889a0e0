using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>Draws the channels of a row of trials, and finds what each user's stages make of Gaussian signals.</summary>
internal abstract class Stages(SinrModel model, RowPool pool)
{
    /// <summary>Thresholds are lowered by this factor, so that rounding cannot fail a channel that lies exactly on one.</summary>
    public const float ThresholdSlack = 1 - 1e-6f;

    /// <summary>By user: its rate in bit/s/Hz; or 1 where it is in outage, and else 0.</summary>
    public Row[] Values { get; } = pool.Take(model.Link.Users);

    /// <summary>Each user's decoding position.</summary>
    public abstract Row[] Positions { get; }

    /// <inheritdoc cref="ITrials.Powers"/>
    public abstract Row[]? Powers { get; }

    /// <summary>The most trials that one draw gives.</summary>
    public virtual int MostTrials => Row.Trials;

    /// <summary>The trials that the next draw must give.</summary>
    public int Wanted { get; set; } = Row.Trials;

    protected bool FindsRates { get; } = !model.Link.Quantity.IsProbability;

    public static Stages For(SinrModel model, RowPool pool) => model.IsBroadcast ? new DownlinkStages(model, pool) : new UplinkStages(model, pool);

    public abstract void Draw(ref RandomStream stream);

    /// <summary>log2(1 + SINR), which keeps the relative precision of a small SINR.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static Floats Bits(Floats sinr) => VectorMath.LogP1(sinr) * (float)(1 / Math.Log(2));
}
