namespace NomaBer.Studies;

/// <summary>Draws the curves of a selection. Lines are analysis and large markers are simulation; colour and shape mean the user.</summary>
internal sealed class CurveTraces(Selection selection, SchemeLooks schemes, FigureAxis up)
{
    /// <summary>The size of the markers that a line carries, so that its user can be told in grey.</summary>
    public const double SmallMarker = 1.35;

    private const int MarkersOnALine = 6;

    // The share of a word's place that its stems take, and the most between two of them.
    private const double GroupWidth = 0.7;
    private const double StemGap = 0.2;

    // What a line gains that another would hide, in points.
    private const double Swelling = 1;

    // The entry of each method in the legend, and that of the upper bounds.
    private readonly Dictionary<string, (Source Source, Look Look)> keys = [];

    /// <summary>The entries for what has been drawn.</summary>
    public LegendKey[] Keys =>
        [.. keys.OrderBy(key => key.Value.Source).Select(key => new LegendKey(key.Key, key.Value.Look))];

    private bool IsOfWords => selection.X.Categories.Length > 0;

    private Look Sample =>
        new(Palette.Black) { Marker = selection.Users is [var only] ? LookOf(only).Marker : Marker.Circle };

    public static Look LookOf(Level user) => user.Style is { } number ? Palette.OfUser(number) : Palette.Total;

    /// <summary>One panel's traces. Broad lines lie under narrow ones, solid ones under dashes, and all of them under the markers.</summary>
    public IEnumerable<Trace> Of(List<Bundle> panel) =>
        panel
            .SelectMany(bundle => bundle.Curves.SelectMany(curve => Of(panel, bundle, curve)))
            .OrderBy(trace =>
                trace.Line.Count == 0 ? (1, -trace.Look.Size, false) : (0, -trace.Look.Width, trace.Look.Dashes.Length > 0)
            );

    private static bool Meet(Curve one, Curve other) =>
        one.Marks.IntersectBy(other.Marks.Select(mark => mark.X), mark => mark.X).Any();

    private List<Trace> Of(List<Bundle> panel, Bundle bundle, Curve curve)
    {
        var look = schemes.Of(LookOf(bundle.User), bundle.Scheme);
        var marks = IsOfWords
            ? curve.Marks.ConvertAll(mark => mark with { X = mark.X + Offset(panel, bundle, mark.X) })
            : curve.Marks;
        var bounds = marks.FindAll(mark => mark.IsUpperBound && up.Holds(mark.Y));
        var arrow = new Look(Palette.Black)
        {
            Width = 0,
            Marker = Marker.Bound,
            IsFilled = true,
        };
        if (bounds.Count > 0)
        {
            Enter("Upper bound", Source.Asymptote + 1, arrow);
        }

        marks = marks.FindAll(mark => !mark.IsUpperBound);
        var values = marks.ConvertAll(mark => new Mark(mark.X, mark.Y));
        var traces = curve.Method.Source switch
        {
            Source.Simulation => Simulated(bundle, curve, marks, look),
            Source.Asymptote when curve != bundle.Main => Asymptote(curve, Unheld(values), look),
            Source.Asymptote => Analysed(panel, bundle, curve, Unheld(values), look),
            _ => Analysed(panel, bundle, curve, values, look),
        };
        return [.. traces, new(arrow with { Colour = look.Colour }) { Marks = bounds }];
    }

    /// <summary>Markers with no formula beside them are joined. A second simulation of the same points lies within the first one's markers.</summary>
    private Trace[] Simulated(Bundle bundle, Curve curve, List<Mark> marks, Look look)
    {
        var earlier = bundle.Curves.Where(other =>
            (other.Method.Source, other.Method.Place).CompareTo((curve.Method.Source, curve.Method.Place)) < 0
        );
        bool isSecond = earlier.Any(other => other.Method.Source == Source.Simulation && Meet(other, curve));
        var led = earlier.SelectMany(other => other.Marks).Select(mark => mark.X).ToHashSet();
        var alone = marks.FindAll(mark => !led.Contains(IsOfWords ? Math.Round(mark.X) : mark.X));
        Look Marked(Look of) => isSecond ? of with { Marker = Palette.Spokes[1], Size = 1.5, IsFilled = false } : of;
        Enter(
            isSecond ? curve.Method.Tick : curve.Method.Label,
            Source.Simulation,
            Marked(Sample) with
            {
                Width = alone.Count > 1 ? Look.Thin : 0,
            }
        );
        return
        [
            new(Marked(look)) { Marks = marks },
            .. Lines(alone, look with { Width = look.Width * Look.Thin / Look.Usual }),
        ];
    }

    private Trace[] Asymptote(Curve curve, List<Mark> marks, Look look)
    {
        static Look Dotted(Look of) => new(of.Colour) { Width = 0.6, Dashes = Palette.Dots };
        Mark Beside(Mark mark, double share) => mark with { X = selection.X.At(selection.X.Share(mark.X) + share) };
        Enter(curve.Method.Label, Source.Asymptote, Dotted(Sample));
        List<List<Mark>> lines =
            IsOfWords || marks.Count == 1
                ? marks.ConvertAll<List<Mark>>(mark => [Beside(mark, -0.03), Beside(mark, 0.03)])
                : [marks];
        return [.. lines.Select(line => new Trace(Dotted(look)) { Line = line })];
    }

    private Trace[] Analysed(List<Bundle> panel, Bundle bundle, Curve curve, List<Mark> marks, Look look)
    {
        int place = panel.IndexOf(bundle);
        var beside = curve.Method.Source == Source.Approximation ? panel.FindAll(other => other.User == bundle.User) : [bundle];
        bool isSimulated = beside.SelectMany(other => other.Curves).Any(other => other.Method.Source == Source.Simulation);
        bool tellsUsers = selection.Users.Length > 1 && selection.Panels?.Name != Factor.Users;
        bool hasMarkers = IsOfWords || marks.Count == 1 || (tellsUsers && !isSimulated);

        // Of two users the earlier lies beneath. Of one user's schemes, the gaps of the later would be filled.
        bool Hides(Bundle other, int index) =>
            (
                other.User == bundle.User
                    ? schemes.Place(other.Scheme) < schemes.Place(bundle.Scheme)
                    : index > place && schemes.Place(other.Scheme) == schemes.Place(bundle.Scheme)
            )
            && schemes.Of(look, other.Scheme).Width == look.Width
            && bundle.LiesUnder(other, up);
        bool isHidden = !IsOfWords && panel.Where(Hides).Any();
        Look Small(Look of) => of with { Marker = hasMarkers ? of.Marker : null, Size = SmallMarker, IsFilled = true };
        Enter(curve.Method.Label, curve.Method.Source, Small(Sample));
        return
        [
            new(Small(look))
            {
                Marks =
                    !hasMarkers ? []
                    : IsOfWords ? marks
                    : Spread(marks, (double)place / panel.Count),
            },
            .. Lines(marks, isHidden ? look with { Width = look.Width + Swelling } : look),
        ];
    }

    /// <summary>A method's entry shows a line or a marker if any of its curves has one.</summary>
    private void Enter(string label, Source source, Look look) =>
        keys[label] = keys.TryGetValue(label, out var known)
            ? (
                source,
                known.Look with
                {
                    Marker = known.Look.Marker ?? look.Marker,
                    Width = Math.Max(known.Look.Width, look.Width),
                }
            )
            : (source, look);

    /// <summary>One line through the points; or on an axis of words, a stem up to each.</summary>
    private IEnumerable<Trace> Lines(List<Mark> marks, Look look)
    {
        var points = marks.ConvertAll(mark => new Mark(mark.X, mark.Y));
        return IsOfWords
            ? points.Select(point => new Trace(look) { Line = [new(point.X, up.IsLogarithmic ? 0 : up.Low), point] })
            : [new(look) { Line = points }];
    }

    /// <summary>Against the SNR an asymptote is straight, so it goes on to the end of its metric's range, where it was held.</summary>
    private List<Mark> Unheld(List<Mark> marks)
    {
        if (!selection.Across.IsCalled("snr"))
        {
            return marks;
        }

        bool isProbability = selection.Chart.IsLogarithmic;
        double end = isProbability ? 1 : 0;
        var line = marks.FindAll(mark => mark.Y != end);
        if (
            line is [var first, var second, ..]
            && marks[0].Y == end
            && first.Y != second.Y
        )
        {
            double Height(double value) => isProbability ? Math.Log(value) : value;
            line.Insert(
                0,
                new(
                    Math.Max(
                        marks[0].X,
                        double.Lerp(first.X, second.X, Height(first.Y) / (Height(first.Y) - Height(second.Y)))
                    ),
                    end
                )
            );
        }

        return line.Count > 0 ? line : marks;
    }

    private static double Offset(List<Bundle> panel, Bundle bundle, double x)
    {
        var group = panel.FindAll(other => other.Curves.Exists(curve => curve.Marks.Exists(mark => mark.X == x)));
        return Math.Min(GroupWidth / group.Count, StemGap) * (group.IndexOf(bundle) - ((group.Count - 1) / 2.0));
    }

    /// <summary>A few of a line's points. Each line starts at another share of their distance, so that markers do not meet.</summary>
    private List<Mark> Spread(List<Mark> marks, double start)
    {
        var seen = marks.FindAll(mark => selection.X.Holds(mark.X) && up.Holds(mark.Y));
        int step = Math.Max(1, seen.Count / MarkersOnALine);
        return [.. seen.Where((_, index) => index % step == (int)(start * step))];
    }
}
