using System.Text;

namespace NomaBer.Studies;

/// <summary>A page as pgfplots. The file compiles on its own, and can be \input in a document that loads pgfplots.</summary>
internal sealed class PgfPlots(Page page)
{
    private const string Opening = """
        % Compile this file with pdflatex, or \input it in a document that loads pgfplots.
        \expandafter\ifx\csname @nodocument\endcsname\relax
          \def\nomaberend{}%
        \else
          \IfFileExists{standalone.cls}{\documentclass{standalone}}{\documentclass{article}\pagestyle{empty}}
          \usepackage{pgfplots}
          \pgfplotsset{compat=1.16}
          \def\nomaberend{\end{document}}
          \begin{document}
        \fi
        \begin{tikzpicture}

        """;

    private static readonly string[][] Compass =
    [
        ["south west", "west", "north west"],
        ["south", "center", "north"],
        ["south east", "east", "north east"],
    ];

    private readonly StringBuilder tex = new(Opening);

    public string Write()
    {
        var looks = page
            .Areas.SelectMany(area => area.Traces)
            .Select(trace => trace.Look)
            .Concat(page.Legend?.Columns.SelectMany(column => column).Select(entry => entry.Look) ?? [])
            .ToList();
        tex.Append(
            page.Figure.Words.All(words => Text.OneLine(words).EnumerateRunes().All(TexText.CanSet))
                ? ""
                : TexText.Definition + "\n"
        );
        string[] greys = [Painter.GridColour, Painter.MinorGridColour, Painter.FrameColour];
        foreach (string colour in looks.SelectMany(look => (string[])[look.Colour, look.LineColour]).Union(greys))
        {
            Add($@"\definecolor{{c{colour}}}{{HTML}}{{{colour}}}");
        }

        looks
            .Select(look => look.Marker)
            .OfType<Marker>()
            .Distinct()
            .Where(marker => marker != Marker.Circle)
            .ToList()
            .ForEach(Declare);
        Add($@"\path (0,0) rectangle ({page.Width:0.##}bp,{page.Height:0.##}bp);");
        if (page.Heading.Lines.Length > 0)
        {
            Add(
                $@"\node[anchor=north, inner sep=0, {Font(Page.TitleSize)}] at {Place(new(page.Width / 2, Page.Margin))} {Words(page.Heading)};"
            );
        }

        // A legend in no panel belongs to the last, which is drawn over all others.
        page.Areas.ToList()
            .ForEach(area => WriteAxis(area, (page.Legend?.Host ?? page.Areas[^1]) == area ? page.Legend : null));
        return tex.Append("\\end{tikzpicture}%\n\\nomaberend\n").ToString();
    }

    private static string Words(Label label, char side = 'c') =>
        label.Lines.Length > 1
            ? $@"{{\shortstack[{side}]{{{string.Join(@"\\\relax ", label.Lines.Select(TexText.ForLatex))}}}}}"
            : $"{{{string.Concat(label.Lines.Select(TexText.ForLatex))}}}";

    private static string List(IEnumerable<double> values) =>
        string.Join(',', values.Select(value => Invariant($"{value:g9}")));

    private static string Style(Look look)
    {
        string dashes = string.Join(
            ' ',
            look.Dashes.Select((length, index) => Invariant($"{(index % 2 == 0 ? "on" : "off")} {length}pt"))
        );
        string line =
            look.Width == 0
                ? "only marks"
                : Invariant($"line width={look.Width:0.##}pt, {(dashes == "" ? "solid" : $"dash pattern={dashes}")}");
        string fill = look.IsFilled ? $"fill=c{look.LineColour}" : "fill opacity=0";
        string marker = look.Marker is null
            ? "mark=none"
            : Invariant(
                $"mark={(look.Marker == Marker.Circle ? "*" : $"nomaber{look.Marker.Name}")}, mark size={look.Size}pt, "
            ) + Invariant($"mark options={{solid, line width={look.Edge}pt, draw=c{look.Colour}, {fill}}}");
        return look == Look.None ? "empty legend" : $"c{look.LineColour}, {line}, {marker}";
    }

    private void Add(FormattableString line) => tex.Append(Invariant(line)).Append('\n');

    private string Place(Spot spot) => Invariant($"({spot.X:0.##}bp,{page.Height - spot.Y:0.##}bp)");

    /// <summary>TeX's own fonts come in whole sizes from 5, and run wider than ours.</summary>
    private string Font(double size) =>
        Invariant(
            $@"font=\fontsize{{{Math.Max(5, Math.Floor(size))}}}{{{size * Typesetter.Leading:0.##}}}{(page.Figure.Options.Font == FontFamily.Sans ? @"\sffamily" : @"\selectfont")}"
        );

    private void Declare(Marker marker)
    {
        var steps = marker.Outline.Select(
            (corner, index) =>
                Invariant(
                    $@"\pgfpath{(index == 0 ? "move" : "line")}to{{\pgfpoint{{{corner.X}\pgfplotmarksize}}{{{corner.Y}\pgfplotmarksize}}}}"
                )
        );
        Add($@"\pgfdeclareplotmark{{nomaber{marker.Name}}}{{{string.Concat(steps)}\pgfpathclose\pgfusepathqfillstroke}}");
    }

    private void WriteAxis(PlotArea area, Legend? legend)
    {
        var box = area.Box;
        Add($@"\begin{{axis}}[");
        Add(
            $"  at={{{Place(new(box.Left, box.Bottom))}}}, scale only axis, width={box.Width:0.##}bp, height={box.Height:0.##}bp, clip=false, line join=round,"
        );
        Add(
            $"  grid={(page.Figure.IsDiagram ? "none" : "both")}, major grid style={{c{Painter.GridColour}, line width=0.35pt}},"
        );
        Add(
            $"  minor grid style={{c{Painter.MinorGridColour}, line width=0.3pt}}, tick style={{black}}, scaled ticks=false,"
        );
        Add($"  major tick length={Painter.TickLength}pt, minor tick length={Painter.TickLength / 2}pt,");
        Add(
            $"  tick label style={{{Font(Page.TickSize)}, inner sep={Page.Gap}pt}}, label style={{{Font(Page.LabelSize)}, inner sep=0}},"
        );
        Add(
            $"  title={Words(area.Title)}, every axis title/.style={{at={{(0.5,1)}}, above, inner sep=2pt, {Font(Page.TickSize)}}},"
        );
        WriteRuler('x', area.X);
        WriteRuler('y', area.Y);
        if (legend is not null)
        {
            var (across, up) = ((legend.Pin.X - box.Left) / box.Width, (box.Bottom - legend.Pin.Y) / box.Height);
            Add(
                $"  legend cell align=left, legend columns={legend.Columns.Length}, legend style={{at={{({across:0.###},{up:0.###})}},"
            );
            Add(
                $"    anchor={Compass[(int)(2 * legend.Anchor.X)][(int)(2 * legend.Anchor.Y)]}, draw=c{Painter.FrameColour}, {Font(Page.KeySize)},"
            );
            Add($"    inner xsep=2pt, inner ysep=2pt, nodes={{inner xsep=2pt, inner ysep=0}}, /tikz/every even column/.append style={{column sep=5pt}}}},");
        }

        Add($"]");

        // pgfplots fills a legend row by row.
        var entries =
            from row in Enumerable.Range(0, legend?.Rows ?? 0)
            from column in legend!.Columns
            select column.ElementAtOrDefault(row);
        foreach (var entry in entries)
        {
            Add(
                $@"\addlegendimage{{{Style(entry?.Look ?? Look.None)}}}\addlegendentry{{\strut{(entry is null ? "" : Words(entry.Label, 'l'))}}}"
            );
        }

        area.Traces.ToList().ForEach(WriteTrace);
        foreach (var note in area.Notes)
        {
            Add(
                $@"\node[above, inner sep=2pt, {Font(area.NoteSize)}] at (axis cs:{note.X:g7},{note.Y:g7}) {{{TexText.ForLatex(note.Text)}}};"
            );
        }

        Add($@"\end{{axis}}");
    }

    private void WriteRuler(char letter, Ruler ruler)
    {
        var (axis, ticks) = (ruler.Axis, ruler.Ticks);
        string labels =
            ruler.TickLabels.Length == 0
                ? @"\empty"
                : $"{{{string.Join(',', ruler.TickLabels.Select(label => Words(label)))}}}";
        Add(
            $"  {letter}mode={(axis.IsLogarithmic ? "log" : "linear")}, {letter}min={axis.Low:g9}, {letter}max={axis.High:g9}, {letter}label={Words(ruler.Title)},"
        );
        Add($"  {letter}tick={{{List(ticks.Values)}}}, {letter}ticklabels={labels},");
        if (axis.Categories.Length > 0)
        {
            Add($@"  {letter}majorgrids=false, {letter}tick style={{draw=none}},");
        }
        else if (ticks.Minor.Length > 0)
        {
            Add($"  minor {letter}tick={{{List(ticks.Minor)}}},");
        }
    }

    private void WriteTrace(Trace trace)
    {
        bool hasBars = trace.Marks.Any(mark => mark.High is not null);
        string Point(Mark mark) =>
            Invariant($"({mark.X:g9},{mark.Y:g7})")
            + (
                hasBars
                    ? Invariant(
                        $" += (0,{(mark.High ?? mark.Y) - mark.Y:g4}) -= (0,{Math.Min(mark.Y * 0.999, mark.Y - (mark.Low ?? mark.Y)):g4})"
                    )
                    : ""
            );
        string bars = hasBars
            ? $", error bars/.cd, y dir=both, y explicit, error mark=none, error bar style={{c{trace.Look.Colour}}}"
            : "";
        Add(
            $"\\addplot[forget plot, {Style(trace.Look)}{bars}] coordinates {{\n  {string.Join("\n  ", trace.Line.Concat(trace.Marks).Select(Point))}}};"
        );
    }
}
