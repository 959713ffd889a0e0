namespace NomaBer;

/// <summary>Numbers the rates of a run: each user's total, and then, if asked for, each user's in each position.</summary>
internal static class RateCells
{
    public static int Count(int users, bool byPosition) => users * (byPosition ? users + 1 : 1);

    public static int Of(int users, int user, int position) => ((user + 1) * users) + position;

    /// <summary>After those, where the link needs it, the cell that counts the trials in which a user had a position.</summary>
    public static int OfTrials(int users, int user, int position) => Of(users, user, position) + (users * users);

    /// <summary>The number of all cells. Outage and rate end with one for all users together.</summary>
    public static int All(ScaledLink link, bool byPosition) =>
        Count(link.Users, byPosition)
        + (byPosition && link.CountsPositions ? link.Users * link.Users : 0)
        + (link.Quantity.CountsTotal ? 1 : 0);
}
