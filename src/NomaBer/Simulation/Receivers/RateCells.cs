namespace NomaBer;

/// <summary>Numbers the rates of a run: each user's total, and then, if asked for, each user's in each position.</summary>
internal static class RateCells
{
    public static int Count(int users, bool byPosition) => users * (byPosition ? users + 1 : 1);

    public static int Of(int users, int user, int position) => ((user + 1) * users) + position;

    /// <summary>After those, where the link needs it, the cell that counts the trials in which a user had a position.</summary>
    public static int OfTrials(int users, int user, int position) => Of(users, user, position) + (users * users);

    /// <summary>After those, under a rule, the cell that sums a user's power.</summary>
    public static int OfPower(ScaledLink link, bool byPosition, int user) =>
        Count(link.Users, byPosition) + (byPosition && link.CountsPositions ? link.Users * link.Users : 0) + user;

    /// <summary>After those, where neighbouring trials share a draw, the cell that sums the products of their errors in a rate's cell.
    /// That of all users together follows the last.</summary>
    public static int OfProducts(ScaledLink link, bool byPosition, int cell) =>
        OfPower(link, byPosition, link.Model.PowerRule.IsFixed ? 0 : link.Users) + cell;

    /// <summary>The number of all cells. Some metrics end with one for all users together.</summary>
    public static int All(ScaledLink link, bool byPosition) =>
        OfProducts(link, byPosition, link.PairsTrials ? Count(link.Users, byPosition) + Totals(link) : 0) + Totals(link);

    private static int Totals(ScaledLink link) => link.Quantity.CountsTotal ? 1 : 0;
}
