namespace NomaBer.Studies;

/// <summary>Places a figure's panels in rows, with room for their words. Lengths are in points.</summary>
internal sealed class PanelGrid
{
    // An IEEE column holds two panels side by side.
    private const double NarrowestPanel = 122;
    private const double SmallestArea = 30;

    // The least distances between ticks, and between their labels.
    private const double TickAcross = 25;
    private const double TickUp = 19;
    private const double LabelGap = 8;

    // About what the words of the axes take, and the gap between panels. They settle how those words wrap.
    private const double WordsLeft = 36;
    private const double WordsBelow = 26;
    private const double Gutter = 10;

    private readonly Figure figure;
    private readonly Typesetter type;
    private readonly int count;
    private readonly int columns;
    private readonly int rows;

    // The first panel, and the steps from it to the next column and row.
    private readonly Box first;
    private readonly Spot step;

    /// <summary>The grid for a vertical axis, with some height kept free above and below it.</summary>
    public PanelGrid(Figure figure, Typesetter type, FigureAxis up, double above, double below)
    {
        this.figure = figure;
        this.type = type;
        count = figure.Subplots.Count;
        columns = ColumnsFor(count, Math.Max(1, (int)(Width / NarrowestPanel)));
        rows = (count + columns - 1) / columns;

        double roughWidth = ((Width - WordsLeft) / columns) - Gutter;
        double roughHeight = RoughHeight(roughWidth, above + below);
        var titles = figure.Subplots.Select((subplot, place) => Title(subplot, place, roughWidth)).ToList();
        var xs = figure.Subplots.Select(subplot => Across(subplot.Axes?.X ?? Own(figure.X, subplot), roughWidth)).ToList();
        var ys = figure.Subplots.Select(subplot => Rule(subplot.Axes?.Y ?? Own(up, subplot), roughHeight, TickUp)).ToList();

        var (left, width, between) = Columns(xs, ys);
        double ticks = Page.Gap + Most(xs.SelectMany(x => x.TickLabels), label => label.Height);
        double title = Math.Max(5, Most(titles, label => label.Height) + 2);
        double rowGap = title + (figure.IsDiagram || count % columns > 0 ? ticks + 2 : 4) + (SharesAxes ? 0 : xs[0].Title.Height);
        double margins = above + title + ((rows - 1) * rowGap) + ticks + xs[0].Title.Height + 1 + below;
        double height =
            figure.Options.HeightRatio is { } ratio ? ((ratio * Width) - margins) / rows
            : figure.IsDiagram ? width
            : roughHeight;
        CheckRoom(width, height);

        double side = Math.Min(width, height);
        first = new(left, above + title, figure.IsDiagram ? side : width, figure.IsDiagram ? side : height);
        step = new(width + between, height + rowGap);
        Height = Math.Round(margins + (rows * height), 2);
        PlotArea Area(Subplot subplot, int place) =>
            new(subplot, titles[place], Cell(place), Shared(xs[place], place + columns >= count), Shared(ys[place], place % columns == 0));
        Areas = [.. figure.Subplots.Select(Area)];
    }

    public double Width => figure.Options.WidthInches * 72;

    public double Height { get; }

    public IReadOnlyList<PlotArea> Areas { get; }

    /// <summary>The place of one more panel, where the last row is not full.</summary>
    public Box? Vacancy => count % columns > 0 ? Cell(count) : null;

    private bool SharesAxes => figure.Subplots.All(subplot => subplot.Axes is null);

    /// <summary>As many as fit and fill every row. Up to three panels that do not fill a row stand above each other.</summary>
    private static int ColumnsFor(int count, int most)
    {
        int even = Enumerable.Range(1, most).Last(columns => count % columns == 0);
        return even > 1 || count <= 3 ? even : Math.Min(most, count);
    }

    private static double Most(IEnumerable<Label> labels, Func<Label, double> length) => labels.Select(length).Append(0).Max();

    private static FigureAxis Own(FigureAxis axis, Subplot subplot) =>
        subplot.Reach is { } reach && !axis.IsFixed ? axis with { Low = -reach, High = reach } : axis;

    /// <summary>One panel is about 4 by 5, as in a journal. Several are lower, so that a page still holds them.</summary>
    private double RoughHeight(double width, double taken) =>
        figure.IsDiagram ? width
        : figure.Options.HeightRatio is { } ratio ? Math.Max(SmallestArea, ((ratio * Width) - taken - WordsBelow) / rows)
        : count == 1 ? Math.Min(0.8 * width, 40 + (0.6 * width))
        : rows == 1 ? Math.Clamp(0.72 * width, 130, 165)
        : Math.Clamp(0.72 * width, 95, 112);

    private Label Title(Subplot subplot, int place, double width) =>
        type.Wrap(count > 1 ? $"({(char)('a' + place)}) {subplot.Title}" : subplot.Title, Page.TickSize, width);

    private Ruler Rule(FigureAxis axis, double length, double spacing)
    {
        var ticks = Ticks.Of(axis, length / spacing);
        double room = axis.Categories.Length > 0 ? (length / axis.Categories.Length) - 2 : Width;
        var labels = Array.ConvertAll(ticks.Labels, label => type.Wrap(label, Page.TickSize, room));
        return new(axis, ticks, labels, type.Wrap(axis.Label, Page.LabelSize, length + (2 * Gutter)));
    }

    /// <summary>Long numbers take fewer ticks.</summary>
    private Ruler Across(FigureAxis axis, double length)
    {
        var ruler = Rule(axis, length, TickAcross);
        double needed = Most(ruler.TickLabels, label => label.Width) + LabelGap;
        return needed > TickAcross ? Rule(axis, length, needed) : ruler;
    }

    /// <summary>Where the first panel starts, the panels' width, and the gap between them. A tick at an end hangs half its label over it.</summary>
    private (double Left, double Width, double Between) Columns(List<Ruler> xs, List<Ruler> ys)
    {
        var numbered = xs.FindAll(x => x.Axis.Categories.Length == 0);
        double start = Most(numbered.SelectMany(x => x.TickLabels.Take(1)), label => label.Width / 2);
        double end = Most(numbered.SelectMany(x => x.TickLabels.TakeLast(1)), label => label.Width / 2);
        double ticks = Page.Gap + Most(ys.SelectMany(y => y.TickLabels), label => label.Width);
        double left = Page.Margin + ys[0].Title.Height + Page.Gap + ticks;
        double between = !SharesAxes ? left + LabelGap : figure.IsDiagram ? ticks + LabelGap : Math.Max(LabelGap, start + end + 5);
        return (left, (Width - left - Page.Margin - Math.Max(3, end) - ((columns - 1) * between)) / columns, between);
    }

    private void CheckRoom(double width, double height)
    {
        if (Math.Min(width, height) < SmallestArea)
        {
            string option = width < SmallestArea ? "width" : "height-ratio";
            throw FigureOptions.Error(option, Invariant($"it leaves no room for {count} panel(s) with their words; give more, or draw less"));
        }
    }

    private Box Cell(int place) =>
        first with { Left = first.Left + (place % columns * step.X), Top = first.Top + (place / columns * step.Y) };

    private Ruler Shared(Ruler ruler, bool isOuter) =>
        isOuter || !SharesAxes ? ruler : ruler with { TickLabels = figure.IsDiagram ? ruler.TickLabels : [], Title = new([], Page.LabelSize, 0) };
}
