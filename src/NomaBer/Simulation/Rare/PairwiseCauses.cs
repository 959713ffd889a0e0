using MathNet.Numerics;

namespace NomaBer;

/// <summary>
/// Numbers the causes of a joint detector's errors. A cause is how far each user's decision lies from its symbol, and,
/// where that matters, the order of the users.
/// </summary>
internal sealed class PairwiseCauses
{
    private const int Most = 1_000_000;

    private readonly int patterns;

    public PairwiseCauses(ScaledLink link, bool byPosition)
    {
        Link = link;
        Shifts = [.. link.Model.Users.Select(user => new SymbolShifts(user.Modulation))];
        SetsOrder = link.Model.Order == DecodingOrder.Dynamic || (link.Sorted && byPosition && OrdersFit(link.Model));
        patterns = CountPatterns(link.Model);
        int[] users = [.. Enumerable.Range(0, link.Users)];
        Orders = SetsOrder ? [.. Permutations(users)] : [users];
    }

    public ScaledLink Link { get; }

    public SymbolShifts[] Shifts { get; }

    /// <summary>Whether a cause holds only for its own order. If not, the users' powers do not depend on the order.</summary>
    public bool SetsOrder { get; }

    public int Count => Orders.Length * patterns;

    private int[][] Orders { get; }

    /// <summary>False for a joint detector whose causes are too many, which happens only with the orders among them.</summary>
    public static bool CanList(Link link) => !link.IsJoint || link.Order != DecodingOrder.Dynamic || OrdersFit(link);

    /// <summary>Gives each user's index into its <see cref="SymbolShifts"/>, and returns each user's position.</summary>
    public int[] Read(int cause, Span<int> lengths)
    {
        var (order, pattern) = Math.DivRem(cause, patterns);

        // Pattern 0, in which every decision is right, is no cause.
        pattern++;
        for (int user = 0; user < lengths.Length; user++)
        {
            (pattern, lengths[user]) = Math.DivRem(pattern, Shifts[user].SquaredLengths.Length);
        }

        return Orders[order];
    }

    private static int CountPatterns(Link link) =>
        link.Users.Aggregate(1, (product, user) => product * new SymbolShifts(user.Modulation).SquaredLengths.Length) - 1;

    private static bool OrdersFit(Link link) => CountPatterns(link) * SpecialFunctions.Factorial(link.Users.Count) <= Most;

    private static IEnumerable<int[]> Permutations(int[] items) =>
        items.Length == 1
            ? [items]
            : items.SelectMany(first => Permutations([.. items.Except([first])]).Select(rest => (int[])[first, .. rest]));
}
