namespace NomaBer.Studies;

/// <summary>The legend of a chart. It lists each factor's levels once, and says which curves coincide.</summary>
internal sealed class ChartKeys
{
    private const string Nearly = " (nearly equal)";

    private readonly Selection selection;
    private readonly SchemeLooks schemes;
    private readonly List<Bundle> bundles;

    // The words of a level that coincides with the same others wherever it stands.
    private readonly Dictionary<Level, string> joint = [];

    // The bundles that coincide with others in some further way.
    private readonly List<Bundle> exceptions = [];

    public ChartKeys(Selection selection, SchemeLooks schemes, List<Bundle> bundles)
    {
        this.selection = selection;
        this.schemes = schemes;
        this.bundles = bundles;
        foreach (var bundle in bundles.Where(bundle => bundle.Twins.Count > 0))
        {
            if (Differing(bundle) is [var place] && AlikeEverywhere(bundle, place) is { } alike)
            {
                joint[bundle.Levels[place]!] =
                    Both(LevelsAt(bundle, place).Select(Words)) + (alike.Exists(each => each.IsOnlyNear) ? Nearly : "");
            }
            else
            {
                exceptions.Add(bundle);
            }
        }
    }

    /// <summary>All the groups of entries, with those of the methods and of other people's points.</summary>
    public LegendKey[][] With(LegendKey[] methods, LegendKey[] others)
    {
        // An entry for several coinciding curves leaves their dashes to the factors' entries.
        var shown = bundles.FindAll(bundle =>
            !exceptions.Contains(bundle) || exceptions.Count(other => other.User == bundle.User) > 1
        );
        bool isMarked = Array.Exists(methods, key => key.Look.Marker is not null && key.Look.Marker != Marker.Bound);
        bool isSmall = !bundles.Exists(bundle => bundle.Curves.Exists(curve => curve.Method.Source == Source.Simulation));
        Look Marked(Look look) =>
            !isMarked ? look with { Marker = null }
            : isSmall ? look with { Size = CurveTraces.SmallMarker, IsFilled = true }
            : look;
        var plain = selection.Users is [var only]
            ? CurveTraces.LookOf(only)
            : new(Palette.Black) { Marker = Marker.Circle };

        bool namesUsers =
            selection.FactorOf(Factor.Users).Levels.Count > 1
            && !((Factor?[])[selection.Panels, selection.Across]).Any(factor => factor?.Name == Factor.Users);
        var users =
            from user in namesUsers && selection.Users.Length > 1 ? shown.Select(bundle => bundle.User).Distinct() : []
            select new LegendKey(Jointly(user), Marked(CurveTraces.LookOf(user)));
        var dashed =
            from bundle in shown
                .DistinctBy(bundle => schemes.Place(bundle.Scheme))
                .OrderBy(bundle => schemes.Place(bundle.Scheme))
            let label = string.Join(", ", schemes.Dashed(bundle.Scheme).OfType<Level>().Select(Jointly))
            where label != ""
            select new LegendKey(label, schemes.WithDashes(plain with { Marker = null }, bundle.Scheme));
        var weighted =
            from level in shown
                .Select(bundle => schemes.Weighted(bundle.Scheme))
                .OfType<Level>()
                .Distinct()
                .OrderBy(schemes.Weight)
            select new LegendKey(
                Jointly(level),
                SchemeLooks.WithWeight(isSmall ? plain with { Marker = null } : plain, schemes.Weight(level))
            );
        var coinciding =
            from bundle in exceptions
            group bundle by string.Join(
                ';',
                Differing(bundle).Select(place => $"{place} {Selection.KeyOf(LevelsAt(bundle, place))}")
            ) into alike
            from ofUser in alike.GroupBy(bundle => bundle.User)
            from together in IsWhole([.. ofUser])
                ?
                [
                    [.. ofUser],
                ]
                : ofUser.Select(bundle => new[] { bundle })
            select new LegendKey(Describe(together), Marked(LookOf(together)));
        LegendKey[][] factors =
        [
            [.. users],
            [.. dashed],
            [.. weighted],
            [.. coinciding],
        ];

        // Approximations that stand among the schemes have their entries there. A single method needs no sample of its own.
        bool areSchemes = Array.Exists(selection.Schemes, factor => factor.Name == Factor.Methods);
        var lines = selection
            .FactorOf(Factor.Methods)
            .Levels.Where(level => areSchemes && level.Source < Source.Simulation)
            .Select(level => level.Label);
        bool isAlone = methods.Length == 1 && !areSchemes && Array.Exists(factors, group => group.Length > 0);
        var lone = selection.Users.Where(_ => namesUsers && selection.Users.Length == 1).Select(Words);
        string[] stated =
        [
            .. lone.Where(name => selection.Options.Y.Label?.Contains(name, StringComparison.OrdinalIgnoreCase) != true),
            .. selection.Stated.Select(factor => factor.Levels.First().Label),
            .. isAlone ? [methods[0].Label] : (string[])[],
        ];
        LegendKey[] heading = [.. stated.Select(words => new LegendKey(words, Look.None))];
        LegendKey[] own = isAlone
            ? []
            :
            [
                .. methods
                    .ExceptBy(lines, key => key.Label)
                    .Select(key => key with { Look = key.Look with { Colour = plain.Colour } }),
            ];
        return [heading, .. factors, [.. own, .. others]];
    }

    private static string Both(IEnumerable<string> words) => Gap.List([.. words], "and");

    private static List<Level?> LevelsAt(Bundle bundle, int place) =>
        [.. bundle.Twins.Prepend(bundle).Select(each => each.Levels[place]).Distinct()];

    private static int[] Differing(Bundle bundle) =>
        [.. Enumerable.Range(0, bundle.Levels.Length).Where(place => LevelsAt(bundle, place).Count > 1)];

    private string Words(Level? level) => level is null ? "the rest" : selection.LabelOf(level);

    private string Jointly(Level level) => joint.GetValueOrDefault(level) ?? Words(level);

    /// <summary>The bundles that have any of one's levels on a factor, if each has them all and no other twins; else null.</summary>
    private List<Bundle>? AlikeEverywhere(Bundle bundle, int place)
    {
        var levels = LevelsAt(bundle, place);
        var touching = bundles.FindAll(other => LevelsAt(other, place).Intersect(levels).Any());
        return
            !levels.Contains(null)
            && touching.TrueForAll(other => LevelsAt(other, place).SequenceEqual(levels) && Differing(other).Length == 1)
            ? touching
            : null;
    }

    /// <summary>Whether some bundles are all of those that have what they share, so that one entry can stand for them.</summary>
    private bool IsWhole(Bundle[] alike)
    {
        int[] shared = [.. Shared(alike)];
        bool IsWithin(Bundle other) =>
            shared.All(place => other.Levels[place] == alike[0].Levels[place])
            && Differing(alike[0]).All(place => LevelsAt(alike[0], place).Contains(other.Levels[place]))
            && Array.Exists(alike, bundle => bundle.Panel == other.Panel);
        return bundles.Count(IsWithin) == alike.Length;
    }

    private static IEnumerable<int> Shared(Bundle[] alike) =>
        Enumerable
            .Range(0, alike[0].Levels.Length)
            .Except(Differing(alike[0]))
            .Where(place => alike.DistinctBy(bundle => bundle.Levels[place]).Count() == 1);

    /// <summary>Curves with different dashes have no one sample.</summary>
    private Look LookOf(Bundle[] alike) =>
        alike.Select(bundle => schemes.Of(CurveTraces.LookOf(bundle.User), bundle.Scheme)).Distinct().ToList() is [var only]
            ? only
            : CurveTraces.LookOf(alike[0].User);

    /// <summary>What some bundles share with their twins, and then what each twin is.</summary>
    private string Describe(Bundle[] alike)
    {
        var bundle = alike[0];
        int[] differing = Differing(bundle);
        var panels = alike.Select(each => each.Panel).Distinct().ToList();
        bool hasUsers = selection.Users.Length > 1 && selection.Panels?.Name != Factor.Users;
        string[] shared =
        [
            .. panels.Count < selection.Pages.Length ? [Both(panels.Select(Words))] : (string[])[],
            .. Shared(alike)
                .Where(place => bundle.Levels[place] is not null && (place > 0 || hasUsers))
                .Select(place => Words(bundle.Levels[place])),
        ];
        var each = bundle
            .Twins.Prepend(bundle)
            .Select(twin => string.Join(" with ", differing.Select(place => Words(twin.Levels[place]))));
        bool isEvery =
            differing is [> 0 and var only]
            && bundle.Twins.Count > 1
            && bundle.Twins.Count + 1 == selection.Schemes[only - 1].Levels.Count;
        string twins = isEvery ? $"any {selection.Schemes[differing[0] - 1].Name.Replace('-', ' ')}" : Both(each);
        return $"{string.Join(", ", shared)}{(shared.Length > 0 ? ": " : "")}{twins}{(Array.Exists(alike, each => each.IsOnlyNear) ? Nearly : "")}";
    }
}
