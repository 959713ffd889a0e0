namespace NomaBer.Studies;

/// <summary>Puts together the figure of a selection: its vertical axis, its panels and its legend.</summary>
internal static class ChartFigure
{
    private const double OwnMarker = 3;

    public static Figure Of(Selection selection)
    {
        List<string> warnings = [];
        var additions = selection
            .Chart.Additions.Where(each => each.Across == selection.Across.Name)
            .Select(each => each.Curve);
        List<OwnCurve> own = [.. additions, .. selection.Options.Overlays(selection, warnings.Add)];
        List<string> labels = [.. own.Select(curve => curve.Label).Distinct()];
        Look OwnLook(string label, Level? user) =>
            new(user is null ? Palette.Black : CurveTraces.LookOf(user).Colour)
            {
                Width = 0,
                Marker = Palette.Spokes.At(labels.IndexOf(label)),
                Size = OwnMarker,
            };

        var up = Vertical(selection, own);
        var schemes = new SchemeLooks(selection);
        var traces = new CurveTraces(selection, schemes, up);
        var byUser = selection.Curves.OrderBy(curve => Array.IndexOf(selection.Users, curve.User));
        var bundles = Bundle.Gather(byUser, selection.X.Categories.Length > 0 ? null : up);
        Subplot Draw(Level? panel) =>
            new(
                panel is null ? null : selection.LabelOf(panel),
                [
                    .. traces.Of(bundles.FindAll(bundle => bundle.Panel == panel)),
                    .. own.Where(curve => (curve.Panel ?? panel) == panel)
                        .Select(curve => new Trace(OwnLook(curve.Label, curve.User)) { Marks = curve.Marks }),
                ]
            );
        List<Subplot> subplots = [.. selection.Pages.Select(Draw)];
        var keys = new ChartKeys(selection, schemes, bundles).With(
            traces.Keys,
            [.. labels.Select(label => new LegendKey(label, OwnLook(label, null)))]
        );
        if (schemes.Repeats || labels.Count > Palette.Spokes.Length)
        {
            warnings.Add("there are more schemes than styles, so some look alike; draw fewer, as with --show or --panels");
        }

        return new(selection.X, up, subplots, keys) { Options = selection.Options, Warnings = warnings };
    }

    private static FigureAxis Vertical(Selection selection, List<OwnCurve> own)
    {
        // An asymptote runs off the figure, and does not set its limits.
        bool SetsLimits(Curve curve) =>
            curve.Method.Source != Source.Asymptote || selection.Curves.TrueForAll(each => each.Method == curve.Method);
        var curves = selection
            .Curves.Where(SetsLimits)
            .Select(curve => (IReadOnlyList<Mark>)curve.Marks)
            .Concat(own.Select(curve => curve.Marks));
        var values = (
            from marks in curves
            let seen = marks.Where(mark => selection.X.Holds(mark.X)).ToList()
            select (seen.Count > 0 ? seen : marks).Select(mark => mark.Y)
        ).ToList();
        var (label, options) = (selection.Chart.YLabel, selection.Options.Y);
        var axis =
            options.IsLogarithmic ?? selection.Chart.IsLogarithmic
                ? FigureAxis.OfDecades(label, values)
            : selection.Chart.StartsAtZero ? FigureAxis.FromZero(label, values.SelectMany(curve => curve))
            : FigureAxis.Around(label, [.. values.SelectMany(curve => curve)]);
        options.CheckHolds(values);
        return options.Apply(axis);
    }
}
