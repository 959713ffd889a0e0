namespace NomaBer.Studies;

/// <summary>
/// Gives each scheme its dashes. Where schemes have several factors, one with two or three values takes the line's weight instead, so
/// that the legend lists the factors and not their product.
/// </summary>
internal sealed class SchemeLooks
{
    private readonly int weighted = -1;
    private readonly List<Level> weights = [];
    private readonly Dictionary<string, int> dashes = [];

    public SchemeLooks(Selection selection)
    {
        var schemes = selection.AllSchemes.ToList();
        var levels = selection
            .Schemes.Select((_, place) => schemes.Select(scheme => scheme[place]).Distinct().OrderBy(Rank).ToList())
            .ToList();
        bool isCrossed =
            levels.Count > 1
            && schemes.Count > levels.Max(each => each.Count) + 1
            && levels.TrueForAll(each => !each.Contains(null));
        if (
            isCrossed
            && levels.FindLastIndex(each => each.Count == levels.Min(other => other.Count)) is var fewest
            && levels[fewest].Count <= Palette.Weights.Length
        )
        {
            weighted = fewest;
            weights = levels[fewest]!;
        }

        var dashed = schemes.Select(Dashed).DistinctBy(Selection.KeyOf).ToList();
        dashed.Sort(
            (one, other) =>
                one.Zip(other, (mine, theirs) => Rank(mine).CompareTo(Rank(theirs))).FirstOrDefault(order => order != 0)
        );
        bool areDeclared = dashed.TrueForAll(scheme => scheme is [{ Style: not null }]);
        dashed.ForEach(scheme => dashes[Selection.KeyOf(scheme)] = areDeclared ? scheme[0]!.Style!.Value : dashes.Count);
        Repeats = dashes.Count > Palette.Dashes.Length * (weighted < 0 ? Palette.Weights.Length : 1);
    }

    /// <summary>Whether there are more schemes than looks.</summary>
    public bool Repeats { get; }

    /// <summary>The levels of a scheme that its dashes stand for.</summary>
    public Level?[] Dashed(Level?[] scheme) => [.. scheme.Where((_, place) => place != weighted)];

    /// <summary>The level that its weight stands for, if any.</summary>
    public Level? Weighted(Level?[] scheme) => scheme.ElementAtOrDefault(weighted);

    /// <summary>Where a scheme stands among the dashes.</summary>
    public int Place(Level?[] scheme) => dashes[Selection.KeyOf(Dashed(scheme))];

    public int Weight(Level level) => weights.IndexOf(level);

    /// <summary>Once the dashes come round again, they take the next weight.</summary>
    public Look WithDashes(Look look, Level?[] scheme) =>
        WithWeight(look, weighted < 0 ? Place(scheme) / Palette.Dashes.Length : 0) with
        {
            Dashes = Palette.Dashes.At(Place(scheme)),
        };

    public Look Of(Look look, Level?[] scheme) =>
        Weighted(scheme) is { } level ? WithWeight(WithDashes(look, scheme), Weight(level)) : WithDashes(look, scheme);

    public static Look WithWeight(Look look, int weight) =>
        look with
        {
            Width = Palette.Weights.At(weight).Width,
            Tint = Palette.Weights.At(weight).Tint,
            IsFilled = weight % Palette.Weights.Length > 0,
        };

    private static (bool, int) Rank(Level? level) =>
        (level?.Source == Source.Approximation, level?.Style ?? level?.Place ?? int.MaxValue);
}
