namespace NomaBer;

/// <summary>Numbers the rates of a run: each user's total, and then, if asked for, each user's in each position.</summary>
internal static class RateCells
{
    public static int Count(int users, bool byPosition) => users * (byPosition ? users + 1 : 1);

    public static int Of(int users, int user, int position) => ((user + 1) * users) + position;
}
