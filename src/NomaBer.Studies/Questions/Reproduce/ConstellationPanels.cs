namespace NomaBer.Studies;

/// <summary>The Gray constellations with their decision boundaries, and the error distances, all generated from the labelling.</summary>
internal static class ConstellationPanels
{
    private const string Section = "Gray constellations";

    private static readonly Modulation[] Shown = [Modulation.Qam4, Modulation.Qam16, Modulation.Qam64];

    public static IEnumerable<(string Id, Func<CancellationToken, Panel> Make)> All() =>
        [
            .. Shown.Select(modulation => (Id(modulation), (Func<CancellationToken, Panel>)(_ => Diagram(modulation)))),
            ("error-distances", _ => DistanceTable()),
        ];

    /// <summary>The stretches of perturbation, in units of d, in which a bit of one axis is wrong; bit 0 is the leftmost.</summary>
    public static IEnumerable<(int From, int? To)> ErrorDistances(Modulation modulation, int bit)
    {
        int levels = modulation.Levels;
        bool Wrong(int sent, int decided) => Bit(modulation, sent, bit) != Bit(modulation, decided, bit);
        return (
            from sent in Enumerable.Range(0, levels)
            from enters in Enumerable.Range(sent + 1, levels - 1 - sent)
            where Wrong(sent, enters) && !Wrong(sent, enters - 1)
            let leaves = Enumerable.Range(enters, levels - enters).Where(level => !Wrong(sent, level)).Cast<int?>().FirstOrDefault()
            select (From: (2 * (enters - sent)) - 1, To: (2 * (leaves - sent)) - 1)
        )
            .Distinct()
            .OrderBy(stretch => (stretch.To is not null, stretch.From));
    }

    private static string Id(Modulation modulation) => $"constellation-{modulation.Name}";

    private static int Bit(Modulation modulation, int level, int bit) => (GrayCode.Label(level) >> ((modulation.BitsPerSymbol / 2) - 1 - bit)) & 1;

    private static Panel Diagram(Modulation modulation)
    {
        int levels = modulation.Levels,
            bits = modulation.BitsPerSymbol / 2;
        string Label(int coordinate) =>
            string.Concat(Enumerable.Range(0, bits).Select(bit => Bit(modulation, Constellation.Level(coordinate, levels), bit)));
        var points = Constellation
            .Points(modulation)
            .Select(point => (X: (double)point.X, Y: (double)point.Y, Text: Label(point.X) + Label(point.Y)))
            .ToList();
        IEnumerable<Trace> Boundaries(int bit) =>
            Enumerable
                .Range(1, levels - 1)
                .Where(level => Bit(modulation, level, bit) != Bit(modulation, level - 1, bit))
                .Select(level => (2.0 * level) - levels)
                .SelectMany(place =>
                    (Trace[])
                        [
                            new(null, bit) { Line = [(place, -levels), (place, levels)], Dash = bit },
                            new(null, bit) { Line = [(-levels, place), (levels, place)], Dash = bit },
                        ]
                )
                .Prepend(new(Invariant($"bits {bit + 1} and {bit + 1 + bits} change"), bit) { Dash = bit });
        Trace[] traces =
        [
            .. Enumerable.Range(0, bits).SelectMany(Boundaries),
            new(null, Palette.Black) { Marks = [.. points.Select(point => new Mark(point.X, point.Y))], Marker = -1 },
        ];
        return new(
            Id(modulation),
            Section,
            $"{modulation}. The first half of a label gives the in-phase level, and the second the quadrature level.",
            new(["in_phase", "quadrature", "label"], points.Select(point => (object?[])[point.X, point.Y, point.Text])),
            new("In-phase / d", "Quadrature / d", traces) { IsLogarithmic = false, Notes = points }
        );
    }

    private static Panel DistanceTable() =>
        new(
            "error-distances",
            Section,
            "The perturbations Δ that make each in-phase bit wrong, over all symbols sent.",
            new(
                ["modulation", "bit", "error_distances"],
                from modulation in Shown
                from bit in Enumerable.Range(0, modulation.BitsPerSymbol / 2)
                select (object?[])
                    [
                        modulation.ToString(),
                        bit + 1,
                        string.Join(
                            "; ",
                            ErrorDistances(modulation, bit)
                                .Select(stretch =>
                                    stretch.To is { } to ? Invariant($"{stretch.From}d ≤ Δ ≤ {to}d") : Invariant($"Δ ≥ {stretch.From}d")
                                )
                        ),
                    ]
            ),
            null
        );
}
