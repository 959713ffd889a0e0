using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>The packets of several users at a base station.</summary>
internal sealed class UplinkPackets : PacketChannels
{
    private readonly ScaledLink link;
    private readonly ChannelRows<float> rows;
    private readonly AmplitudeScaling scaling;
    private readonly Fades fades;
    private readonly KeyRanking ranking;
    private readonly Row[] keys;

    public UplinkPackets(ScaledLink link, RowPool pool)
        : base(link, pool)
    {
        this.link = link;
        rows = new(link, isPlain: false, pool);
        keys = pool.Take(link.Users);
        fades = new(link, rows, keys, pool) { Several = Fades.Count > 1 ? Fades : null };
        scaling = new(link, rows, symbols: null, pool) { Drop = fades.Drop };
        ranking = new(link);
    }

    public override Row[] Amplitudes => rows.Amplitudes;

    public override Row[] Positions => rows.Positions;

    public override Row[]? Powers => scaling.Powers;

    protected override Row[] Drawn => field ??= [.. Amplitudes, .. Positions];

    protected override void Seat(int trial, int user, int position) =>
        Amplitudes[user].Values[trial] = (float)(link.Step(user, position) * Math.Sqrt(link.Strengths[user]));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Draw(ref RandomStream stream)
    {
        fades.Draw(ref stream);
        if (Fades.Count == 1)
        {
            if (Fades.HasPhases)
            {
                fades.FillChannels(ref stream, rows);
            }

            Fades.Take(rows.Totals, Fades.HasPhases ? rows.Channels : null);
        }

        for (int user = 0; user < keys.Length; user++)
        {
            RowMath.Multiply(keys[user].Fill((float)link.Strengths[user]), fades.Ranked[user], keys[user]);
        }

        ranking.Rank(keys, rows.Totals, Positions);
        scaling.Apply();
        for (nint i = 0; link.Leak > 0 && i < Row.Length; i++)
        {
            var rest = Floats.One;
            for (int user = 0; user < keys.Length; user++)
            {
                Errors[user][i] = scaling.Leak(user, i);
                rest -= Amplitudes[user][i] * Errors[user][i] * Amplitudes[user][i];
            }

            var noise = Noise;
            noise[i] = Lanes.MaxNative(rest, Floats.Zero);
        }
    }
}
