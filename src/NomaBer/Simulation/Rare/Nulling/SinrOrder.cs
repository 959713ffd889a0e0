using System.Numerics;

namespace NomaBer;

/// <summary>Asks <see cref="SinrRanking{T}"/> about one trial under zf or mmse, for a sampler whose next draw depends on the order.</summary>
internal sealed class SinrOrder
{
    private readonly ChannelRows<double> rows;
    private readonly SinrRanking<double> ranking;
    private readonly Doubles[] costs;

    // The cost is 1/SINR under zf, and 1/(1 + SINR) under mmse.
    private readonly double offset;

    public SinrOrder(ScaledLink link, RowPool pool)
    {
        rows = new(link, isPlain: false, pool) { Vectors = 1 };
        ranking = SinrRanking<double>.For(link, rows);
        costs = new Doubles[link.Users];
        offset = link.Model.Combiner == Combiner.Mmse ? 1 : 0;
    }

    /// <summary>Writes who is in each position, and with what SINR. A user's channel times its scale has unit noise and energy.</summary>
    public void Rank(Complex[][] channels, double[] scales, Span<int> users, Span<double> sinrs)
    {
        for (int user = 0; user < users.Length; user++)
        {
            rows.Write(0, user, user, channels[user], 1);
            rows.Amplitudes[user].Values[0] = scales[user] / Math.Sqrt(rows.Energies[user]);
        }

        ranking.Rank(costs);
        for (int user = 0; user < users.Length; user++)
        {
            int position = rows.PositionOf(0, user);
            users[position] = user;
            sinrs[position] = (1 / costs[position][0]) - offset;
        }
    }
}
