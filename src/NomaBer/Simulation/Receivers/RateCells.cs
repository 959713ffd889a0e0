namespace NomaBer;

/// <summary>Numbers the rates of a run: each user's total, and then, if asked for, each user's in each position.</summary>
internal static class RateCells
{
    public static int Count(int users, bool byPosition) => users * (byPosition ? users + 1 : 1);

    public static int Of(int users, int user, int position) => ((user + 1) * users) + position;

    /// <summary>Whose rate one of those is, and in which position if in one.</summary>
    public static (int User, int? Position) Read(int users, int cell) => cell < users ? (cell, null) : ((cell / users) - 1, cell % users);

    /// <summary>After those, where the link needs it, the cell that counts the trials in which a user had a position.</summary>
    public static int OfTrials(int users, int user, int position) => Of(users, user, position) + (users * users);

    /// <summary>After those, under a rule, the cell that sums a user's power.</summary>
    public static int OfPower(ScaledLink link, bool byPosition, int user) =>
        Count(link.Users, byPosition) + (byPosition && link.CountsPositions ? link.Users * link.Users : 0) + user;

    /// <summary>
    /// After those, a rate's further part of its variance. Where neighbouring trials share a draw, that is the products of their errors,
    /// and for LDPC packets what thinning leaves in doubt. That of all users together follows the last.
    /// </summary>
    public static int OfProducts(ScaledLink link, bool byPosition, int cell) =>
        OfPower(link, byPosition, link.Model.PowerRule.IsFixed ? 0 : link.Users) + cell;

    /// <summary>The number of all cells. Some metrics end with one for all users together.</summary>
    public static int All(ScaledLink link, bool byPosition) =>
        OfProducts(link, byPosition, link.PairsTrials || link.Model.Packets?.IsCoded == true ? Count(link.Users, byPosition) + Totals(link) : 0) + Totals(link);

    private static int Totals(ScaledLink link) => link.Quantity.CountsTotal ? 1 : 0;
}
