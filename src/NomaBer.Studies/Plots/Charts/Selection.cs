namespace NomaBer.Studies;

/// <summary>What some options make of a chart: the factor that runs across, the panels, and the curves that are shown.</summary>
internal sealed class Selection
{
    public const int MostCurves = 64;

    private const int MostPanels = 16;
    private const int MostListed = 12;

    public Selection(Chart chart, FigureOptions options)
    {
        Chart = chart;
        Options = options;
        var points = options.Shown.Select(Choice).GroupBy(choice => choice.Factor, choice => choice.Values).Aggregate(chart.Points, Show);
        Panels = options.Panels is { } panels ? Find(panels, "panels") : null;
        Across = options.Across is { } across ? Find(across, "x") : ChooseAcross(points);
        if (Across == Panels || Across.Name == Factor.Methods)
        {
            throw FigureOptions.Error(
                "x",
                $"{Across.Name} {(Across == Panels ? "makes the panels" : "is shown by lines and markers")}, and cannot also run across; choose another"
            );
        }

        if (points.Exists(point => On(point, Across) is null))
        {
            throw FigureOptions.Error(
                "x",
                $"some values have no {Across.Name}; choose an axis that all have, or draw them apart"
            );
        }

        Schemes = ChooseSchemes();
        Ticks = [.. InOrder(points, Across)];
        Pages = Panels is null ? [null] : [.. InOrder(points, Panels)];
        Stated =
        [
            .. chart.Factors.Where(factor =>
                factor.IsStated && factor.Levels.Count == 1 && factor != Across && factor != Panels
            ),
        ];
        Users = [.. InOrder(points, FactorOf(Factor.Users))];
        Curves = Group(points);
        if (options.UserNames.Length is > 0 and var names && Array.Exists(Users, user => user.Style >= names))
        {
            throw FigureOptions.Error("user-names", Invariant($"{names} name(s) are too few; give one for each user"));
        }

        if (Pages.Length > MostPanels)
        {
            throw FigureOptions.Error(
                "panels",
                Invariant($"{Pages.Length} panels are past the limit of {MostPanels}; choose fewer with --show")
            );
        }

        CheckCount(Curves.CountBy(curve => curve.Panel?.Place ?? -1).Max(panel => panel.Value));
        X = ChooseAxis();
    }

    public Chart Chart { get; }

    public FigureOptions Options { get; }

    public Factor Across { get; }

    public FigureAxis X { get; }

    /// <summary>The levels that run across.</summary>
    public Level[] Ticks { get; }

    public Factor? Panels { get; }

    /// <summary>The level of each panel; a single null where there is one panel.</summary>
    public Level?[] Pages { get; }

    /// <summary>The users who are shown.</summary>
    public Level[] Users { get; }

    /// <summary>The factors that tell one user's curves apart. The methods are one, where an approximation stands beside an analysis.</summary>
    public Factor[] Schemes { get; }

    /// <summary>The factors whose one value the legend states.</summary>
    public Factor[] Stated { get; }

    public List<Curve> Curves { get; }

    /// <summary>Every scheme of the chart, shown or not, so that a choice changes no curve's look.</summary>
    public IEnumerable<Level?[]> AllSchemes => Chart.Points.Select(SchemeOf).DistinctBy(KeyOf);

    public static void CheckCount(double curves, bool atLeast = false)
    {
        if (curves > MostCurves)
        {
            throw new InvalidInputException(
                Invariant(
                    $"the figure would hold {(atLeast ? "at least " : "")}{curves:0} curves, past the limit of {MostCurves} in a panel; "
                ) + "sweep fewer values, choose with --show or --panels, or save a CSV instead"
            );
        }
    }

    public static string KeyOf(IEnumerable<Level?> levels) => string.Join(' ', levels.Select(level => level?.Place));

    public Factor FactorOf(string name) => Array.Find(Chart.Factors, factor => factor.Name == name)!;

    /// <summary>A level's words, with the name that a user has been given.</summary>
    public string LabelOf(Level level) =>
        level.Style is { } user && FactorOf(Factor.Users).Levels.Contains(level)
            ? Options.UserNames.ElementAtOrDefault(user) ?? level.Label
            : level.Label;

    /// <summary>The level that a word names, or null.</summary>
    public Level? Match(Factor factor, string word)
    {
        if (factor.Measure is { } measure)
        {
            double number = Cell.Number(word) ?? double.NaN;
            return factor.Levels.FirstOrDefault(level => Math.Abs(level.Number - number) <= 1e-9 * Math.Abs(number));
        }

        return factor.Levels.FirstOrDefault(level => level.Text == word.Trim())
            ?? factor.Levels.FirstOrDefault(level =>
                Array.Exists([level.Text, LabelOf(level), level.Tick], known => Names.Match(known, word))
            )
            ?? factor.Levels.FirstOrDefault(level => level.Text == factor.Spell(word));
    }

    private static string Listed(IEnumerable<string> words) =>
        words.Select(Text.OneLine).ToList() is var all && all.Count > MostListed
            ? $"{string.Join(", ", all[..3])}, … {all[^1]}"
            : string.Join(", ", all);

    private Level? On(Chart.Point point, Factor? factor) =>
        factor is null ? null : point.Levels[Array.IndexOf(Chart.Factors, factor)];

    private IEnumerable<Level> InOrder(IEnumerable<Chart.Point> points, Factor factor) =>
        points
            .Select(point => On(point, factor))
            .OfType<Level>()
            .Distinct()
            .OrderBy(level =>
                factor.Name == Factor.Users ? level.Style ?? int.MaxValue
                : factor.Measure is null ? level.Place
                : level.Number
            );

    private Factor Find(string name, string option) =>
        Array.Find(Chart.Factors, factor => factor.Levels.Count > 0 && factor.IsCalled(name))
        ?? throw FigureOptions.Error(
            option,
            $"{Text.Quote(name)} is nothing that this result has; use one of {Listed(Chart.Factors.Where(factor => factor.Levels.Count > 0).Select(factor => factor.Name))}"
        );

    /// <summary>The factor of NAME=VALUES, and its values.</summary>
    private (Factor Factor, string Values) Choice(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [var name, { Length: > 0 } values]
            ? (Find(name, "show"), values)
            : throw FigureOptions.Error("show", $"{Text.Quote(text)} is not NAME=VALUES; write for example user=1 or order=fixed,dynamic");

    /// <summary>Keeps the points with any of the values that were chosen of one factor.</summary>
    private List<Chart.Point> Show(List<Chart.Point> points, IGrouping<Factor, string> choices)
    {
        var factor = choices.Key;
        var present = InOrder(points, factor).ToList();
        string There(Level level) =>
            LabelOf(level) != level.Label ? $"{level.Text} ({LabelOf(level)})"
            : level.Text.Contains(',') ? Text.Quote(level.Text)
            : level.Text;
        Level Present(string word) =>
            Match(factor, word) is { } level && present.Contains(level)
                ? level
                : throw FigureOptions.Error("show", $"nothing is left with {factor.Name} {Text.Quote(word)}; there is {Listed(present.Select(There))}");
        var kept = choices.SelectMany(values => Split(factor, values)).Select(Present).ToHashSet();
        return points.FindAll(point => On(point, factor) is { } level && kept.Contains(level));
    }

    /// <summary>A list's values. A name may hold commas, so the longest run of words that is a name is taken as one.</summary>
    private IEnumerable<string> Split(Factor factor, string values)
    {
        if (factor.Measure is { } measure)
        {
            return RangeOf(values, measure) ?? [values];
        }

        List<string> found = [];
        for (string[] rest = values.Split(','); rest.Length > 0;)
        {
            string Run(int length) => string.Join(',', rest[..length]).Trim();
            int longest = Enumerable.Range(1, Math.Min(rest.Length, MostListed)).LastOrDefault(length => Match(factor, Run(length)) is not null, 1);
            found.Add(Run(longest));
            rest = rest[longest..];
        }

        return found;
    }

    private static string[]? RangeOf(string values, Measure measure)
    {
        try
        {
            return Array.ConvertAll(NumberRange.Parse(values, measure).Values, Numbers.Format);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    /// <summary>The factor with the most numbers; or where none has two, that with the most words.</summary>
    private Factor ChooseAcross(List<Chart.Point> points)
    {
        var free = Chart.Factors.Where(factor =>
            factor != Panels && factor.Name != Factor.Methods && points.TrueForAll(point => On(point, factor) is not null)
        );
        int Rank(Factor factor) =>
            factor.Measure is not null ? 2
            : factor.Name == Factor.Users ? 0
            : 1;
        return free.MaxBy(factor =>
            InOrder(points, factor).Count() is > 1 and var count ? (1, Rank(factor), count) : (0, Rank(factor), 1)
        )!;
    }

    /// <summary>A factor that follows from those before it, as the order does from a case, tells nothing more.</summary>
    private Factor[] ChooseSchemes()
    {
        Factor?[] given = [FactorOf(Factor.Users), Panels, Across.Measure is null ? Across : null];
        List<Factor> schemes = [];
        int Count(IEnumerable<Factor?> factors) =>
            Chart.Points.DistinctBy(point => KeyOf(factors.Select(factor => On(point, factor)))).Count();
        foreach (var factor in Chart.Factors.Except([.. given, Across, FactorOf(Factor.Methods)]))
        {
            bool varies = Chart.Points.Exists(point => On(point, factor) != On(Chart.Points[0], factor));
            schemes.AddRange(
                varies && Count([.. given, .. schemes, factor]) > Count([.. given, .. schemes]) ? [factor!] : []
            );
        }

        var methods = FactorOf(Factor.Methods);
        bool hasBoth =
            methods != Panels
            && methods.Levels.Select(level => level.Source).Intersect([Source.Analysis, Source.Approximation]).Count() == 2;
        return hasBoth ? [.. schemes, methods] : [.. schemes];
    }

    private Level?[] SchemeOf(Chart.Point point) =>
        Array.ConvertAll(Schemes, factor =>
            factor.Name == Factor.Methods && On(point, factor)!.Source != Source.Approximation
                ? factor.Levels.First(level => level.Source == Source.Analysis)
                : On(point, factor)
        );

    private List<Curve> Group(List<Chart.Point> points)
    {
        var (users, methods) = (FactorOf(Factor.Users), FactorOf(Factor.Methods));
        double XOf(Level level) => Across.Measure is null ? Array.IndexOf(Ticks, level) : level.Number;
        return
        [
            .. from point in points
            where Panels is null || On(point, Panels) is not null
            group point by KeyOf([On(point, Panels), On(point, users), On(point, methods), .. SchemeOf(point)]) into curve
            let first = curve.First()
            let marks = curve.Select(point => point.Value with { X = XOf(On(point, Across)!) }).OrderBy(mark => mark.X)
            select new Curve(On(first, Panels), On(first, users)!, SchemeOf(first), On(first, methods)!, [.. marks]),
        ];
    }

    private FigureAxis ChooseAxis()
    {
        if (Across.Measure is not { } measure)
        {
            string Words(Level level) => Across.Name == Factor.Users ? LabelOf(level) : level.Tick;
            return Options.X.Apply(
                new(Across.Title, -0.5, Ticks.Length - 0.5) { Categories = Array.ConvertAll(Ticks, Words) }
            );
        }

        // Values such as 0.001, 0.01 and 0.1 have their middle one near the geometric mean.
        double[] values = Array.ConvertAll(Ticks, level => level.Number);
        bool isGeometric =
            measure is not (Measure.Decibels or Measure.Dbm)
            && values is [> 0 and var least, _, .., var most]
            && most >= 100 * least
            && values[(values.Length - 1) / 2] < 3 * Math.Sqrt(least * most);
        Options.X.CheckHolds([values]);
        return Options.X.Apply(FigureAxis.Across(Across.Title, values, Options.X.IsLogarithmic ?? isGeometric));
    }
}

/// <summary>One method's values for one user and one scheme, from left to right.</summary>
internal sealed record Curve(Level? Panel, Level User, Level?[] Scheme, Level Method, List<Mark> Marks);
