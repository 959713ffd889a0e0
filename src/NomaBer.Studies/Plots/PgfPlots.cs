using System.Text;

namespace NomaBer.Studies;

/// <summary>A figure as pgfplots. The file compiles on its own, and can be \input in a document that loads pgfplots.</summary>
internal static class PgfPlots
{
    // TeX's memory holds some thousands of points, and a column cannot show more than this.
    private const int MostPoints = 400;

    private const string Opening = """
        % Compile this file with pdflatex, or \input it in a document that loads pgfplots.
        \expandafter\ifx\csname @nodocument\endcsname\relax
          \def\nomaberend{}
        \else
          \IfFileExists{standalone.cls}{\documentclass[border=2pt]{standalone}}{\documentclass{article}\pagestyle{empty}}
          \usepackage{pgfplots}
          \pgfplotsset{compat=1.16}
          \def\nomaberend{\end{document}}
          \begin{document}
        \fi
        \begin{tikzpicture}

        """;

    public static string Write(Figure figure)
    {
        var tex = new StringBuilder(Opening);
        tex.Append(figure.Words.All(words => Text.OneLine(words).EnumerateRunes().All(TexText.CanSet)) ? "" : TexText.Definition + "\n");
        foreach (int colour in figure.Traces.Select(trace => trace.Colour).Distinct())
        {
            tex.Append(Invariant($"\\definecolor{{nomaber{colour}}}{{HTML}}{{{Palette.Colours.At(colour)}}}\n"));
        }

        var (lowest, highest) = figure.Decades();
        string[] options =
        [
            "width=3.5in, height=2.8in, font=\\footnotesize, grid=major, enlarge x limits=0.02",
            $"xlabel={{{Label(figure.XLabel)}}}, ylabel={{{Label(figure.YLabel)}}}, title={{{Wrapped(figure.Heading ?? "")}}}",
            figure.IsLogarithmic ? Invariant($"ymode=log, ymin=1e{lowest}, ymax=1e{highest}") : "ymode=linear" + (figure.StartsAtZero ? ", ymin=0" : ""),
            "legend cell align=left, legend style={at={(0,-0.22)}, anchor=north west, draw=none, font=\\scriptsize}",
        ];
        tex.Append("\\begin{axis}[\n  ").AppendJoin(",\n  ", options).Append("]\n");
        tex.Append(figure.Key is null ? "" : $"\\addlegendimage{{empty legend}}\\addlegendentry{{{TexText.Escape(figure.Key)}}}\n");
        foreach (var trace in figure.Traces)
        {
            tex.AppendJoin("", Commands(trace, figure.IsLogarithmic ? Math.Pow(10, lowest) : double.MinValue).Select(command => command + "\n"));
        }

        if (figure.HasBounds)
        {
            tex.Append("\\addlegendimage{only marks, mark=triangle*, mark options={rotate=180}}\\addlegendentry{upper bound}\n");
        }

        return tex.Append("\\end{axis}\n\\end{tikzpicture}\n\\nomaberend\n").ToString();
    }

    private static IEnumerable<string> Commands(Trace trace, double bottom)
    {
        string colour = Invariant($"nomaber{trace.Colour}");
        double[] dashes = Palette.Dashes.At(trace.Dash);
        string line =
            "thick"
            + (
                dashes.Length == 0
                    ? ""
                    : ", dash pattern=" + string.Join(' ', dashes.Select((length, i) => Invariant($"{(i % 2 == 0 ? "on" : "off")} {length}pt")))
            );
        string marker = $"mark={(trace.Marker < 0 ? "*, mark size=0.4pt" : Palette.Markers.At(trace.Marker).Tex)}, mark options={{solid, thin}}";
        string Plot(string style, IEnumerable<string> points) =>
            $"\\addplot[{colour}, forget plot, {style}] coordinates {{\n  {string.Join("\n  ", points)}}};";
        string Point(double x, double y) => Invariant($"({x:g9},{y:g7})");

        if (trace.Label is not null)
        {
            string style =
                trace.Joined.Count > 1 ? $"thin, {marker}"
                : !trace.HasLine ? $"only marks, {marker}"
                : trace.Marks.Count == 0 ? line
                : $"{line}, {marker}";
            yield return $"\\addlegendimage{{{colour}, {style}}}\\addlegendentry{{{Wrapped(trace.Label)}}}";
        }

        if (trace.Line.Count > 1)
        {
            yield return Plot(line, Thin(trace.Line).Select(point => Point(point.X, point.Y)));
        }

        if (trace.Joined.Count > 1)
        {
            yield return Plot("thin", Thin(trace.Joined).Select(point => Point(point.X, point.Y)));
        }

        foreach (var marks in Thin(trace.Marks).GroupBy(mark => mark.IsUpperBound))
        {
            yield return marks.Key
                ? Plot("only marks, mark=triangle*, mark options={rotate=180}", marks.Select(mark => Point(mark.X, mark.Y)))
                : Plot(
                    $"only marks, {marker}, error bars/.cd, y dir=both, y explicit, error mark=none",
                    marks.Select(mark =>
                        Invariant(
                            $"{Point(mark.X, mark.Y)} += (0,{(mark.High ?? mark.Y) - mark.Y:g4}) -= (0,{Math.Min(mark.Y * 0.999, mark.Y - Math.Max(bottom, mark.Low ?? mark.Y)):g4})"
                        )
                    )
                );
        }
    }

    private static IEnumerable<T> Thin<T>(IReadOnlyList<T> points) =>
        points.Where((_, index) => index % ((points.Count / MostPoints) + 1) == 0 || index == points.Count - 1);

    private static string Wrapped(string text) =>
        Wrapping.Lines(text) is { Count: > 1 } lines
            ? $@"\shortstack[l]{{{string.Join(@"\\\relax ", lines.Select(TexText.Escape))}}}"
            : TexText.Escape(text);

    private static string Label(string label) =>
        label is ['E', var energy, '/', 'N', '0', .. var rest] ? $"$E_{energy}/N_0${TexText.Escape(rest)}" : TexText.Escape(label);
}
