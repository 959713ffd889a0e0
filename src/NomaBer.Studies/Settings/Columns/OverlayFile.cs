using System.Text.RegularExpressions;

namespace NomaBer.Studies;

/// <summary>
/// The curves of a user's own file, for a figure. Unlike a check it keeps every curve, and one that names no user is drawn under its
/// own header.
/// </summary>
internal sealed class OverlayFile
{
    private readonly string path;
    private readonly Selection selection;
    private readonly Factor users;
    private readonly List<Field> fields;
    private readonly List<Field> axes;
    private readonly bool hasLegend;

    private OverlayFile(string path, DataFile data, Selection selection)
    {
        hasLegend = data.HasLegend;
        this.path = path;
        this.selection = selection;
        users = selection.FactorOf(Factor.Users);
        fields = [.. Upright(data.Series).Where(each => !each.IsBlank).Select((each, index) => new Field(index, each))];
        fields.ForEach(field =>
            field.Column = new Heading(field.Series.Name).ToColumn(
                CanHold(field) && field.Series.Numbers.Any(value => value % 1 != 0),
                selection.Chart.Metric
            )
        );
        axes = FindAxes();
    }

    /// <summary>The curves of every sheet.</summary>
    public static List<OwnCurve> Read(string path, Selection selection, Action<string> warn)
    {
        string stem = Path.GetFileNameWithoutExtension(path);
        string[] sheets = [];
        var data = DataFile.Read(path, selection.Users.Length, names => [(sheets = names)[0]]);
        var parts = sheets
            .Skip(1)
            .Select(sheet => (Name: $"{stem}, {sheet}", Data: DataFile.Read(path, selection.Users.Length, _ => [sheet])))
            .Prepend((Name: sheets.Length > 0 ? $"{stem}, {sheets[0]}" : stem, Data: data));
        List<OwnCurve> curves =
        [
            .. parts.SelectMany(part => new OverlayFile(path, part.Data, selection).Curves(part.Name, warn)),
        ];
        Selection.CheckCount(curves.Count);
        var marks = curves.SelectMany(curve => curve.Marks).ToList();
        int outside = marks.Count(mark => !selection.X.Holds(mark.X));
        if (outside == marks.Count)
        {
            throw new InvalidInputException(
                Invariant(
                    $"{path} has no point for this figure, whose {selection.Across.Name} runs from {selection.X.Low:g6} to {selection.X.High:g6}; give a column of those, and one of values for each curve"
                )
            );
        }

        if (outside > 0 && !selection.X.IsFixed)
        {
            warn(Invariant($"{outside} point(s) of {path} lie beyond the ends of the axis; widen it with --xlim"));
        }

        return curves;
    }

    private bool CanHold(Field field) =>
        selection.Chart.Metric is { } metric ? field.CanHold(metric) : field.Series.Numbers.Length > 0 && !field.IsRound;

    /// <summary>Bare numbers with a column for each place on the axis have a row for each curve.</summary>
    private List<Series> Upright(List<Series> series) =>
        series.Count == selection.Ticks.Length
        && series[0].Cells.Length is var rows
        && rows != series.Count
        && rows <= users.Levels.Count
        && series.TrueForAll(each => each.Name == "" && each.Cells.Length == rows && CanHold(new(0, each)))
            ?
            [
                .. Enumerable
                    .Range(0, rows)
                    .Select(row => Series.Numbered("row", row, "", [.. series.Select(each => each.Cells[row])], _ => "")),
            ]
            : series;

    /// <summary>The series that are named as the axis is; else those that hold what values cannot; else none, and the figure's places are meant.</summary>
    private List<Field> FindAxes()
    {
        var across = selection.Across;
        var snrs = fields.FindAll(field =>
            field.Column.IsAxis && field.Role != Column.AnyAxis && field.Series.Numbers.Distinct().Count() > 1
        );
        bool Fits(Field field) =>
            across.Measure is null
                ? field.Series.Cells.All(cell => selection.Match(across, cell) is not null)
                : across.IsCalled(field.Series.Name)
                    || field.Role == Column.AnyAxis
                    || (across.IsCalled("snr") && field.Column.IsAxis && across.IsCalled(field.Column.Axis?.Key ?? "snr"));
        var named = fields.FindAll(Fits);
        if (named.Count == 0 && snrs.Count > 0)
        {
            throw new InvalidInputException(
                $"{path}: {snrs[0].Title} is not the figure's {across.Name}; convert it, or draw against the same axis"
            );
        }

        var open = fields.FindAll(field => field.Role == Column.Unknown && field.Series.Numbers.Length > 0);
        bool Leads(Field field) => fields.ElementAtOrDefault(field.Index + 1) is { } next && CanHold(next);
        var wide = open.FindAll(field => !CanHold(field) && field.CanBeAxis && Leads(field));
        return named.Count > 0 ? named
            : wide.Count > 0 ? wide
            : open is [var first, ..] && Leads(first) && (first.IsRound || first.Length != selection.Ticks.Length) ? [first]
            : [];
    }

    /// <summary>The series of the figure's metric, and those that name none.</summary>
    private List<Field> FindValues()
    {
        string? own = selection.Chart.Metric is { } metric ? Names.Of(metric) : null;
        bool IsValue(Field field) =>
            field.Role == own
            || (
                field.Role is Column.Unknown or Column.AnyValue or "rate"
                && (CanHold(field) || field.Column.Scale != 1)
                && !IsLabel(field)
            );
        var values = fields.Except(axes).Where(field => field.Series.Numbers.Length > 0 && IsValue(field)).ToList();
        var counts = fields.Exists(field => field.Role == Divisor) ? fields.FindAll(field => field.Role == "errors") : [];
        return values.Count > 0 ? values
            : counts.Count > 0 ? counts
            : throw new InvalidInputException(
                $"{path} has no column of {own ?? "values"}{string.Concat(fields.Where(field => field.Column.IsMetric).Take(1).Select(field => $", only {field.Title}"))}; give one for each curve"
            );
    }

    /// <summary>The role of the series that counts of errors are divided by.</summary>
    private string Divisor => selection.Chart.Metric == Metric.Ber ? "bits" : "trials";

    /// <summary>Whether a series says which curve each row belongs to.</summary>
    private bool IsLabel(Field field) =>
        field.Role is "user" or Column.Scheme
        || (field.Role is not ("status" or Column.Skip) && field.Series.Numbers.Length == 0)
        || SweepTarget.OfColumn(field.Series.Name) is not null
        || Array.Exists(selection.Chart.Factors, factor => factor.IsCalled(field.Series.Name));

    private IEnumerable<OwnCurve> Curves(string name, Action<string> warn)
    {
        var values = FindValues();
        bool IsPlaced(Field field) =>
            axes.Count > 0 ? axes.Exists(axis => axis.Length == field.Length) : field.Length == selection.Ticks.Length;
        if (!values.Exists(IsPlaced))
        {
            throw new InvalidInputException(
                Invariant(
                    $"{path} has no {selection.Across.Name} for the {values[0].Length} values of {values[0].Title}; add a column of that length"
                )
            );
        }

        foreach (
            var idle in fields
                .Except(axes)
                .Where(field => values.Contains(field) ? !IsPlaced(field) : field.Role == Column.Unknown && !IsLabel(field))
        )
        {
            warn($"{path}: {idle.Title} is not drawn, as it holds no curve of this figure");
        }

        values.RemoveAll(field => !IsPlaced(field));
        bool areInTurn =
            values.Count == selection.Users.Length
            && values.TrueForAll(field => field.Series.Name == "" || values.Count == 1);
        var owners = values.ConvertAll(field =>
            UserOf(field.Series.Name, values.Exists(each => each.Column.User == 0))
            ?? (areInTurn ? selection.Users[values.IndexOf(field)] : null)
        );
        foreach (var (field, owner) in values.Zip(owners))
        {
            string header =
                owners.Count(other => other == owner) == 1 && (owner is not null || values.Count == 1) ? ""
                : field.Series.Name is "" ? field.Title
                : field.Series.Name;
            foreach (
                var curve in CurvesOf(
                    field,
                    owner,
                    field.Series.Name != "" && (hasLegend || (owner is null && header != "")) ? [field.Series.Name] : [name, header],
                    warn
                )
            )
            {
                yield return curve;
            }
        }
    }

    /// <summary>One series, in as many curves as the labels beside it make.</summary>
    private IEnumerable<OwnCurve> CurvesOf(Field field, Level? owner, string[] names, Action<string> warn)
    {
        var marks = MarksOf(field, warn);
        var rows = marks.Keys.ToList();
        var labels = fields.Except(axes).Where(each => each.Length == field.Length && IsLabel(each)).ToList();
        labels.RemoveAll(each => rows.DistinctBy(each.At).Count() < 2);
        bool NamesUsers(Field each) => each.Series.Numbers.Length == 0 && rows.TrueForAll(row => UserOf(each.At(row), false) is not null);
        var ofUsers = labels.Find(each => each.Role == "user" || NamesUsers(each));
        Level? PanelOf(Field label, int row) => selection.Panels is { } panels ? selection.Match(panels, label.At(row)) : null;
        static string Words(Field label, int row) =>
            label.Series.Numbers.Length == label.Length ? $"{label.Series.Name} = {label.At(row)}" : label.At(row);
        foreach (var curve in rows.GroupBy(row => string.Join('\n', labels.Select(each => each.At(row)))))
        {
            int first = curve.First();
            var user = ofUsers is null ? owner : UserOf($"user {ofUsers.At(first)}", ofUsers.Series.Numbers.Contains(0));
            var others = labels.FindAll(each => each != ofUsers || user is null);

            // A label that names no panel stays in the curve's name, and the curve is in them all.
            var ofPanel = selection.Panels == users ? null : others.Find(each => PanelOf(each, first) is not null);
            var words = names.Concat(others.Where(each => each != ofPanel).Select(each => Words(each, first)));
            if (user is null || selection.Users.Contains(user))
            {
                yield return new(string.Join(", ", words.Where(word => word != "")), [.. curve.Select(row => marks[row])])
                {
                    User = user,
                    Panel = selection.Panels == users ? user : ofPanel is null ? null : PanelOf(ofPanel, first),
                };
            }
        }
    }

    /// <summary>A series' points that can be drawn, by their rows.</summary>
    private SortedDictionary<int, Mark> MarksOf(Field field, Action<string> warn)
    {
        var fitting = axes.FindAll(axis => axis.Length == field.Length);
        var axis = fitting.FindLast(each => each.Index < field.Index) ?? fitting.FirstOrDefault();
        var divisors = fields.FindAll(each => field.Role == "errors" && each.Role == Divisor && each.Length == field.Length);
        var divisor = divisors.Find(each => each.Column.User == field.Column.User) ?? divisors.FirstOrDefault();
        bool isOfWords = selection.Across.Measure is null;
        double? Place(int row) =>
            axis is null ? (isOfWords ? row : selection.Ticks[row].Number)
            : isOfWords ? Array.IndexOf(selection.Ticks, selection.Match(selection.Across, axis.At(row)))
            : Cell.Number(axis.At(row));
        double? Count(int row) => divisor is null ? 1 : Cell.Count(divisor.At(row)) ?? Cell.Number(divisor.At(row));

        bool isLogarithmic = selection.Options.Y.IsLogarithmic ?? selection.Chart.IsLogarithmic;
        SortedDictionary<int, Mark> marks = [];
        int zeros = 0;
        for (int row = 0; row < field.Length; row++)
        {
            double value = Cell.Number(field.At(row)) * field.Column.Scale / Count(row) ?? double.NaN;
            zeros += isLogarithmic && value <= 0 ? 1 : 0;
            if (Place(row) is { } x && double.IsFinite(value) && (value > 0 || !isLogarithmic))
            {
                marks[row] = new(x, value);
            }
        }

        var cells = field.Series.Cells.Concat(isOfWords ? [] : axis?.Series.Cells ?? []);
        if (cells.FirstOrDefault(cell => !Cell.IsMissing(cell) && Cell.Number(cell) is null) is { } odd)
        {
            warn($"{path}: {Text.Quote(odd)} is not a number, so its point of {field.Title} is not drawn");
        }

        if (zeros > 0)
        {
            warn(Invariant($"{path}: {zeros} value(s) of {field.Title} are 0, and have no place on a logarithmic axis"));
        }

        return marks;
    }

    /// <summary>The user whom some words name: by a name that it was given, by a word such as "near", or by its number.</summary>
    private Level? UserOf(string words, bool countsFromZero)
    {
        var column = new Heading(words).ToColumn(holdsRates: true);
        bool IsNamed(string name) =>
            Regex.IsMatch(
                words,
                $@"(?<![\p{{L}}\p{{N}}]){Regex.Escape(name)}(?![\p{{L}}\p{{N}}])",
                RegexOptions.IgnoreCase
            );
        int? user =
            Array.FindIndex(selection.Options.UserNames, IsNamed) is >= 0 and var named ? named
            : column.Role != Column.Unknown && column.User is { } number ? (countsFromZero ? number : number - 1)
            : selection.Chart.Link is { } link ? column.Marked(link)
            : null;
        return user is null && column.Pooled != Whose.All
            ? null
            : users.Levels.FirstOrDefault(level => level.Style == user);
    }
}
