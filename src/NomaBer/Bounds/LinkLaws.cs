namespace NomaBer;

/// <summary>The laws of every user's norm, direction and symbol, with one grid for the norms.</summary>
internal sealed class LinkLaws
{
    public LinkLaws(ScaledLink link)
    {
        Link = link;
        var users = link.Model.Users;
        var all = Enumerable.Range(0, link.Users);
        Ranks = link.IsNested ? new(link) : null;
        Norms = [.. all.Select(user => new NormLaw(link, user, Ranks))];
        Directions = Shared(user => user.Fading, fading => DirectionLaw.Of(fading, link.Antennas));
        double Reach(int user) => link.Spacings[user] * (users[user].Input is Modulation ? Symbols[user].Bands[0].Radius : 1);
        LargestReach = link.PositionAmplitudes.Sum() * all.Max(Reach);
        Grid = new NormGrid(Norms, Math.Sqrt(LeastSinr) / LargestReach);
        LogDensities = [.. Norms.Select(law => Grid.Tabulate(law.LogDensity))];
    }

    public ScaledLink Link { get; }

    public NormLaw[] Norms { get; }

    /// <summary>What ties the norms together beyond their order; null for nothing.</summary>
    public NestedRanks? Ranks { get; }

    public DirectionLaw[] Directions { get; }

    public SymbolBands[] Symbols => field ??= Shared(user => user.Modulation, SymbolBands.All);

    public SymbolBands[] ErringSymbols => field ??= Shared(user => user.Modulation, SymbolBands.Erring);

    public StageVariance Variance => field ??= new(Link);

    public NormGrid Grid { get; }

    /// <summary>The logarithm of each user's density at the nodes.</summary>
    public double[][] LogDensities { get; }

    /// <summary>The least SINR that decides anything: 1, unless a target needs less.</summary>
    public double LeastSinr => Math.Min(1, Link.Model.Users.Min(user => user.Threshold));

    /// <summary>A bound on the magnitude of all signals together, for norms of 1. A Gaussian one counts by its root mean square.</summary>
    public double LargestReach { get; }

    private TValue[] Shared<TKey, TValue>(Func<User, TKey> key, Func<TKey, TValue> create)
        where TKey : notnull
    {
        var made = Link.Model.Users.Select(key).Distinct().ToDictionary(distinct => distinct, create);
        return [.. Link.Model.Users.Select(user => made[key(user)])];
    }
}
