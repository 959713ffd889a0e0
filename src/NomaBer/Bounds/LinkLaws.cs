namespace NomaBer;

/// <summary>The laws of every user's norm, direction and symbol, with one grid for the norms.</summary>
internal sealed class LinkLaws
{
    public LinkLaws(ScaledLink link)
    {
        Link = link;
        var users = link.Model.Users;
        var all = Enumerable.Range(0, link.Users);
        Norms = [.. all.Select(user => new NormLaw(link, user))];
        Directions = Shared(user => user.Fading, fading => DirectionLaw.Of(fading, link.Antennas));
        Symbols = Shared(user => user.Modulation, SymbolBands.All);
        ErringSymbols = Shared(user => user.Modulation, SymbolBands.Erring);
        LargestReach = link.PositionAmplitudes.Sum() * all.Max(user => link.Spacings[user] * Symbols[user].Bands[0].Radius);
        Grid = new NormGrid(Norms, Math.Sqrt(LeastSinr) / LargestReach);
        LogDensities = [.. Norms.Select(law => Grid.Tabulate(law.LogDensity))];

        TValue[] Shared<TKey, TValue>(Func<User, TKey> key, Func<TKey, TValue> create)
            where TKey : notnull
        {
            var made = users.Select(key).Distinct().ToDictionary(distinct => distinct, create);
            return [.. users.Select(user => made[key(user)])];
        }
    }

    public ScaledLink Link { get; }

    public NormLaw[] Norms { get; }

    public DirectionLaw[] Directions { get; }

    public SymbolBands[] Symbols { get; }

    public SymbolBands[] ErringSymbols { get; }

    public NormGrid Grid { get; }

    /// <summary>The logarithm of each user's density at the nodes.</summary>
    public double[][] LogDensities { get; }

    /// <summary>The least SINR that decides anything: 1, unless a target needs less.</summary>
    public double LeastSinr => Link.Metric == Metric.Outage ? Math.Min(1, Link.Model.Users.Min(user => user.Threshold)) : 1;

    /// <summary>A bound on the magnitude of all signals together, for norms of 1.</summary>
    public double LargestReach { get; }
}
