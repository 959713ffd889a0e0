namespace NomaBer.Studies;

/// <summary>A rectangle on the page, in points from its top left corner.</summary>
internal sealed record Box(double Left, double Top, double Width, double Height)
{
    public double Right => Left + Width;

    public double Bottom => Top + Height;
}

/// <summary>An axis as one panel shows it. A panel that shares it with its neighbour has ticks but no words.</summary>
internal sealed record Ruler(FigureAxis Axis, Ticks Ticks, Label[] TickLabels, Label Title);

/// <summary>A panel in its place, with only what lies within its limits.</summary>
internal sealed class PlotArea
{
    // Past this, points that a page cannot tell apart are left out, which also keeps a figure within TeX's memory.
    private const int MostPoints = 400;

    public PlotArea(Subplot subplot, Label title, Box box, Ruler x, Ruler y)
    {
        Title = title;
        Box = box;
        X = x;
        Y = y;
        Traces = [.. subplot.Traces.SelectMany(Visible)];
        Notes = [.. subplot.Notes.Where(note => x.Axis.Holds(note.X) && y.Axis.Holds(note.Y))];
    }

    public Label Title { get; }

    public Box Box { get; }

    public Ruler X { get; }

    public Ruler Y { get; }

    /// <summary>Each has either a line or marks.</summary>
    public IReadOnlyList<Trace> Traces { get; }

    public IReadOnlyList<Note> Notes { get; }

    /// <summary>Many notes must be small.</summary>
    public double NoteSize =>
        Notes.Count > 16 ? 4.6
        : Notes.Count > 4 ? 5.5
        : Page.KeySize;

    public Spot Place(double x, double y) =>
        new(Box.Left + (Box.Width * X.Axis.Share(x)), Box.Bottom - (Box.Height * Y.Axis.Share(y)));

    public Spot Place(Mark mark) => Place(mark.X, mark.Y);

    private static List<Mark> Thinned(List<Mark> points) =>
        [.. points.Where((_, index) => index % ((points.Count / MostPoints) + 1) == 0 || index == points.Count - 1)];

    private IEnumerable<Trace> Visible(Trace trace)
    {
        var lines = Clipped(trace.Line)
            .Select(line => new Trace(trace.Look with { Marker = null }) { Line = Thinned(line) });
        double? Within(double? end) => end is { } value ? Math.Clamp(value, Y.Axis.Low, Y.Axis.High) : null;
        var marks = trace.Marks.Where(mark => X.Axis.Holds(mark.X) && Y.Axis.Holds(mark.Y));
        var kept = Thinned([.. marks.Select(mark => mark with { Low = Within(mark.Low), High = Within(mark.High) })]);
        return kept.Count == 0 ? lines : lines.Append(new(trace.Look with { Width = 0 }) { Marks = kept });
    }

    /// <summary>The stretches of a line that lie within the limits, by the method of Liang and Barsky.</summary>
    private List<List<Mark>> Clipped(IReadOnlyList<Mark> line)
    {
        List<List<Mark>> stretches = [];
        bool isOpen = false;
        for (int index = 1; index < line.Count; index++)
        {
            var (from, to) = (line[index - 1], line[index]);
            var (enters, leaves) = (0.0, 1.0);
            void Cut(double start, double end)
            {
                var (one, other) = ((-1e-9 - start) / (end - start), (1 + 1e-9 - start) / (end - start));
                (enters, leaves) = (Math.Max(enters, Math.Min(one, other)), Math.Min(leaves, Math.Max(one, other)));
            }

            double Along(FigureAxis axis, double start, double end, double share) =>
                share == 0 ? start
                : share == 1 ? end
                : axis.At(Math.Clamp(double.Lerp(axis.Share(start), axis.Share(end), share), 0, 1));
            Mark At(double share) => new(Along(X.Axis, from.X, to.X, share), Along(Y.Axis, from.Y, to.Y, share));
            Cut(X.Axis.Share(from.X), X.Axis.Share(to.X));
            Cut(Y.Axis.Share(from.Y), Y.Axis.Share(to.Y));
            bool isSeen = leaves - enters > 1e-6;
            if (isSeen)
            {
                stretches.AddRange(
                    isOpen && enters == 0
                        ? []
                        :
                        [
                            [At(enters)],
                        ]
                );
                stretches[^1].Add(At(leaves));
            }

            isOpen = isSeen && leaves == 1;
        }

        return stretches;
    }
}
