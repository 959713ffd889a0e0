namespace NomaBer.Studies;

/// <summary>Draws a page with the few strokes that a format must supply.</summary>
internal abstract class Painter(Page page)
{
    public const string GridColour = "D6D6D6";
    public const string MinorGridColour = "EFEFEF";
    public const string FrameColour = "999999";
    public const double TickLength = 2.5;

    // From the middle of a line down to its baseline, over the size.
    private const double Baseline = 0.3;

    protected Page Page => page;

    public void Paint()
    {
        Polygon(Corners(new(0, 0, page.Width, page.Height)), "FFFFFF", null, 0);
        var (left, right) = (page.Areas[0].Box.Left, page.Areas.Max(area => area.Box.Right));
        double middle = Math.Min((left + right) / 2, page.Width - Page.Margin - (page.Heading.Width / 2));
        Write(page.Heading, new(middle, Page.Margin), 0.5, 0);
        foreach (var area in page.Areas)
        {
            PaintFrame(area);
            PaintWords(area);
            foreach (var trace in area.Traces)
            {
                PaintTrace(area, trace);
            }

            foreach (var note in area.Notes)
            {
                var place = area.Place(note.X, note.Y);
                Write(page.Type.Wrap(note.Text, area.NoteSize, page.Width), place with { Y = place.Y - 2.5 }, 0.5, 1);
            }
        }

        if (page.Legend is { } legend)
        {
            PaintLegend(legend);
        }
    }

    protected abstract void Line(Spot[] points, string colour, double width, double[] dashes);

    protected abstract void Polygon(Spot[] corners, string? fill, string? edge, double width);

    protected abstract void Circle(Spot centre, double radius, string? fill, string edge, double width);

    /// <summary>Writes one line from the start of its baseline, to the right or upwards.</summary>
    protected abstract void Words(string line, List<Typesetter.Piece> pieces, Spot start, bool isUpwards);

    private static Spot[] Corners(Box box) =>
        [new(box.Left, box.Top), new(box.Right, box.Top), new(box.Right, box.Bottom), new(box.Left, box.Bottom)];

    private void PaintFrame(PlotArea area)
    {
        var box = area.Box;
        (Spot From, Spot To) Upright(double x) => (new(area.Place(x, 1).X, box.Bottom), new(area.Place(x, 1).X, box.Top));
        (Spot From, Spot To) Level(double y) => (new(box.Left, area.Place(1, y).Y), new(box.Right, area.Place(1, y).Y));
        var minor = area.X.Ticks.Minor.Select(Upright).Concat(area.Y.Ticks.Minor.Select(Level)).ToList();
        var major = (area.X.Axis.Categories.Length > 0 ? [] : area.X.Ticks.Values)
            .Select(Upright)
            .Concat(area.Y.Ticks.Values.Select(Level))
            .ToList();
        if (!page.Figure.IsDiagram)
        {
            minor.ForEach(rule => Line([rule.From, rule.To], MinorGridColour, 0.3, []));
            major.ForEach(rule => Line([rule.From, rule.To], GridColour, 0.35, []));
        }

        void Tick(Spot from, Spot to, double length) =>
            Line(
                [from, new(from.X + (Math.Sign(to.X - from.X) * length), from.Y + (Math.Sign(to.Y - from.Y) * length))],
                Palette.Black,
                0.4,
                []
            );
        foreach (var (rules, length) in new[] { (minor, TickLength / 2), (major, TickLength) })
        {
            rules.ForEach(rule => Tick(rule.From, rule.To, length));
            rules.ForEach(rule => Tick(rule.To, rule.From, length));
        }

        Polygon(Corners(box), null, Palette.Black, 0.5);
    }

    private void PaintWords(PlotArea area)
    {
        var box = area.Box;
        Write(area.Title, new(box.Left + (box.Width / 2), box.Top - 1.5), 0.5, 1);
        foreach (var (value, label) in area.X.Ticks.Values.Zip(area.X.TickLabels))
        {
            Write(label, new(area.Place(value, 1).X, box.Bottom + Page.Gap), 0.5, 0);
        }

        foreach (var (value, label) in area.Y.Ticks.Values.Zip(area.Y.TickLabels))
        {
            Write(label, new(box.Left - Page.Gap, area.Place(1, value).Y), 1, 0.5);
        }

        double below = box.Bottom + Page.Gap + area.X.TickLabels.Select(label => label.Height).Append(0).Max();
        Write(area.X.Title, new(box.Left + (box.Width / 2), below + 1), 0.5, 0);
        double beside = box.Left - (2 * Page.Gap) - area.Y.TickLabels.Select(label => label.Width).Append(0).Max() - area.Y.Title.Height;
        Write(area.Y.Title, new(box.Left > page.Areas[0].Box.Left ? beside : Page.Margin, box.Top + (box.Height / 2)), 0.5, 0, isUpwards: true);
    }

    private void PaintTrace(PlotArea area, Trace trace)
    {
        var look = trace.Look;
        if (trace.Line.Count > 0)
        {
            Line([.. trace.Line.Select(area.Place)], look.LineColour, look.Width, look.Dashes);
        }

        foreach (var mark in trace.Marks)
        {
            if (mark is { Low: { } low, High: { } high })
            {
                Line([area.Place(mark.X, low), area.Place(mark.X, high)], look.Colour, look.Edge, []);
            }

            PaintMarker(look, area.Place(mark));
        }
    }

    private void PaintMarker(Look look, Spot centre)
    {
        string? fill = look.IsFilled ? look.LineColour : null;
        if (look.Marker is { Outline: [] })
        {
            Circle(centre, look.Size, fill, look.Colour, look.Edge);
        }
        else if (look.Marker is { Outline: var outline })
        {
            Spot Corner(Spot unit) => new(centre.X + (look.Size * unit.X), centre.Y - (look.Size * unit.Y));
            Polygon(Array.ConvertAll(outline, Corner), fill, look.Colour, look.Edge);
        }
    }

    private void PaintLegend(Legend legend)
    {
        Polygon(Corners(legend.Box), "FFFFFF", FrameColour, 0.4);
        double left = legend.Box.Left + Legend.Padding;
        foreach (var column in legend.Columns)
        {
            double top = legend.Box.Top + Legend.Padding;
            foreach (var (label, look) in column)
            {
                double middle = top + (label.Height / 2);
                if (look.Width > 0)
                {
                    Line([new(left, middle), new(left + Legend.Sample, middle)], look.LineColour, look.Width, look.Dashes);
                }

                PaintMarker(look, new(left + (Legend.Sample / 2), middle - (look.Marker == Marker.Bound ? look.Size : 0)));
                Write(label, new(left + (look == Look.None ? 0 : Legend.Sample + Legend.Padding), top), 0, 0);
                top += label.Height;
            }

            left += Legend.WidthOf(column) + Legend.ColumnGap;
        }
    }

    /// <summary>Puts at a place the point of a label that lies some shares along it and down it.</summary>
    private void Write(Label label, Spot place, double along, double down, bool isUpwards = false)
    {
        foreach (var (index, line) in label.Lines.Index())
        {
            var pieces = page.Type.Set(line, label.Size);
            double start = -along * pieces.Select(piece => piece.X + piece.Width).Append(0).Max();
            double baseline = (label.Size * (((index + 0.5) * Typesetter.Leading) + Baseline)) - (down * label.Height);
            Words(
                line,
                pieces,
                isUpwards ? new(place.X + baseline, place.Y - start) : new(place.X + start, place.Y + baseline),
                isUpwards
            );
        }
    }
}
