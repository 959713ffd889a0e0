using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>The stages of an uplink. It fills a <see cref="Signal"/> with channels alone, since the SINRs need no symbols or noise.</summary>
internal sealed class UplinkStages : Stages
{
    private readonly SinrModel model;
    private readonly Signal signal;
    private readonly Fades fades;
    private readonly SinrRanking? bySinr;
    private readonly StageSinrs sinrs;
    private readonly Row[] keys;
    private readonly float[] thresholds;

    public UplinkStages(SinrModel model, RowPool pool)
        : base(model, pool)
    {
        this.model = model;
        var link = model.Link;
        signal = new(link, isPlain: true, pool);
        keys = pool.Take(link.Users);
        fades = new(link, signal, keys, pool);
        bySinr = link.Model.Order == DecodingOrder.Sinr ? SinrRanking.For(link, signal) : null;
        sinrs = StageSinrs.For(link, signal, pool);
        thresholds = [.. link.Model.Users.Select(user => (float)user.Threshold)];
    }

    public override Row[] Positions => signal.Positions;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Draw(ref RandomStream stream)
    {
        var link = model.Link;
        fades.Draw(ref stream);
        if (link.Antennas > 1)
        {
            fades.FillChannels(ref stream, signal);
        }

        for (int user = 0; user < link.Users; user++)
        {
            // Rounded just as the energies are, so that the user ranked first is never the weaker by a last bit.
            float amplitude = (float)(Math.Sqrt(link.Strengths[user]) * link.Spacings[user]);
            for (nint i = 0; i < Row.Length; i++)
            {
                keys[user][i] = signal.Totals[user][i] * (amplitude * amplitude);
            }
        }

        Rank(keys);
        signal.Scale();
        bySinr?.Rank();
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
                var fails = Lanes.LessThan(spare, Lanes.Create(thresholds[user] * Lenience));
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
