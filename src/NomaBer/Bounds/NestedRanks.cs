using MathNet.Numerics;

namespace NomaBer;

/// <summary>
/// A bound on the joint law of an uplink's users who are decoded from the highest rank down. The members between two users lie between
/// their norms, and the bound asks only that they lie below the upper one. The norms are then independent, apart from their order.
/// </summary>
internal sealed class NestedRanks
{
    // The bound is too large by about the number of ways to deal the members out. Past this, plain trials do as well.
    private const double LoosestNats = 8;

    private readonly LogLaw member;
    private readonly double logUnit;

    // By user: the members between it and the next.
    private readonly int[] gaps;
    private readonly int above;

    public NestedRanks(ScaledLink link)
    {
        var model = link.Model;
        member = ChannelLaws.OfChannel(model.Pool!.Laws[0], link.Antennas);
        logUnit = Math.Log(link.Strengths[0]);
        gaps = GapsOf(model);
        above = model.Pool.Size - model.Users[0].Rank!.Value;
    }

    /// <summary>ln of what the product of the users' laws must be multiplied by.</summary>
    public double LogScale =>
        SpecialFunctions.FactorialLn(gaps.Sum() + gaps.Length + above)
        - gaps.Select((_, user) => SpecialFunctions.FactorialLn(GroupOf(user))).Sum();

    public static bool IsTight(ScaledLink link)
    {
        double Ways(int gap, int user) => SpecialFunctions.BinomialLn(link.Model.Users[user].Rank!.Value - 1, gap);
        return link.IsNested && GapsOf(link.Model).Select(Ways).Sum() < LoosestNats;
    }

    /// <summary>The law of a user's channel as the highest of its own gap, and for the first user below all that lie above.</summary>
    public LogLaw LawOf(int user) => ChannelLaws.Ranked(member, gaps[user] + 1, GroupOf(user));

    /// <summary>ln of the true density over the bound, which is at most 0.</summary>
    public double LogShare(ReadOnlySpan<double> norms)
    {
        double Below(double norm) => member.Tails((2 * Math.Log(norm)) - logUnit).Below;
        double sum = 0;
        for (int user = 0; user + 1 < gaps.Length; user++)
        {
            sum +=
                gaps[user] == 0 ? 0 : gaps[user] * Math.Log(Math.Max(0, 1 - (Below(norms[user + 1]) / Below(norms[user]))));
        }

        return sum;
    }

    private static int[] GapsOf(Link link) =>
        [
            .. link.Users.Select(
                (user, index) => user.Rank!.Value - 1 - (link.Users.ElementAtOrDefault(index + 1)?.Rank ?? 0)
            ),
        ];

    private int GroupOf(int user) => gaps[user] + 1 + (user == 0 ? above : 0);
}
