namespace NomaBer.Studies;

/// <summary>A figure with everything in its place, in points. Every format is written from this, so they all agree.</summary>
internal sealed class Page
{
    public const double TitleSize = 9;
    public const double LabelSize = 8.5;
    public const double TickSize = 8;
    public const double KeySize = 7.5;

    /// <summary>Between an axis and its ticks' labels, and between those and its title.</summary>
    public const double Gap = 2.5;

    public const double Margin = 2;

    // An IEEE column holds two panels side by side.
    private const double NarrowestPanel = 122;
    private const double SmallestArea = 30;

    // The least distances between ticks.
    private const double TickAcross = 25;
    private const double TickUp = 19;

    private readonly int columns;
    private readonly int rows;

    /// <summary>Lays the panels out with a vertical axis, and keeps some height below them.</summary>
    private Page(Figure figure, Typesetter type, FigureAxis up, double below)
    {
        Figure = figure;
        Type = type;
        Width = figure.Options.WidthInches * 72;
        int count = figure.Subplots.Count;
        columns = ColumnsFor(count, Math.Max(1, (int)(Width / NarrowestPanel)));
        rows = (count + columns - 1) / columns;
        Heading = type.Wrap(figure.Heading, TitleSize, Width - (2 * Margin));

        // The margins depend on how the words wrap, which a rough size of the panels settles.
        double roughWidth = ((Width - 36) / columns) - 10;
        double roughHeight = figure.Options.HeightRatio is { } ratio ? Math.Max(SmallestArea, ((ratio * Width) - below - 26) / rows)
            : count == 1 ? Math.Min(0.8 * roughWidth, 40 + (0.6 * roughWidth))
            : Math.Clamp(0.72 * roughWidth, rows == 1 ? 130 : 95, rows == 1 ? 165 : 112);
        var titles = figure.Subplots.Select((subplot, place) => type.Wrap(Lettered(subplot.Title, place, count), TickSize, roughWidth)).ToList();
        Ruler Measure(FigureAxis axis, Subplot subplot, double length, double spacing)
        {
            axis = subplot.Reach is { } reach && !axis.IsFixed ? axis with { Low = -reach, High = reach } : axis;
            var ticks = Ticks.Of(axis, length / spacing);
            double widest = ticks.Labels.Select(label => type.Width(label, TickSize)).Append(0).Max();
            ticks = spacing == TickAcross && widest + 8 > spacing ? Ticks.Of(axis, length / (widest + 8)) : ticks;
            double room = axis.Categories.Length > 0 ? (length / axis.Categories.Length) - 2 : Width;
            return new(axis, ticks, [.. ticks.Labels.Select(label => type.Wrap(label, TickSize, room))], type.Wrap(axis.Label, LabelSize, length + 20));
        }

        var xs = figure.Subplots.Select(subplot => Measure(figure.X, subplot, roughWidth, TickAcross)).ToList();
        var ys = figure.Subplots.Select(subplot => Measure(up, subplot, figure.IsDiagram ? roughWidth : roughHeight, TickUp)).ToList();
        double ticksLeft = Gap + ys.SelectMany(y => y.TickLabels).Select(label => label.Width).Append(0).Max();
        double ticksBelow = Gap + xs.SelectMany(x => x.TickLabels).Select(label => label.Height).Append(0).Max();
        double overhang = figure.X.Categories.Length > 0 ? 0 : xs.Max(x => x.TickLabels.LastOrDefault()?.Width ?? 0) / 2;
        double underhang = figure.X.Categories.Length > 0 ? 0 : xs.Max(x => x.TickLabels.FirstOrDefault()?.Width ?? 0) / 2;
        double left = Margin + ys[0].Title.Height + Gap + ticksLeft;
        double right = Margin + Math.Max(3, overhang);
        double between = figure.IsDiagram ? ticksLeft + 7 : Math.Max(8, overhang + underhang + 5);
        double above = Math.Max(5, titles.Max(title => title.Height) + 2);
        double under = figure.IsDiagram || count % columns > 0 ? ticksBelow + 2 : 4;
        double top = Margin + Heading.Height;
        double bottom = ticksBelow + xs[0].Title.Height + Margin + 1 + below;
        double fixedHeight = top + (rows * above) + ((rows - 1) * under) + bottom;
        double width = (Width - left - right - ((columns - 1) * between)) / columns;
        double height = figure.Options.HeightRatio is { } share ? ((share * Width) - fixedHeight) / rows : figure.IsDiagram ? width : roughHeight;
        if (Math.Min(width, height) < SmallestArea)
        {
            throw FigureOptions.Error(
                width < SmallestArea ? "width" : "height-ratio",
                Invariant($"it leaves no room for {count} panel(s) with their words; give more, or draw less"));
        }

        Height = Math.Round(fixedHeight + (rows * height), 2);
        double side = Math.Min(width, height);
        Box Cell(int place) =>
            new(
                left + (place % columns * (width + between)),
                top + above + (place / columns * (height + above + under)),
                figure.IsDiagram ? side : width,
                figure.IsDiagram ? side : height
            );
        Ruler Shared(Ruler ruler, bool isOuter) =>
            isOuter ? ruler : ruler with { TickLabels = figure.IsDiagram ? ruler.TickLabels : [], Title = new([], LabelSize, 0) };
        Areas =
        [
            .. figure.Subplots.Select((subplot, place) =>
                new PlotArea(subplot, titles[place], Cell(place), Shared(xs[place], place + columns >= count), Shared(ys[place], place % columns == 0))),
        ];
        Vacancy = count % columns > 0 ? Cell(count) : null;
    }

    public Figure Figure { get; }

    public Typesetter Type { get; }

    public double Width { get; }

    public double Height { get; }

    public Label Heading { get; }

    public IReadOnlyList<PlotArea> Areas { get; }

    public Legend? Legend { get; private set; }

    /// <summary>The place of one more panel, where the last row is not full.</summary>
    private Box? Vacancy { get; }

    public static Page Of(Figure figure)
    {
        var type = new Typesetter(figure.Options.Font);
        var page = new Page(figure, type, figure.Y, 0);
        var place = figure.Options.Legend;
        if (place == LegendPlace.None || figure.Keys.All(group => group.Length == 0))
        {
            return page;
        }

        var shapes = Legend.Shapes(figure.Keys, type, page.Width - (2 * Margin));
        var roomier = place == LegendPlace.Best ? WithMoreRoom(figure).Select(up => new Page(figure, type, up, 0)) : [];
        foreach (var tried in place == LegendPlace.Below ? [] : roomier.Prepend(page))
        {
            if ((tried.Legend = place == LegendPlace.Best ? tried.FreePlace(shapes) : LegendSpace.InCorner(tried.Areas[0], shapes, place)) is not null)
            {
                return tried;
            }
        }

        var flat = shapes.MinBy(shape => shape.Box.Height)!;
        page = new(figure, type, figure.Y, flat.Box.Height + Gap);
        double middle = Math.Min((page.Areas[0].Box.Left + page.Areas.Max(area => area.Box.Right)) / 2, page.Width - Margin - (flat.Box.Width / 2));
        page.Legend = flat.At(new(middle, page.Height - Margin), new(0.5, 0));
        return page;
    }

    /// <summary>The vertical axis with a step more at either end, and then with more steps, up to two fifths of its span.</summary>
    private static IEnumerable<FigureAxis> WithMoreRoom(Figure figure)
    {
        var axis = figure.Y;
        double decades = axis.IsLogarithmic ? Math.Round(Math.Log10(axis.High) - Math.Log10(axis.Low)) : 0;
        for (int step = 1; step <= 4 && !axis.IsFixed && !figure.IsDiagram; step++)
        {
            double factor = Math.Pow(10, Math.Ceiling(decades * step / 10));
            FigureAxis[] wider = axis.IsLogarithmic
                ? [axis with { Low = axis.Low / factor }, axis with { High = axis.High * factor }]
                : [axis with { High = axis.At(1 + (step / 10.0)) }];
            foreach (var each in wider.Where(each => !axis.IsLogarithmic || (each.Low >= 1e-305 && each.High <= Math.Max(1.01, axis.High))))
            {
                yield return each;
            }
        }
    }

    /// <summary>As many as fit and fill every row. Up to three panels that do not fill a row stand above each other.</summary>
    private static int ColumnsFor(int count, int most) =>
        Enumerable.Range(1, most).Last(columns => count % columns == 0) is var even && (even > 1 || count <= 3) ? even : Math.Min(most, count);

    private static string? Lettered(string? title, int place, int count) => count > 1 ? $"({(char)('a' + place)}) {title}" : title;

    private Legend? FreePlace(List<Legend> shapes)
    {
        var fitting = shapes.Find(shape => shape.Box.Width <= Vacancy?.Width && shape.Box.Height <= Vacancy.Height);
        return fitting?.At(new(Vacancy!.Left + (Vacancy.Width / 2), Vacancy.Top + (Vacancy.Height / 2)), new(0.5, 0.5))
            ?? LegendSpace.Find([.. Areas.Select(area => new LegendSpace(area))], shapes);
    }
}
