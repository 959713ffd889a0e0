using System.Text.RegularExpressions;

namespace NomaBer.Studies;

/// <summary>
/// The lines of a figure that MATLAB or Octave has saved. That is a MATLAB file with a tree of structs, each with a type, properties and
/// children. Every other variable goes to the arrays, which count only if there is no figure.
/// </summary>
internal sealed partial class MatFigure(string path, NamedArrays others) : IArraySink
{
    private readonly OrderedDictionary<string, double[]> numbers = [];
    private readonly OrderedDictionary<string, string> texts = [];
    private double values;
    private bool isFigure;

    public bool Admits(string name, IReadOnlyList<long> shape, bool isComplex) =>
        !IsOwn(name) ? others.Admits(name, shape, isComplex)
        : NumbersPattern().IsMatch(name) && !isComplex && shape.Count(length => length > 1) == 1 && (values += NumberArray.CountOf(shape)) <= DataFile.MostValues;

    public void Add(NumberArray array)
    {
        if (IsOwn(array.Name))
        {
            numbers[array.Name.ToLowerInvariant()] = array.Values;
        }
        else
        {
            others.Add(array);
        }
    }

    public bool WantsText(string name) => IsOwn(name) && TextPattern().IsMatch(name) && texts.Count < 5 * DataFile.MostSeries;

    public void AddText(string name, string text) => texts[name.ToLowerInvariant()] = Text.OneLine(text).Trim();

    public void Skip(string name, string why)
    {
        if (!IsOwn(name))
        {
            others.Skip(name, why);
        }
    }

    /// <summary>Each line is a series with its legend's entry as its name, after its abscissas. With several axes, each one's title goes before.</summary>
    public DataFile ToData()
    {
        if (!isFigure)
        {
            return others.ToData("a MATLAB file");
        }

        const string Ordinates = ".properties.ydata";
        var panels = numbers.Keys.Where(key => key.EndsWith(Ordinates, StringComparison.Ordinal)).Select(key => key[..^Ordinates.Length])
            .Where(line => Of(line, "xdata")?.Length == Of(line, "ydata")!.Length && !Ancestors(line).Any(IsLegend))
            .Take(DataFile.MostSeries / 2).GroupBy(line => Ancestors(line).FirstOrDefault(node => texts.GetValueOrDefault(node + ".type") == "axes") ?? "").ToList();
        var legends = texts.Keys.Select(key => key[..key.LastIndexOf('.')].Replace(".properties", "", StringComparison.Ordinal)).Distinct().Where(IsLegend).ToList();
        List<Series> series = [];
        foreach (var (panel, lines) in panels.Index())
        {
            double[] latest = [];
            foreach (var (index, line) in lines.Index())
            {
                series.AddRange(latest.SequenceEqual(Of(line, "xdata")!) ? [] : [Named(Label(lines.Key, 1) ?? "x", latest = Of(line, "xdata")!)]);
                string? entry = Words(line, "displayname") ?? Words(legends.ElementAtOrDefault(panel), lines.Count() == 1 ? "string" : Invariant($"string({index + 1})"));
                string name = $"{(panels.Count > 1 ? Label(lines.Key, 0) : "")} {entry}".Trim();
                series.Add(name == "" ? Series.Numbered("line", index, "", [.. Of(line, "ydata")!.Select(Cell.Write)], Series.AtValue) : Named(name, Of(line, "ydata")!));
            }
        }

        return series.Count > 0 ? new("a MATLAB figure", series, []) { HasLegend = true }
            : throw new InvalidInputException($"{path} is a figure with no line that can be read, as one saved 'compact' is; save it with hgsave('name.fig'), or save the arrays");
    }

    private static Series Named(string name, double[] values) => Series.Named(name, Array.ConvertAll(values, Cell.Write));

    private static IEnumerable<string> Ancestors(string node)
    {
        for (int end = node.LastIndexOf('.'); end > 0; end = node.LastIndexOf('.', end - 1))
        {
            yield return node[..end];
        }
    }

    private bool IsOwn(string name)
    {
        bool isOwn = VariablePattern().IsMatch(name);
        isFigure |= isOwn;
        return isOwn;
    }

    private bool IsLegend(string node) => $"{texts.GetValueOrDefault(node + ".type")} {Words(node, "tag")}".Contains("legend", StringComparison.Ordinal);

    private double[]? Of(string node, string property) => numbers.GetValueOrDefault($"{node}.properties.{property}");

    private string? Words(string? node, string property) => texts.GetValueOrDefault($"{node}.properties.{property}") is [_, ..] words ? words : null;

    /// <summary>An axes lists which of its children are its title and the labels of x, y and z.</summary>
    private string? Label(string axes, int which) =>
        Words(Invariant($"{axes}.children({numbers.GetValueOrDefault(axes + ".special")?.ElementAtOrDefault(which)})"), "string");

    [GeneratedRegex("^(hg[SM]_|s_oct)[0-9]+")]
    private static partial Regex VariablePattern();

    [GeneratedRegex(@"\.(properties\.[xy]data|special)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NumbersPattern();

    [GeneratedRegex(@"\.(type|properties\.(tag|displayname|string(\([0-9]+\))?))$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TextPattern();
}
