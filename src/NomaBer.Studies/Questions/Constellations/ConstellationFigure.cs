using System.Numerics;

namespace NomaBer.Studies;

/// <summary>A panel for each stage of a receiver.</summary>
internal sealed class ConstellationFigure
{
    // More labels than this would run into each other. A trace of more marks than that would be thinned.
    private const int MostLabels = 16;
    private const int MarksInATrace = 250;

    // Beyond any panel.
    private const double Far = 1e5;

    private static readonly Look Rule = new(Palette.Grey) { Width = 0.5, Dashes = Palette.Dashes[1] };
    private static readonly Look RightSample = Look.Dots("8FB8E0", 0.45);
    private static readonly Look WrongSample = new(Palette.Colours[1])
    {
        Width = 0,
        Marker = Palette.Spokes[0],
        Size = 0.9,
    };
    private static readonly Look Point = Look.Dots(Palette.Black, 0.9);
    private static readonly Look WrongPoint = new(Palette.Black)
    {
        Width = 0,
        Marker = Palette.OfUser(1).Marker,
        Size = 1.3,
    };

    private readonly Link link;
    private readonly StageViews views;
    private readonly string[] shown;
    private readonly int[] positions;
    private string[] names;

    /// <summary>On the downlink it is the receiver of the user shown, or of the last, with the stages that it needs.</summary>
    public ConstellationFigure(Link link, StageViews views, FigureOptions options)
    {
        this.link = link;
        this.views = views;
        names = options.UserNames;
        shown = options.Shown;
        var chart = new Chart("", isLogarithmic: false, Factor.OfUsers(), Factor.OfMethods(name => new(name, name)));
        views.Order.ToList().ForEach(user => chart.Add(default, user, ""));
        var users = new Selection(chart, new() { Shown = shown, UserNames = names })
            .Users.Select(user => user.Style!.Value)
            .ToList();
        int[] own = [.. views.Order.Index().Where(each => users.Contains(each.Item)).Select(each => each.Index)];
        Receiver = views.Order[own[^1]];
        positions =
            link is Uplink ? own
            : link.Receiver == NomaBer.Receiver.Linear ? [own[^1]]
            : [.. Enumerable.Range(0, own[^1] + 1)];
    }

    public int Receiver { get; }

    /// <summary>A line across the whole plane at a place on an axis.</summary>
    public static Trace Boundary(Look look, Axis axis, double place)
    {
        return new(look)
        {
            Line = axis == Axis.InPhase ? [new(place, -Far), new(place, Far)] : [new(-Far, place), new(Far, place)],
        };
    }

    /// <summary>A constellation's labels, at its points.</summary>
    public static Note[] OwnLabels(Modulation modulation)
    {
        var symbols = modulation.Symbols();
        return Array.ConvertAll(symbols, symbol => new Note(2 * symbol.Point.Real, 2 * symbol.Point.Imaginary, StageViews.LabelOf(symbol, symbols)));
    }

    public static Figure Diagram(Subplot[] subplots, LegendKey[] keys, FigureOptions options) =>
        new(options.X.Apply(new("In-phase / d", -1, 1)), options.Y.Apply(new("Quadrature / d", -1, 1)), subplots, [keys])
        {
            IsDiagram = true,
            Options = options.Legend == LegendPlace.Best ? options with { Legend = LegendPlace.Below } : options,
        };

    public string NameOf(int user) => names.ElementAtOrDefault(user) ?? Invariant($"User {user + 1}");

    /// <summary>The stages, and the trials that were drawn for their samples.</summary>
    public (List<Stage> Stages, int Drawn) Observe(int samples, long seed, CancellationToken cancellation)
    {
        var (sightings, drawn) = views.Samples(Receiver, samples, seed, cancellation);
        return (
            [
                .. positions.Select(position => new Stage(
                    position,
                    views.Order[position],
                    views.Points(position),
                    sightings[position]
                )),
            ],
            drawn
        );
    }

    public Figure Draw(List<Stage> stages, FigureOptions options)
    {
        if (
            !options.Shown.SequenceEqual(shown)
            || options is not { Across: null, Panels: null, X.IsLogarithmic: null, Y.IsLogarithmic: null }
        )
        {
            throw new InvalidInputException(
                "a constellation has a panel for each stage, on linear axes; to choose its users, give show to the call itself"
            );
        }

        names = options.UserNames;
        var all = stages.ConvertAll(stage => stage.Points.Concat(stage.Samples));
        options.X.CheckHolds(all.Select(stage => stage.Select(each => each.Place.Real)));
        options.Y.CheckHolds(all.Select(stage => stage.Select(each => each.Place.Imaginary)));
        Subplot[] subplots = [.. stages.Select(Draw)];
        LegendKey[] keys =
        [
            new("Point", Point),
            new("Point that errs", WrongPoint),
            new("Sample", RightSample with { Size = 0.9 }),
            new("Wrong sample", WrongSample with { Size = 1.3 }),
            new("Boundary", Rule),
        ];
        bool IsUsed(LegendKey key) =>
            subplots
                .SelectMany(subplot => subplot.Traces)
                .Any(trace => trace.Look with { Size = key.Look.Size } == key.Look);
        return Diagram(subplots, Array.FindAll(keys, IsUsed), options);
    }

    private Subplot Draw(Stage stage)
    {
        var modulation = link.Users[stage.User].Modulation;
        static IEnumerable<Trace> Marked(Look look, List<Sighting> sightings, bool areWrong) =>
            sightings
                .Where(each => each.IsWrong == areWrong)
                .Select(each => new Mark(each.Place.Real, each.Place.Imaginary))
                .Chunk(MarksInATrace)
                .Select(marks => new Trace(look) { Marks = marks });
        Look Sized(Look look) => stage.Points.Count > 4 * MostLabels ? look with { Size = look.Size / 2 } : look;
        Trace[] traces =
        [
            .. Marked(RightSample, stage.Samples, false),
            .. Marked(WrongSample, stage.Samples, true),
            .. Boundaries(modulation),
            .. Marked(Sized(Point), stage.Points, false),
            .. Marked(Sized(WrongPoint), stage.Points, true),
        ];
        double reach = Math.Max(
            modulation.Listed is null ? modulation.Levels : 1,
            1.35 * stage.Points.Max(point => Math.Max(Math.Abs(point.Place.Real), Math.Abs(point.Place.Imaginary)))
        );
        string after = stage.Position > 0 && link.Receiver != NomaBer.Receiver.Linear ? ", after SIC" : "";
        return new(NameOf(stage.User) + after, traces) { Notes = [.. Labels(stage, modulation, reach)], Reach = reach };
    }

    private static IEnumerable<Trace> Boundaries(Modulation modulation)
    {
        if (modulation.Listed is not { } listed)
        {
            return from axis in modulation.Axes
                   from level in Enumerable.Range(1, modulation.LevelsOn(axis) - 1)
                   select Boundary(Rule, axis, (2 * level) - modulation.LevelsOn(axis));
        }

        Mark At(PointSet.Side side, double along)
        {
            var place = 2 * (listed.Points[side.Point] + (side.Normal * new Complex(side.Distance, Math.Clamp(along, -Far, Far))));
            return new(place.Real, place.Imaginary);
        }

        return listed.Sides.Where(side => side.Point < side.Neighbour).Select(side => new Trace(Rule) { Line = [At(side, side.Start), At(side, side.End)] });
    }

    /// <summary>Every point's label where those stay apart, and else only the labels of the stage's own user, in its cells.</summary>
    private static Note[] Labels(Stage stage, Modulation modulation, double reach)
    {
        bool AreApart(Note[] notes) =>
            notes.Length <= MostLabels
            && notes
                .Index()
                .All(one =>
                    notes
                        .Take(one.Index)
                        .All(other =>
                            Math.Abs(one.Item.X - other.X) > 0.055 * reach * other.Text.Length
                            || Math.Abs(one.Item.Y - other.Y) > 0.1 * reach
                        )
                );
        Note[] whole = [.. stage.Points.Select(point => new Note(point.Place.Real, point.Place.Imaginary, point.Label))];
        var own = OwnLabels(modulation);
        return AreApart(whole) ? whole
            : AreApart(own) ? own
            : [];
    }

    public sealed record Stage(int Position, int User, List<Sighting> Points, List<Sighting> Samples);
}
