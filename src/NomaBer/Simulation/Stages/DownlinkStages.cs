using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>The stages of a downlink, or of a lone user. Every SINR at a receiver is a function of the power of its one channel.</summary>
internal sealed class DownlinkStages : Stages
{
    private readonly SinrModel model;
    private readonly Fades fades;

    // By user: Σ|h|² over its mean, the key that ranks it, and the power that its layer needs of a receiver.
    private readonly Row[] totals;
    private readonly Row[] keys;
    private readonly Row[] needs;

    // By position.
    private readonly SmallTable[] needTables;
    private readonly SmallTable powerTable;
    private readonly SmallTable interferenceTable;
    private readonly Row interference;

    // By user: its mean SNR on one antenna, with its channel error counted as noise.
    private readonly float[] snrs;

    public DownlinkStages(SinrModel model, RowPool pool)
        : base(model, pool)
    {
        this.model = model;
        var link = model.Link;
        var all = Enumerable.Range(0, link.Users);
        totals = pool.Take(link.Users);
        keys = pool.Take(link.Users);
        needs = pool.Take(link.Users);
        Positions = pool.Take(link.Users);
        interference = pool.Take();
        fades = new(link, totals, keys, pool);
        needTables = [.. all.Select(user => new SmallTable(all.Select(position => model.Needed(user, position) * ThresholdSlack)))];
        powerTable = new(link.PositionPowers);
        interferenceTable = new(all.Select(model.Interference));
        snrs = [.. all.Select(user => (float)(link.Strengths[user] / model.Variance(user)))];
    }

    public override Row[] Positions { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Draw(ref RandomStream stream)
    {
        fades.Draw(ref stream);
        for (int user = 0; user < keys.Length; user++)
        {
            // The weakest channel goes first.
            float factor = (float)-model.Link.Strengths[user];
            for (nint i = 0; i < Row.Length; i++)
            {
                keys[user][i] = totals[user][i] * factor;
            }
        }

        Rank(keys, totals);
        for (int user = 0; user < keys.Length; user++)
        {
            (FindsRates ? powerTable : needTables[user]).LookUp(Positions[user], needs[user]);
        }

        for (int user = 0; user < keys.Length; user++)
        {
            if (FindsRates)
            {
                FindRate(user, powers: needs[user]);
            }
            else
            {
                FindOutage(user);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindRate(int user, Row powers)
    {
        interferenceTable.LookUp(Positions[user], interference);
        for (nint i = 0; i < Row.Length; i++)
        {
            var snr = totals[user][i] * snrs[user];
            Values[user][i] = Bits(snr * powers[i] / ((snr * interference[i]) + Floats.One));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindOutage(int user)
    {
        int rivals = model.Propagates ? needs.Length : 0;
        for (nint i = 0; i < Row.Length; i++)
        {
            var need = needs[user][i];
            for (int other = 0; other < rivals; other++)
            {
                need = Lanes.MaxNative(need, needs[other][i] & Lanes.LessThan(Positions[other].Bits(i), Positions[user].Bits(i)).AsSingle());
            }

            Values[user][i] = Lanes.LessThan(totals[user][i] * snrs[user], need) & Floats.One;
        }
    }
}
