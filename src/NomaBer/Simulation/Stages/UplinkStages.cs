using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>The stages of an uplink. It draws channels alone, since the SINRs need no symbols or noise.</summary>
internal sealed class UplinkStages : Stages
{
    private readonly SinrModel model;
    private readonly ChannelRows<float> rows;
    private readonly AmplitudeScaling scaling;
    private readonly Fades fades;
    private readonly SinrRanking<float>? bySinr;
    private readonly StageSinrs<float> sinrs;
    private readonly UplinkRounds? rounds;
    private readonly KeyRanking ranking;
    private readonly Row[] keys;
    private readonly float[] thresholds;

    public UplinkStages(SinrModel model, RowPool pool)
        : base(model, pool)
    {
        this.model = model;
        var link = model.Link;
        rows = new(link, isPlain: true, pool);
        scaling = new(link, rows, symbols: null, pool);
        keys = pool.Take(link.Users);
        fades = new(link, rows, keys, pool);
        scaling.Drop = fades.Drop;
        ranking = new(link);
        rounds = link.Model.Receiver == Receiver.IterativeSic ? new(link, rows, pool) : null;
        bySinr = link.Model.Order == DecodingOrder.Sinr ? SinrRanking<float>.For(link, rows) : null;
        sinrs = link.Model.Evm > 0 ? new DistortedSinrs(link, rows, pool) : StageSinrs<float>.For(link, rows, pool);
        thresholds = [.. link.Model.Users.Select(user => (float)user.Threshold)];
    }

    public override Row[] Positions => rows.Positions;

    public override Row[]? Powers => scaling.Powers;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Draw(ref RandomStream stream)
    {
        var link = model.Link;
        fades.Draw(ref stream);
        if (link.Antennas > 1)
        {
            fades.FillChannels(ref stream, rows);
        }

        for (int user = 0; user < link.Users; user++)
        {
            // Rounded just as the energies are, so that the user ranked first is never the weaker by a last bit.
            float amplitude = (float)(Math.Sqrt(link.Strengths[user]) * link.Spacings[user]);
            for (nint i = 0; i < Row.Length; i++)
            {
                keys[user][i] = fades.Ranked[user][i] * (amplitude * amplitude);
            }
        }

        ranking.Rank(keys, rows.Totals, Positions);
        scaling.Apply();
        bySinr?.Rank();
        if (rounds is not null)
        {
            rounds.FindOutages(Values);
            return;
        }

        sinrs.Measure();
        if (FindsRates)
        {
            FindRates();
        }
        else
        {
            FindOutages();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindRates()
    {
        for (int user = 0; user < Values.Length; user++)
        {
            for (nint i = 0; i < Row.Length; i++)
            {
                Values[user][i] = Bits(sinrs.Wanted[user][i] / (sinrs.Unwanted[user][i] + Floats.One));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindOutages()
    {
        bool propagates = model.Propagates;
        var nobody = Lanes.Create(Limits.Users);
        for (nint i = 0; i < Row.Length; i++)
        {
            var firstFailure = nobody;
            for (int user = 0; user < Values.Length; user++)
            {
                // The noise is not added to the interference, where rounding would lose it.
                var spare = sinrs.Wanted[user][i] - (sinrs.Unwanted[user][i] * thresholds[user]);
                var fails = Lanes.LessThan(spare, Lanes.Create(thresholds[user] * ThresholdSlack));
                firstFailure = Lanes.Min(firstFailure, Lanes.ConditionalSelect(fails.AsInt32(), Positions[user].Bits(i), nobody));
                Values[user][i] = fails & Floats.One;
            }

            for (int user = 0; propagates && user < Values.Length; user++)
            {
                Values[user][i] = Lanes.GreaterThanOrEqual(Positions[user].Bits(i), firstFailure).AsSingle() & Floats.One;
            }
        }
    }
}
