using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// The sinr order of a vector of trials under zf or mmse, and the stage that errs in it. A cause stands for every stage at which its user
/// is the first of those left, in the order that was drawn.
/// </summary>
internal sealed class SinrOrder
{
    private readonly CauseDraws draws;
    private readonly NullingBound bound;
    private readonly ChannelRows<double> rows;
    private readonly SinrRanking<double> ranking;

    // By position: the cost, which is 1/SINR under zf and 1/(1 + SINR) under mmse, and then ln of the bound on that stage.
    private readonly Doubles[] parts;
    private readonly double offset;

    public SinrOrder(ScaledLink link, CauseDraws draws, NullingBound bound, RowPool pool)
    {
        (this.draws, this.bound) = (draws, bound);
        rows = new(link, isPlain: false, pool) { Vectors = 1 };
        ranking = SinrRanking<double>.For(link, rows);
        parts = new Doubles[link.Users];
        offset = link.Model.Combiner == Combiner.Mmse ? 1 : 0;
    }

    /// <summary>Ranks the draws' users again, and returns the erring stages. A user's channel times its scale has unit noise and energy.</summary>
    [MethodImpl(Compile.Apart)]
    public Doubles DrawStages(BufferedRandom random, Pairs[][] channels, Doubles[] scales, ref Doubles logRatios)
    {
        for (int user = 0; user < parts.Length; user++)
        {
            rows.Write(0, user, channels[user]);
            rows.Amplitudes[user][0] = scales[user] * (1 / Math.Sqrt(rows.Energies[user]));
        }

        ranking.Rank(parts);
        Span<int> drawn = stackalloc int[parts.Length];
        for (int lane = 0; lane < DoubleLanes.Count; lane++)
        {
            var (users, lead) = (draws.Users[lane], draws.CauseOf(lane).Position);
            for (int position = 0; position < users.Length; position++)
            {
                drawn[users[position]] = position;
            }

            for (int user = 0; user < users.Length; user++)
            {
                users[rows.PositionOf(lane, user)] = user;
            }

            for (int position = users.Length - 1, first = int.MaxValue; position >= 0; position--)
            {
                ref double part = ref parts[position].At(lane);
                first = Math.Min(first, drawn[users[position]]);
                part = first == lead ? bound.OwnLogBound(users[position], (1 / part) - offset, lead) : double.NegativeInfinity;
            }
        }

        var stages = random.FromLogWeights(parts, out var logPart, out var logTotal);
        logRatios += logTotal - logPart;
        return stages;
    }
}
