namespace NomaBer;

/// <summary>
/// Users who send at the same time to one base station: y = Σ √p·h·x + w, with independent channels h.
/// </summary>
public sealed record Uplink : Link
{
    /// <summary>Describes an uplink of 1 to 16 users, with one power coefficient for each.</summary>
    public Uplink(IEnumerable<User> users, Powers powers, DecodingOrder order = DecodingOrder.Dynamic)
        : base(users, powers, order) { }

    /// <summary>The uplink with another link's settings.</summary>
    internal Uplink(Link settings)
        : base(settings) { }

    internal override (double Least, double Most) RankingKey(int user)
    {
        var (least, most) = Users[user].Fading.Range;
        double mean = Users[user].Gain.Linear * (PowersByPosition ? 1 : Powers[user]);
        return (least * mean, most * mean);
    }
}
