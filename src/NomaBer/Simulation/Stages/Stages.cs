using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>Draws the channels of a row of trials, and finds what each user's stages make of Gaussian signals.</summary>
internal abstract class Stages(SinrModel model, RowPool pool)
{
    /// <summary>Thresholds are lowered by this factor, so that rounding cannot fail a channel that lies exactly on one.</summary>
    protected const float ThresholdSlack = 1 - 1e-6f;

    private readonly bool canTie = model.Link.CanTie;

    /// <summary>By user: its rate in bit/s/Hz; or 1 where it is in outage, and else 0.</summary>
    public Row[] Values { get; } = pool.Take(model.Link.Users);

    /// <summary>Each user's decoding position.</summary>
    public abstract Row[] Positions { get; }

    protected bool FindsRates { get; } = !model.Link.Quantity.IsProbability;

    public static Stages For(SinrModel model, RowPool pool) => model.IsBroadcast ? new DownlinkStages(model, pool) : new UplinkStages(model, pool);

    public abstract void Draw(ref RandomStream stream);

    /// <summary>log2(1 + SINR), which keeps the relative precision of a small SINR.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static Floats Bits(Floats sinr) => VectorMath.MinusLog(VectorMath.SplitOneMinus(-sinr)) * (float)(-1 / Math.Log(2));

    /// <summary>Gives each user the number of keys above its own, or its number under a fixed order. Of equal keys the first listed goes first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected void Rank(Row[] keys, Row[] totals)
    {
        for (int user = 0; canTie && user < keys.Length; user++)
        {
            SetBack(keys[user], (float)model.Link.Handicap(user));
            Fades.WhereVanished(totals[user], keys[user], Floats.Zero);
        }

        bool sorts = model.Link.Sorted;
        for (int user = 0; user < keys.Length; user++)
        {
            Row position = Positions[user];
            Row key = keys[user];
            for (nint i = 0; i < Row.Length; i++)
            {
                var count = Lanes.Create(user);
                for (int rival = 0; sorts && rival < keys.Length; rival++)
                {
                    count += rival < user
                        ? Lanes.LessThan(keys[rival][i], key[i]).AsInt32()
                        : -Lanes.GreaterThan(keys[rival][i], key[i]).AsInt32();
                }

                position.SetBits(i, count);
            }
        }
    }

    [MethodImpl(Compile.Apart)]
    private static void SetBack(Row key, float share)
    {
        for (nint i = 0; i < Row.Length; i++)
        {
            key[i] -= Lanes.Abs(key[i]) * share;
        }
    }
}
