namespace NomaBer;

/// <summary>
/// Under the received-power order, each ranking of the users' mean received powers is a valley of its own. This looks
/// for the lowest: it spaces those powers evenly in dB, and swaps two users for as long as that helps.
/// </summary>
internal static class RankingSearch
{
    private const double StepDb = 3;
    private const int Steps = 15;

    /// <summary>The ratios between neighbouring users' powers in the best valley found.</summary>
    public static double[] Minimise(PowerObjective objective)
    {
        var users = objective.Link.Users;
        int[] listed = [.. Enumerable.Range(0, users.Count)];
        double[] Ratios(int[] ranks, double spacingDb)
        {
            double LevelDb(int user) => (-spacingDb * ranks[user]) - (objective.Link is Uplink ? users[user].Gain.Db : 0);
            return [.. listed.Skip(1).Select(user => LevelDb(user - 1) - LevelDb(user))];
        }

        (int[] Ranks, double SpacingDb, double Value) Best(int[] ranks, IEnumerable<double> spacingsDb) =>
            spacingsDb.Select(spacing => (ranks, spacing, value: objective.Rough(Ratios(ranks, spacing)))).MinBy(tried => tried.value);

        var best = Best(listed, Enumerable.Range(1, Steps).Select(step => step * StepDb));
        for (int round = 0; round < users.Count; round++)
        {
            double[] nearby = [best.SpacingDb - StepDb, best.SpacingDb, best.SpacingDb + StepDb];
            var swapped = Swaps(best.Ranks).Select(ranks => Best(ranks, nearby)).MinBy(tried => tried.Value);
            if (swapped.Value >= best.Value)
            {
                break;
            }

            best = swapped;
        }

        return Ratios(best.Ranks, best.SpacingDb);
    }

    private static IEnumerable<int[]> Swaps(int[] ranks) =>
        from one in ranks
        from other in ranks
        where one < other
        select Array.ConvertAll(ranks, rank => rank == one ? other : rank == other ? one : rank);
}
