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
        int levels = modulation.Levels;
        var bits = Enumerable.Range(0, modulation.BitsPerSymbol / 2);
        Note[] points = ConstellationFigure.OwnLabels(modulation);
        Look Styled(int bit) => new(Palette.Colours.At(bit)) { Dashes = Palette.Dashes.At(bit) };
        var boundaries =
            from bit in bits
            from level in Enumerable.Range(1, levels - 1)
            where Bit(modulation, level, bit) != Bit(modulation, level - 1, bit)
            from axis in Enum.GetValues<Axis>()
            select ConstellationFigure.Boundary(Styled(bit), axis, (2 * level) - levels);
        var dots = new Trace(Look.Dots(Palette.Black, 0.8)) { Marks = [.. points.Select(point => new Mark(point.X, point.Y))] };
        LegendKey[] keys = [.. bits.Select(bit => new LegendKey(Invariant($"Bits {bit + 1} and {bit + 1 + bits.Count()} change"), Styled(bit)))];
        return new(
            Id(modulation),
            Section,
            $"{modulation}. The first half of a label gives the in-phase level, and the second the quadrature level.",
            new(["in_phase", "quadrature", "label"], points.Select(point => (object?[])[point.X, point.Y, point.Text])),
            ConstellationFigure.Diagram([new(null, [.. boundaries, dots]) { Notes = points, Reach = levels }], keys, new())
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
