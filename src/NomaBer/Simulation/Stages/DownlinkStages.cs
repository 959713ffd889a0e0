using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>The stages of a downlink, or of a lone user. Every SINR at a receiver is a function of the power of its one channel.</summary>
internal sealed class DownlinkStages : Stages
{
    private readonly SinrModel model;
    private readonly DownlinkLayers layers;

    // Null where tables over the positions give what each layer needs.
    private readonly LayerNeeds? varying;

    // By user: its SNR at a power of 1, with its channel error counted as noise, and the SNR that its layer needs of a receiver.
    private readonly Row[] snrs;
    private readonly Row[] needs;

    // By position.
    private readonly SmallTable[] needTables;
    private readonly SmallTable interferenceTable;
    private readonly Row interference;

    // By user, at its stated gain: the SNR on one antenna, and the share of the channel error in what it counts as noise.
    private readonly (float Snr, float Error)[] levels;

    public DownlinkStages(SinrModel model, RowPool pool)
        : base(model, pool)
    {
        this.model = model;
        var link = model.Link;
        var all = Enumerable.Range(0, link.Users);
        layers = new(link, pool);
        snrs = pool.Take(link.Users);
        needs = pool.Take(link.Users);
        interference = pool.Take();
        varying = link.Model is { PowerRule.IsFixed: true, Receiver: not Receiver.IterativeSic } ? null : new(link, layers, pool);
        needTables = [.. all.Select(user => new SmallTable(all.Select(position => model.Needed(user, position) * ThresholdSlack)))];
        interferenceTable = new(all.Select(model.Interference));
        levels = [.. all.Select(user => ((float)(link.Strengths[user] / model.Variance(user)), (float)(1 - (1 / model.Variance(user)))))];
    }

    public override Row[] Positions => layers.Positions;

    public override Row[]? Powers => layers.Shares;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Draw(ref RandomStream stream)
    {
        layers.Draw(ref stream);
        for (int user = 0; user < snrs.Length; user++)
        {
            FindSnr(user);
            if (FindsRates)
            {
                FindRate(user);
            }
            else if (varying is null)
            {
                needTables[user].LookUp(Positions[user], needs[user]);
            }
        }

        if (FindsRates)
        {
            return;
        }

        varying?.Find(needs);
        for (int user = 0; user < snrs.Length; user++)
        {
            FindOutage(user);
        }
    }

    [MethodImpl(Compile.Apart)]
    private void FindSnr(int user)
    {
        var (snr, channel, level) = (snrs[user], layers.Channels[user], levels[user]);
        for (nint i = 0; i < Row.Length; i++)
        {
            snr[i] = channel[i] * level.Snr;
        }

        // The channel error grows with the mean gain, and with the power sent.
        float noise = (float)(1 / model.Variance(user));
        for (nint i = 0; level.Error > 0 && layers.Means is { } means && i < Row.Length; i++)
        {
            snr[i] /= (means[user][i] * layers.Load[i] * level.Error) + Lanes.Create(noise);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindRate(int user)
    {
        interferenceTable.LookUp(Positions[user], interference);
        varying?.Hear(user, interference);
        for (nint i = 0; i < Row.Length; i++)
        {
            var snr = snrs[user][i];
            Values[user][i] = Bits(snr * layers.Powers[user][i] / ((snr * interference[i]) + Floats.One));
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

            Values[user][i] = Lanes.LessThan(snrs[user][i], need) & Floats.One;
        }
    }
}
