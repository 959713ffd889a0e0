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

    /// <summary>The look of an entry that is about no one user.</summary>
    private Look Plain => selection.Users is [var only] ? CurveTraces.LookOf(only) : new(Palette.Black) { Marker = Marker.Circle };

    private bool NamesUsers =>
        selection.FactorOf(Factor.Users).Levels.Count > 1 && selection.Panels?.Name != Factor.Users && selection.Across.Name != Factor.Users;

    /// <summary>All the groups of entries, with those of the methods and of other people's points.</summary>
    public LegendKey[][] With(LegendKey[] methods, LegendKey[] others)
    {
        bool isMarked = Array.Exists(methods, key => key.Look.Marker is not null && key.Look.Marker != Marker.Bound);
        bool isSimulated = bundles.Exists(bundle => bundle.Curves.Exists(curve => curve.Method.Source == Source.Simulation));
        Look Marked(Look look) =>
            !isMarked ? look with { Marker = null }
            : isSimulated ? look
            : look with { Size = CurveTraces.SmallMarker, IsFilled = true };

        // An entry for several coinciding curves leaves their looks to the factors' entries.
        var coinciding = Coinciding();
        var shown = bundles.Except(coinciding.Where(alike => alike.Length == 1).Select(alike => alike[0])).ToList();
        var users = NamesUsers && selection.Users.Length > 1 ? shown.Select(bundle => bundle.User).Distinct() : [];

        // A weight's marker would pass for the entry of a simulation that has a line too.
        bool marksWeights = isSimulated && !Array.Exists(methods, key => key.Look is { Marker: not null, Width: > 0 });
        LegendKey[][] factors =
        [
            [.. users.Select(user => new LegendKey(Jointly(user), Marked(CurveTraces.LookOf(user))))],
            [.. Dashes(shown)],
            [.. Weights(shown, marksWeights ? Plain : Plain with { Marker = null })],
            [.. coinciding.Select(alike => new LegendKey(Describe(alike), Marked(LookOf(alike))))],
        ];

        // Approximations that stand among the schemes have their entries there. A single method needs no sample of its own.
        bool areSchemes = Array.Exists(selection.Schemes, factor => factor.Name == Factor.Methods);
        var lines = selection.FactorOf(Factor.Methods).Levels.Where(level => areSchemes && level.Source < Source.Simulation);
        bool isAlone = methods.Length == 1 && !areSchemes && Array.Exists(factors, group => group.Length > 0);
        var sampled = methods.Where(key => !isAlone && !lines.Any(level => level.Label == key.Label));
        var heading = Stated().Concat(methods.Where(_ => isAlone).Select(key => key.Label));
        return
        [
            [.. heading.Select(words => new LegendKey(words, Look.None))],
            .. factors,
            [.. sampled.Select(key => key with { Look = key.Look with { Colour = Plain.Colour } }), .. others],
        ];
    }

    /// <summary>What all curves have in common.</summary>
    private IEnumerable<string> Stated()
    {
        var lone = selection.Users.Where(_ => NamesUsers && selection.Users.Length == 1).Select(Words);
        bool IsOnAxis(string name) => selection.Options.Y.Label?.Contains(name, StringComparison.OrdinalIgnoreCase) == true;
        return lone.Where(name => !IsOnAxis(name)).Concat(selection.Stated.Select(factor => factor.Levels.First().Label));
    }

    private IEnumerable<LegendKey> Dashes(List<Bundle> shown) =>
        from scheme in shown.Select(bundle => bundle.Scheme).DistinctBy(schemes.Place).OrderBy(schemes.Place)
        let levels = schemes.Dashed(scheme).OfType<Level>().ToList()
        let label = string.Join(", ", levels.Where(level => levels.Count == 1 || !IsAnalysis(level)).Select(Jointly))
        where label != ""
        select new LegendKey(label, schemes.WithDashes(Plain with { Marker = null }, scheme));

    /// <summary>Beside other levels it goes without saying, and the curve may only have been simulated.</summary>
    private bool IsAnalysis(Level level) => level.Source == Source.Analysis && selection.FactorOf(Factor.Methods).Levels.Contains(level);

    private IEnumerable<LegendKey> Weights(List<Bundle> shown, Look look) =>
        from level in shown.Select(bundle => schemes.Weighted(bundle.Scheme)).OfType<Level>().Distinct().OrderBy(schemes.Weight)
        select new LegendKey(Jointly(level), SchemeLooks.WithWeight(look, schemes.Weight(level)));

    /// <summary>The exceptions, in the largest sets that one entry can stand for: those of all users, or of one, or single ones.</summary>
    private List<Bundle[]> Coinciding()
    {
        static string Pattern(Bundle bundle) =>
            string.Join(';', Differing(bundle).Select(place => $"{place} {Selection.KeyOf(LevelsAt(bundle, place))}"));
        IEnumerable<Bundle[]> Sets(Bundle[] alike) =>
            IsWhole(alike) ? [alike]
            : alike.DistinctBy(bundle => bundle.User).Count() > 1 ? alike.GroupBy(bundle => bundle.User).SelectMany(own => Sets([.. own]))
            : alike.Chunk(1);
        return [.. exceptions.GroupBy(Pattern).SelectMany(alike => Sets([.. alike]))];
    }

    /// <summary>Several values of one setting name it once.</summary>
    private static string Both(IEnumerable<string> words)
    {
        string[] all = [.. words];
        string name = all[0].Split(" = ") is [var first, _] ? first + " = " : "";
        bool isShared = Array.TrueForAll(all, each => each.StartsWith(name, StringComparison.Ordinal));
        return Gap.List(isShared ? [all[0], .. all.Skip(1).Select(each => each[name.Length..])] : all, "and");
    }

    /// <summary>A factor within a sentence, without its unit.</summary>
    private static string NounOf(Factor factor) =>
        factor.Title.Split(" (")[0] switch
        {
            "" => factor.Name,
            [var first, >= 'a' and <= 'z', ..] title => char.ToLowerInvariant(first) + title[1..],
            var title => title,
        };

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

    /// <summary>As much of their look as some bundles share.</summary>
    private Look LookOf(Bundle[] alike)
    {
        var user = alike.DistinctBy(bundle => bundle.User).Count() == 1 ? CurveTraces.LookOf(alike[0].User) : Plain with { Marker = null };
        return alike.Select(bundle => schemes.Of(user, bundle.Scheme)).Distinct().ToList() is [var only] ? only : user;
    }

    /// <summary>What some bundles share with their twins, and then what each twin is.</summary>
    private string Describe(Bundle[] alike)
    {
        var bundle = alike[0];
        int[] differing = Differing(bundle);
        var panels = alike.Select(each => each.Panel).Distinct().ToList();
        bool hasUsers = selection.Users.Length > 1 && selection.Panels?.Name != Factor.Users;
        int Shown(int place) => bundles.SelectMany(each => LevelsAt(each, place)).Distinct().Count();
        string[] shared =
        [
            .. panels.Count < selection.Pages.Length ? [Both(panels.Select(Words))] : (string[])[],
            .. Shared(alike)
                .Where(place => bundle.Levels[place] is not null && (place > 0 ? Shown(place) > 1 : hasUsers))
                .Select(place => Words(bundle.Levels[place])),
        ];
        var each = bundle
            .Twins.Prepend(bundle)
            .Select(twin => string.Join(" with ", differing.Select(place => twin.Levels[place]).OfType<Level>().DefaultIfEmpty().Select(Words)));
        bool isEvery =
            differing is [> 0 and var only]
            && (bundle.Twins.Count > 1 || selection.Schemes[only - 1].Measure is not null)
            && bundle.Twins.Count + 1 == Shown(only);
        string twins = isEvery ? $"any {NounOf(selection.Schemes[differing[0] - 1])}" : Both(each);
        return $"{string.Join(", ", shared)}{(shared.Length > 0 ? ": " : "")}{twins}{(Array.Exists(alike, each => each.IsOnlyNear) ? Nearly : "")}";
    }
}
