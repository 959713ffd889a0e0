using MathNet.Numerics;

namespace NomaBer;

/// <summary>The chance that any ranked user of a downlink in a fixed order is in outage. Their channels depend on each other.</summary>
internal static class PoolOutage
{
    public static double OfAnyone(SinrModel model, double tolerance)
    {
        var link = model.Link;
        var byRank = link.Model.Users.Index().OrderBy(user => user.Item.Rank);

        // A level is the least ‖h‖² that a user needs, over the gain of the pool's first member.
        double unit = link.Strengths[0] * link.Model.Pool!.Laws[0].Gain.Linear / link.Model.Users[0].Gain.Linear;
        Served[] served =
        [
            .. byRank.Select(user => new Served(user.Item.Rank!.Value, model.OutageLevel(user.Index) / unit)),
        ];
        bool areChannels = link.Model.RanksChannels || link.Model.Users[0].Fading is NoFading;
        return Math.Min(
            1,
            areChannels ? ByChannel(link.Model, served) : new RankedGains(link.Model, served).OfAnyone(tolerance)
        );
    }

    /// <summary>
    /// Rank k fails where k members lie below its level. The levels are passed upwards, with the law of how many members of each kind
    /// have been passed while nobody has failed.
    /// </summary>
    private static double ByChannel(Link link, Served[] served)
    {
        var kinds = link.Pool!.Members.CountBy(law => law).ToList();
        int[] places =
        [
            .. kinds.Select(
                (_, kind) => kinds.Take(kind).Aggregate(1, (product, earlier) => product * (earlier.Value + 1))
            ),
        ];
        double[] chances = new double[places[^1] * (kinds[^1].Value + 1)];
        int Passed(int state, int kind) => state / places[kind] % (kinds[kind].Value + 1);
        var (anyone, before) = (0.0, 0.0);
        chances[0] = 1;

        // A level below that of a lower rank adds no failure.
        foreach (var (rank, level) in served.Where(user => user.Level > before))
        {
            foreach (var (kind, (law, count)) in kinds.Index())
            {
                double unit = law.Gain.Linear / link.Pool.Laws[0].Gain.Linear * ChannelLaws.Unit(law.Fading, link.Antennas);
                var (passes, stays) = Band(ChannelLaws.OfChannel(law, link.Antennas), before / unit, level / unit);
                double[] next = new double[chances.Length];
                for (int state = 0; state < chances.Length; state++)
                {
                    for (int more = 0, left = count - Passed(state, kind); chances[state] > 0 && more <= left; more++)
                    {
                        next[state + (more * places[kind])] += chances[state] * Binomial(more, left - more, passes, stays);
                    }
                }

                chances = next;
            }

            foreach (
                int state in Enumerable
                    .Range(0, chances.Length)
                    .Where(state => places.Index().Sum(kind => Passed(state, kind.Index)) >= rank)
            )
            {
                (anyone, chances[state]) = (anyone + chances[state], 0);
            }

            before = level;
        }

        return anyone;
    }

    /// <summary>The chances that a member above one level lies below the next, and above it.</summary>
    private static (double Passes, double Stays) Band(LogLaw law, double from, double to)
    {
        var (lower, upper) = (law.Tails(Math.Log(from)), law.Tails(Math.Log(to)));
        double within = lower.Below < upper.Above ? upper.Below - lower.Below : lower.Above - upper.Above;
        return lower.Above == 0 ? (1, 0) : (Math.Max(0, within) / lower.Above, upper.Above / lower.Above);
    }

    internal static double Binomial(int hits, int misses, double hit, double miss) =>
        Math.Exp(SpecialFunctions.BinomialLn(hits + misses, hits) + Times(hits, hit) + Times(misses, miss));

    private static double Times(int count, double probability) => count == 0 ? 0 : count * Math.Log(probability);

    /// <summary>A rank that is served, and the level that it needs.</summary>
    internal sealed record Served(int Rank, double Level);
}
