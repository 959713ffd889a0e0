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

    private readonly PanelGrid grid;

    /// <summary>Lays the panels out with a vertical axis, and keeps some height below them.</summary>
    private Page(Figure figure, Typesetter type, FigureAxis up, double below)
    {
        Figure = figure;
        Type = type;
        Heading = type.Wrap(figure.Heading, TitleSize, (figure.Options.WidthInches * 72) - (2 * Margin));
        grid = new(figure, type, up, Margin + Heading.Height, Margin + below);
    }

    public Figure Figure { get; }

    public Typesetter Type { get; }

    public double Width => grid.Width;

    public double Height => grid.Height;

    public Label Heading { get; }

    public IReadOnlyList<PlotArea> Areas => grid.Areas;

    public Legend? Legend { get; private set; }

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
        if (place != LegendPlace.Below)
        {
            foreach (var tried in WithMoreRoom(figure).Select(up => new Page(figure, type, up, 0)).Prepend(page))
            {
                tried.Legend = place == LegendPlace.Best ? tried.FreePlace(shapes) : LegendSpace.InCorner(tried.Areas[0], shapes, place);
                if (tried.Legend is { Hides: false })
                {
                    return tried;
                }
            }

            // A corner was asked for, whatever lies there.
            if (page.Legend is not null)
            {
                return page;
            }
        }

        var flat = shapes.MinBy(shape => shape.Box.Height)!;
        page = new(figure, type, figure.Y, flat.Box.Height + Gap);
        double middle = Math.Min(
            (page.Areas[0].Box.Left + page.Areas.Max(area => area.Box.Right)) / 2,
            page.Width - Margin - (flat.Box.Width / 2)
        );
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
            foreach (
                var each in wider.Where(each =>
                    !axis.IsLogarithmic || (each.Low >= 1e-305 && each.High <= Math.Max(1.01, axis.High))
                )
            )
            {
                yield return each;
            }
        }
    }

    /// <summary>The place of a missing panel, or else a clear one within a panel.</summary>
    private Legend? FreePlace(List<Legend> shapes) =>
        grid.Vacancy is { } room && shapes.Find(shape => shape.Box.Width <= room.Width && shape.Box.Height <= room.Height) is { } fitting
            ? fitting.At(new(room.Left + (room.Width / 2), room.Top + (room.Height / 2)), new(0.5, 0.5))
            : LegendSpace.Find([.. Areas.Select(area => new LegendSpace(area))], shapes);
}
