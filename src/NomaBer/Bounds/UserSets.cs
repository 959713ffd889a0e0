using System.Numerics;
using MathNet.Numerics;

namespace NomaBer;

/// <summary>
/// Sets of users as bit masks. A sorted order cannot tell equal users apart, so a set always holds the first members of
/// each kind, and only their number matters.
/// </summary>
internal sealed class UserSets
{
    private readonly ScaledLink link;

    public UserSets(ScaledLink link)
    {
        this.link = link;
        var users = link.Model.Users;
        var kinds = Enumerable
            .Range(0, link.Users)
            .GroupBy(user => (users[user] with { Gain = users[user].Gain.MovedTo(0) }, link.Strengths[user], link.Sorted ? 0 : user));
        Kinds = [.. kinds.Select(kind => kind.ToArray())];
        LogSwaps = Kinds.Sum(kind => SpecialFunctions.FactorialLn(kind.Length));
    }

    /// <summary>The members of each kind. Under a fixed order each user is a kind of its own.</summary>
    public int[][] Kinds { get; }

    /// <summary>ln of the number of ways in which equal users can swap places, which a sum over sets counts as one order.</summary>
    public double LogSwaps { get; }

    public int Everyone => (1 << link.Users) - 1;

    public static int Size(int set) => BitOperations.PopCount((uint)set);

    public static int CountIn(int set, int[] kind) => kind.Count(user => (set & (1 << user)) != 0);

    /// <summary>Each way to give a position to one of a set: the first user of that kind, and the set that is left.</summary>
    public IEnumerable<(int User, int Others)> Choices(int set, int position) =>
        from kind in Kinds
        let count = CountIn(set, kind)
        where count > 0 && (link.Sorted || kind[0] == position)
        select (kind[0], set & ~(1 << kind[count - 1]));

    /// <summary>All who are not in a set.</summary>
    public int Complement(int set) => Kinds.Sum(kind => kind.Take(kind.Length - CountIn(set, kind)).Sum(user => 1 << user));

    /// <summary>Each user that can be in a position, with each set that can follow it there.</summary>
    public IEnumerable<(int Position, int User, int Later, int Earlier)> Splits()
    {
        int[] undecided = [Everyone];
        for (int position = 0; position < link.Users; position++)
        {
            var splits = undecided.SelectMany(set => Choices(set, position), (set, choice) => (Set: set, choice.User, choice.Others)).ToList();
            foreach (var (set, user, others) in splits)
            {
                yield return (position, user, others, Complement(set));
            }

            undecided = [.. splits.Select(split => split.Others).Distinct()];
        }
    }
}
