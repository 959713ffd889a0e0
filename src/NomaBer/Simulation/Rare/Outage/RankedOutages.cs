namespace NomaBer;

/// <summary>
/// Draws the lower ranks of a pool of like members, given the channel of one. The members below it are independent again, so in
/// probability each lower rank is a Beta-distributed share of the one above it.
/// </summary>
internal sealed class RankedOutages
{
    private readonly ScaledLink link;
    private readonly LogLaw member;

    // The users from the highest rank down, and by user the chance that a member lies below its level.
    private readonly int[] downwards;
    private readonly double[] levels;

    public RankedOutages(SinrModel model)
    {
        link = model.Link;
        member = ChannelLaws.OfChannel(link.Model.Pool!.Laws[0], link.Antennas);
        downwards = [.. Enumerable.Range(0, link.Users).OrderByDescending(RankOf)];
        levels = [.. link.Strengths.Select((_, user) => Below(model.OutageLevel(user)))];
    }

    public static bool Knows(Pool pool) => pool is { IsAlike: true, By: RankBy.Channel };

    /// <summary>Whether no user of a lower rank is in outage, so that a user's own counts for anyone's.</summary>
    public bool IsLowestToFail(int user, double power, BufferedRandom random)
    {
        var (rank, share) = (RankOf(user), Below(power));
        foreach (int lower in downwards.AsSpan(Array.IndexOf(downwards, user) + 1))
        {
            double below = random.Gamma(RankOf(lower));
            (rank, share) = (RankOf(lower), share * below / (below + random.Gamma(rank - RankOf(lower))));
            if (share < levels[lower])
            {
                return false;
            }
        }

        return true;
    }

    private int RankOf(int user) => link.Model.Users[user].Rank!.Value;

    private double Below(double power) => member.Tails(Math.Log(power / link.Strengths[0])).Below;
}
