namespace NomaBer.Studies;

/// <summary>Where a panel has room for a legend that hides nothing.</summary>
internal sealed class LegendSpace
{
    // In points: the side of a cell, and what a legend keeps from the frame and from the curves.
    private const double Cell = 1.5;
    private const double Inset = 4;
    private const double Clearance = 1.5;

    // The corners in the order of LegendPlace, and then the middles of the sides.
    private static readonly Spot[] Anchors =
    [
        new(0, 0),
        new(1, 1),
        new(0, 1),
        new(1, 0),
        new(0.5, 0),
        new(0.5, 1),
        new(0, 0.5),
        new(1, 0.5),
    ];

    private readonly PlotArea area;

    // How many cells above and left of each hold ink.
    private readonly int[,] sums;

    public LegendSpace(PlotArea area)
    {
        this.area = area;
        sums = new int[(int)(area.Box.Width / Cell) + 2, (int)(area.Box.Height / Cell) + 2];
        foreach (var trace in area.Traces)
        {
            for (int index = 1; index < trace.Line.Count; index++)
            {
                Ink(area.Place(trace.Line[index - 1]), area.Place(trace.Line[index]), trace.Look.Width / 2);
            }

            foreach (var mark in trace.Marks)
            {
                double reach = trace.Look.Size * (trace.Look.Marker == Marker.Bound ? 2.2 : 1.3);
                Ink(area.Place(mark.X, mark.Low ?? mark.Y), area.Place(mark.X, mark.High ?? mark.Y), reach);
            }
        }

        area.Notes.ToList().ForEach(note => Ink(area.Place(note.X, note.Y), area.Place(note.X, note.Y), 2 * area.NoteSize));
        for (int column = 1; column < sums.GetLength(0); column++)
        {
            for (int row = 1; row < sums.GetLength(1); row++)
            {
                sums[column, row] += sums[column - 1, row] + sums[column, row - 1] - sums[column - 1, row - 1];
            }
        }
    }

    /// <summary>A corner or a side if any is free, and else any other place; null where there is none.</summary>
    public static Legend? Find(LegendSpace[] spaces, List<Legend> shapes)
    {
        const int Steps = 24;
        var shares = Enumerable.Range(0, Steps + 1).Select(step => (double)step / Steps);
        Spot[][] rounds =
        [
            Anchors[..4],
            Anchors[4..],
            [.. from up in shares from across in shares select new Spot(across, up)],
        ];
        var free =
            from places in rounds
            from shape in shapes
            from space in spaces
            from place in Fits(space.area, shape) ? places : []
            let legend = Put(space.area, shape, place)
            where space.IsFree(legend.Box)
            select legend;
        return free.FirstOrDefault();
    }

    /// <summary>In a corner, in the shape that hides least; null where none fits the panel.</summary>
    public static Legend? InCorner(PlotArea area, List<Legend> shapes, LegendPlace corner)
    {
        var space = new LegendSpace(area);
        var placed = shapes
            .Where(shape => Fits(area, shape))
            .Select(shape => Put(area, shape, Anchors[corner - LegendPlace.LowerLeft]));
        return placed.MinBy(legend => space.InkUnder(legend.Box)) is { } least ? least with { Hides = !space.IsFree(least.Box) } : null;
    }

    private static bool Fits(PlotArea area, Legend shape) =>
        shape.Box.Width + (2 * Inset) <= area.Box.Width && shape.Box.Height + (2 * Inset) <= area.Box.Height;

    /// <summary>At some shares of the way that it can go, from the lower left corner.</summary>
    private static Legend Put(PlotArea area, Legend shape, Spot place)
    {
        var anchor = new Spot(Math.Round(2 * place.X) / 2, Math.Round(2 * place.Y) / 2);
        double left = area.Box.Left + Inset + (place.X * (area.Box.Width - (2 * Inset) - shape.Box.Width));
        double bottom = area.Box.Bottom - Inset - (place.Y * (area.Box.Height - (2 * Inset) - shape.Box.Height));
        return shape.At(new(left + (anchor.X * shape.Box.Width), bottom - (anchor.Y * shape.Box.Height)), anchor, area);
    }

    private bool IsFree(Box box) => InkUnder(box) == 0;

    private int InkUnder(Box box)
    {
        var (left, right) = (ColumnAt(box.Left - Clearance) - 1, ColumnAt(box.Right + Clearance));
        var (top, bottom) = (RowAt(box.Top - Clearance) - 1, RowAt(box.Bottom + Clearance));
        return sums[right, bottom] - sums[left, bottom] - sums[right, top] + sums[left, top];
    }

    private int ColumnAt(double x) => Math.Clamp((int)((x - area.Box.Left) / Cell) + 1, 1, sums.GetLength(0) - 1);

    private int RowAt(double y) => Math.Clamp((int)((y - area.Box.Top) / Cell) + 1, 1, sums.GetLength(1) - 1);

    private void Ink(Spot from, Spot to, double reach)
    {
        int steps = 1 + (int)(double.Hypot(to.X - from.X, to.Y - from.Y) / Cell);
        for (int step = 0; step <= steps; step++)
        {
            var (x, y) = (double.Lerp(from.X, to.X, (double)step / steps), double.Lerp(from.Y, to.Y, (double)step / steps));
            for (int column = ColumnAt(x - reach); column <= ColumnAt(x + reach); column++)
            {
                for (int row = RowAt(y - reach); row <= RowAt(y + reach); row++)
                {
                    sums[column, row] = 1;
                }
            }
        }
    }
}
