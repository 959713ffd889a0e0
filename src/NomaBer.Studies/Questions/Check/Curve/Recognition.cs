namespace NomaBer.Studies;

/// <summary>Gives each series of a file its role: by its name, and where that says nothing, by what it holds.</summary>
internal static class Recognition
{
    /// <summary>Sets the roles, so that the only series left with a metric's role are the curves to check.</summary>
    public static void Assign(string path, List<Field> fields, CheckedStudy study, StudyWords words)
    {
        foreach (var field in fields)
        {
            field.Column = ByName(field, study.Metric);
        }

        DropLinearForms(fields);
        if (!fields.Exists(field => field.Column.IsAxis))
        {
            FindAxes(path, fields, study);
        }

        var curves = ChooseCurves(fields, study);
        Narrow(curves, study, words);
        foreach (var field in fields)
        {
            bool isChosen = curves.Contains(field) && field.LeftOutAs is null;
            field.LeftOutAs ??= isChosen ? null : WhyNot(field, study.Metric);
            string role = isChosen && field.Role is (Column.Unknown or Column.AnyValue) ? Names.Of(study.Metric) : !isChosen && field.Column.IsMetric ? Column.Skip : field.Role;
            field.Column = field.Column with { Role = role };
        }
    }

    /// <summary>Leaves out the curves of other schemes, and those that name nobody where every user has one.</summary>
    private static void Narrow(List<Field> curves, CheckedStudy study, StudyWords words)
    {
        foreach (var rivals in curves.GroupBy(field => CurveLayout.UserOf(field.Column, study.Link, first: curves.Exists(each => each.Column.User == 0) ? 0 : 1)))
        {
            // Curves that name nobody may be of different users, so only a clash counts against them.
            (int, bool, int) Rank(Field field) => rivals.Key is null ? (words.Rank(field.Series.Name).Item1, true, 0) : words.Rank(field.Series.Name);
            var best = rivals.Max(Rank);
            rivals.Where(field => Rank(field) != best).ToList().ForEach(field => field.LeftOutAs = "is of another scheme than the study");
        }

        var kept = curves.FindAll(field => field.LeftOutAs is null);
        var nameless = kept.FindAll(field => field.Column is { Mark: null, User: null or > 10 } && !(field.Column.User <= study.Users));
        if (kept.Count - nameless.Count == study.Users)
        {
            nameless.ForEach(field => field.LeftOutAs = "names no user, beside a curve for each");
        }
    }

    private static Column ByName(Field field, Metric metric)
    {
        var heading = new Heading(field.Series.Name);
        var column = heading.ToColumn(holdsRates: (field.CanHold(metric) || field.CanHold(Metric.Ber)) && field.Series.Numbers.Any(value => value % 1 != 0), metric);
        string[] labels = field.Series.Numbers.Length > 0 ? [] : [.. field.Series.Cells.Where(cell => !Cell.IsMissing(cell)).Distinct().Take(4 * Limits.Users)];
        bool NamesUser(string label) => new Heading(label).ToColumn(holdsRates: true) is { Role: Column.AnyValue or "user" } or { Pooled: not null } or { IsMetric: true, User: not null } or { Mark: not null };
        return column.Role switch
        {
            Column.Unknown or Column.Scheme or Column.AnyValue when labels.Length > 1 && labels.All(NamesUser) => new("user"),
            Column.Unknown or Column.AnyAxis or "snr" when field.Series.Cells.Any(cell => cell.EndsWith("dbm", StringComparison.OrdinalIgnoreCase)) => new("dbm"),
            Column.Scheme when field.CanHold(metric) && !field.IsRound && field.Series.Numbers.Distinct().Count() == field.Length && field.Length > 2 && SweepTarget.OfColumn(field.Series.Name) is null =>
                column with { Role = Column.Unknown },
            "rate" when Quantity.Of(metric).IsProbability && field.CanHold(metric) && !heading.Has("capacity|efficiency|throughput|ergodic|achievable|sum|hz") =>
                column with { Role = Column.Unknown },
            _ => column,
        };
    }

    /// <summary>A script often keeps its SNRs twice: in dB or dBm, and as plain ratios or watts.</summary>
    private static void DropLinearForms(List<Field> fields)
    {
        var axes = fields.Where(field => field.Column.IsAxis).Take(4 * Limits.Users).ToList();
        bool IsLinearForm(double[] values, double[] db) =>
            values.Length == db.Length && values.Length > 1 && values.Zip(db).All(pair => Math.Abs((pair.First / values[0] / Decibel.ToLinear(pair.Second - db[0])) - 1) < 1e-3)
            && db[1] != db[0];
        foreach (var field in axes.Where(field => axes.Exists(other => other != field && IsLinearForm(field.Series.Numbers, other.Series.Numbers))))
        {
            field.Column = new(Column.Linear);
        }
    }

    private static void FindAxes(string path, List<Field> fields, CheckedStudy study)
    {
        var open = fields.FindAll(field => field.Role == Column.Unknown && field.Series.Numbers.Length > 0);
        var wide = open.FindAll(field => !field.CanHold(study.Metric) && field.CanBeAxis);
        bool hasHeader = fields.Exists(field => field.Series.Name != "");
        if (open is [{ IsIndex: true } first, ..]
            && (wide.Exists(next => next.Index == first.Index + 1)
                || (hasHeader && (first.Series.Name == "" || new Heading(first.Series.Name).Has("unnamed|index|idx|row|no|i")))))
        {
            first.Column = new(Column.Skip);
            first.LeftOutAs = "counts the rows";
            open.Remove(first);
            wide.Remove(first);
        }

        // Each curve may have an axis of its own, just before it.
        bool Leads(Field field) =>
            fields.ElementAtOrDefault(field.Index + 1)?.CanHold(study.Metric) == true && field.Series.Numbers.Distinct().Count() > field.Series.Numbers.Length / 2;
        if (wide.Count > 1 && !wide.TrueForAll(Leads))
        {
            wide = fields.Exists(field => field.Column.IsMetric) ? wide[..1]
                : throw Unclear.Because($"{path}: {wide[0].Title} and {wide[1].Title} both hold values that are not rates, so either may be the SNR");
        }

        wide = wide.Count == 0 && open is [{ IsRound: true } narrow, ..] && fields.Count > 1 && study.Listed?.Length != narrow.Length ? [narrow] : wide;
        wide.ForEach(field => field.Column = field.Column with { Role = Column.AnyAxis });
    }

    /// <summary>The first kind that the file has: measured before a formula's, each user's before all users', and named before unnamed.</summary>
    private static List<Field> ChooseCurves(List<Field> fields, CheckedStudy study)
    {
        string own = Names.Of(study.Metric);
        string? other = study.Metric == Metric.Ber ? "ser" : study.Metric == Metric.Ser ? "ber" : null;
        var lengths = fields.Where(field => field.Column.IsAxis).Select(field => field.Length).ToHashSet();
        bool byRow = fields.Exists(field => field.Role == "user");
        List<Field> Of(string? role, bool isTheory, bool isPooled) =>
            fields.FindAll(field => field.Role == role && field.Column.IsTheory == isTheory && (field.Column.Pooled is not null && !byRow) == isPooled
                && (role != Column.Unknown || (field.CanHold(study.Metric) && (lengths.Count == 0 || lengths.Contains(field.Length)))));
        string?[] named = [own, Column.AnyValue, other];
        bool[] both = [false, true];
        var kinds = (from isTheory in both from isPooled in both from role in named select Of(role, isTheory, isPooled)).ToList();
        var unnamed = (from isTheory in both from isPooled in both select Of(Column.Unknown, isTheory, isPooled)).ToList();
        unnamed[0] = WithBlanks(unnamed[0], fields, study.Users);
        kinds.InsertRange(named.Length, unnamed[0].Count == study.Users ? [unnamed[0]] : []);
        kinds.Insert(named.Length, fields.Exists(field => field.Role is "bits" or "trials") ? fields.FindAll(field => field.Role == "errors" && !field.Series.IsBlank) : []);
        return kinds.Concat(unnamed).FirstOrDefault(kind => kind.Count > 0) ?? fields.FindAll(field => field.Column.IsMetric);
    }

    /// <summary>Without a header, a column that is empty still keeps a user's place.</summary>
    private static List<Field> WithBlanks(List<Field> curves, List<Field> fields, int users)
    {
        int axis = fields.FindIndex(field => field.Column.IsAxis);
        var padded = fields.FindAll(field => curves.Contains(field) || (field.Index > axis && field.Role == Column.Unknown && field.Series.IsBlank));
        return curves.Count > 0 && padded.Count == users ? padded : curves;
    }

    private static string? WhyNot(Field field, Metric metric) =>
        field.Column switch
        {
            { Role: Column.Linear } => "is not in dB",
            { IsMetric: true } when field.Role != Names.Of(metric) => "is another metric",
            { IsTheory: true } => "is a formula's, beside measured values",
            { Pooled: not null } and ({ IsMetric: true } or { Role: Column.Unknown or Column.AnyValue }) => "is of all users, beside each user's own",
            _ => null,
        };
}
