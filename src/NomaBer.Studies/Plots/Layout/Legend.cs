namespace NomaBer.Studies;

/// <summary>A legend's entries in columns, and where it stands.</summary>
internal sealed record Legend(Legend.Entry[][] Columns)
{
    /// <summary>The length of the line before each entry.</summary>
    public const double Sample = 19;

    public const double Padding = 3;
    public const double ColumnGap = 7;

    private const double WidestLabel = 165;
    private const int MostColumns = 6;

    public Box Box { get; private init; } =
        new(
            0,
            0,
            Columns.Sum(column => WidthOf(column) + ColumnGap) - ColumnGap + (2 * Padding),
            Columns.Max(column => column.Sum(entry => entry.Label.Height)) + (2 * Padding)
        );

    /// <summary>The point of the box that holds still if another program sets it larger or smaller, as shares from its lower left corner.</summary>
    public Spot Anchor { get; private init; }

    /// <summary>That point on the page.</summary>
    public Spot Pin => new(Box.Left + (Anchor.X * Box.Width), Box.Bottom - (Anchor.Y * Box.Height));

    /// <summary>The panel that it stands in; null for none.</summary>
    public PlotArea? Host { get; private init; }

    /// <summary>Whether it covers any data.</summary>
    public bool Hides { get; init; }

    public int Rows => Columns.Max(column => column.Length);

    public static double WidthOf(Entry[] column) => Sample + Padding + column.Max(entry => entry.Label.Width);

    /// <summary>The legend in one column, and then in more, as far as they fit a width.</summary>
    public static List<Legend> Shapes(IReadOnlyList<LegendKey[]> keys, Typesetter type, double width)
    {
        double room = Math.Min(WidestLabel, width - Sample - (3 * Padding));
        var groups = keys.Select(group =>
                Array.ConvertAll(group, key => new Entry(type.Wrap(key.Label, Page.KeySize, room), key.Look))
            )
            .ToList();
        int count = groups.Sum(group => group.Length);
        return
        [
            .. Enumerable
                .Range(1, Math.Min(count, MostColumns))
                .Select(columns => new Legend(Split(groups, columns, (count + columns - 1) / columns)))
                .Where(legend => legend.Columns.Length == 1 || legend.Box.Width <= width),
        ];
    }

    /// <summary>The same with an anchor at a place.</summary>
    public Legend At(Spot pin, Spot anchor, PlotArea? host = null) =>
        this with
        {
            Box = Box with { Left = pin.X - (anchor.X * Box.Width), Top = pin.Y - ((1 - anchor.Y) * Box.Height) },
            Anchor = anchor,
            Host = host,
        };

    /// <summary>Groups stay whole if that costs at most one more row.</summary>
    private static Entry[][] Split(List<Entry[]> groups, int columns, int rows)
    {
        for (int most = rows; most <= rows + 1; most++)
        {
            List<Entry[]> packed =
            [
                [],
            ];
            foreach (var group in groups.SelectMany(group => group.Chunk(most)))
            {
                packed.AddRange(
                    packed[^1].Length + group.Length > most
                        ?
                        [
                            [],
                        ]
                        : []
                );
                packed[^1] = [.. packed[^1], .. group];
            }

            if (packed.Count <= columns)
            {
                return [.. packed];
            }
        }

        return [.. groups.SelectMany(group => group).Chunk(rows)];
    }

    public sealed record Entry(Label Label, Look Look);
}
