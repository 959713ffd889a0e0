using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>Draws a downlink's channels, and finds the position and the power of each user's layer. All rows are by user.</summary>
internal sealed class DownlinkLayers
{
    // The power of a layer that a rule leaves nothing.
    private const float LeastPower = 1e-30f;

    private readonly ScaledLink link;
    private readonly PowerRule rule;
    private readonly Fades fades;
    private readonly KeyRanking ranking;
    private readonly SmallTable powerTable;
    private readonly float sum;
    private readonly float[] strengths;
    private readonly float[] thresholds;

    private readonly Row[] totals;
    private readonly Row[] keys;

    // The sum of the powers so far, or what is left of them.
    private readonly Row budget;

    public DownlinkLayers(ScaledLink link, RowPool pool, PacketFades? several = null)
    {
        this.link = link;
        rule = link.Model.PowerRule;
        totals = pool.Take(link.Users);
        keys = pool.Take(link.Users);
        Positions = pool.Take(link.Users);
        Powers = pool.Take(link.Users);
        Shares = rule.IsFixed ? null : pool.Take(link.Users);
        Spares = rule == PowerRule.Targets ? pool.Take(link.Users) : null;
        budget = pool.Take();
        Load = pool.Take().Fill(1);
        fades = new(link, totals, keys, pool) { Several = several };
        ranking = new(link);
        powerTable = new(link.PositionPowers);
        sum = (float)link.PositionPowers.Sum();
        strengths = Array.ConvertAll(link.Strengths, strength => (float)strength);
        thresholds = [.. link.Model.Users.Select(user => (float)user.Threshold)];
    }

    /// <summary>‖ĥ‖² over the user's strength.</summary>
    public Row[] Channels => fades.Ranked;

    /// <summary>The factor on its mean gain; null outside a cell.</summary>
    public Row[]? Means => fades.Drop?.Means;

    /// <summary>The two factors of <see cref="Channels"/>. The second is null outside a cell.</summary>
    public (Row[] Fades, Row[]? Gains) Parts => (totals, fades.Drop?.Gains);

    public Row[] Positions { get; }

    /// <summary>In the unit of <see cref="ScaledLink.PositionPowers"/>.</summary>
    public Row[] Powers { get; }

    /// <summary>Under a rule: the same over their sum.</summary>
    public Row[]? Shares { get; }

    /// <summary>Under the rule targets: its power less its threshold times the later powers, which a subtraction would round away.</summary>
    public Row[]? Spares { get; }

    /// <summary>The power that a trial sends, over its mean. Only a draw's own powers move it.</summary>
    public Row Load { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(ref RandomStream stream)
    {
        fades.Draw(ref stream);
        bool ranksByPower = link.Model.Order == DecodingOrder.ReceivedPower && link.Sorted;
        for (int user = 0; !ranksByPower && user < keys.Length; user++)
        {
            // The weakest channel goes first.
            for (nint i = 0; i < Row.Length; i++)
            {
                keys[user][i] = Channels[user][i] * -strengths[user];
            }
        }

        if (!ranksByPower)
        {
            ranking.Rank(keys, totals, Positions);
        }

        for (int user = 0; user < keys.Length; user++)
        {
            if (ranksByPower)
            {
                powerTable.Fill(user, Powers[user]);
            }
            else
            {
                powerTable.LookUp(Positions[user], Powers[user]);
            }
        }

        if (rule.IsFixed)
        {
            return;
        }

        if (rule.HasFactors)
        {
            fades.Drop!.Seat(Positions);
            Scale(fades.Drop.Factors);
        }
        else
        {
            MeetTargets();
        }

        Finish();
        if (ranksByPower)
        {
            ranking.Rank(keys, null, Positions);
        }
    }

    [MethodImpl(Compile.Apart)]
    private void Scale(Row[] factors)
    {
        budget.Fill(0);
        for (int user = 0; user < keys.Length; user++)
        {
            for (nint i = 0; i < Row.Length; i++)
            {
                budget[i] += Powers[user][i] *= factors[user][i];
            }
        }

        var load = Load;
        for (nint i = 0; !rule.IsInverse && i < Row.Length; i++)
        {
            load[i] = budget[i] / sum;
        }

        foreach (var power in rule.IsInverse ? Powers : [])
        {
            for (nint i = 0; i < Row.Length; i++)
            {
                power[i] = power[i] / budget[i] * sum;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeetTargets()
    {
        budget.Fill(sum);
        for (int position = 0; position < keys.Length; position++)
        {
            for (int user = link.Sorted ? 0 : position; user < (link.Sorted ? keys.Length : position + 1); user++)
            {
                Serve(user, position);
            }
        }
    }

    /// <summary>With the budget B, a threshold t and the SNR x at a power of 1, a user takes (t·B + t/x)/(1 + t), or all of B.</summary>
    [MethodImpl(Compile.Apart)]
    private void Serve(int user, int position)
    {
        float threshold = thresholds[user];
        bool isLast = position == keys.Length - 1;
        for (nint i = 0; i < Row.Length; i++)
        {
            var here = Lanes.Equals(Positions[user].Bits(i), Lanes.Create(position)).AsSingle();
            var left = budget[i];
            var spare = isLast
                ? left
                : Lanes.MinNative(left, Lanes.Create(threshold) / (Channels[user][i] * strengths[user]));
            Spares![user][i] = Lanes.ConditionalSelect(here, spare, Spares[user][i]);
            Powers[user][i] = Lanes.ConditionalSelect(
                here,
                ((left * threshold) + spare) / (1 + threshold),
                Powers[user][i]
            );
            budget[i] = Lanes.ConditionalSelect(here, (left - spare) / (1 + threshold), left);
        }
    }

    [MethodImpl(Compile.Apart)]
    private void Finish()
    {
        for (int user = 0; user < keys.Length; user++)
        {
            for (nint i = 0; i < Row.Length; i++)
            {
                Shares![user][i] = Powers[user][i] / sum;
                keys[user][i] = Powers[user][i] = Lanes.MaxNative(Powers[user][i], Lanes.Create(LeastPower));
            }
        }
    }
}
