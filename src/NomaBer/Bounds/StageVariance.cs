namespace NomaBer;

/// <summary>
/// The σ² of an uplink's noise and channel errors together. Where the powers belong to positions it depends on the order, and a rate
/// goes as a high power of it. So a bound takes the most that it can be with the erring user in its place, and the least for the others.
/// </summary>
internal sealed class StageVariance
{
    private readonly ScaledLink link;
    private readonly double[][] given;

    public StageVariance(ScaledLink link)
    {
        this.link = link;
        int[] all = [.. Enumerable.Range(0, link.Users)];
        Least = 1 + Paired(all, all, most: false);
        Largest = 1 + Paired(all, all, most: true);
        double Given(int user, int position) =>
            link.Model.PowersByPosition && link.Leak > 0 ? 1 + Leaked(user, position) + Paired(all.Except([user]), all.Except([position]), most: true) : Largest;
        given = [.. all.Select(user => Array.ConvertAll(all, position => Given(user, position)))];
    }

    public double Least { get; }

    public double Largest { get; }

    public double LargestGiven(int user, int position) => given[user][position];

    /// <summary>What a user's channel error adds to it.</summary>
    public double Leaked(int user, int position) => link.LeakedVariance(user, position) * link.Model.Users[user].Input.Energy;

    /// <summary>The sum is largest where the loudest user has the highest power, and so on, and least the other way round.</summary>
    private double Paired(IEnumerable<int> users, IEnumerable<int> positions, bool most) =>
        users.OrderBy(user => Leaked(user, 0) * (most ? 1 : -1)).Zip(positions.OrderBy(position => link.PositionPowers[position]), Leaked).Sum();
}
