namespace NomaBer.Studies;

/// <summary>Which curves a file holds, whose they are, and where their SNRs stand. It refuses to guess where more than one reading fits.</summary>
internal sealed class CurveLayout
{
    private readonly string path;
    private readonly CheckedStudy study;

    public CurveLayout(string path, List<Field> fields, CheckedStudy study)
    {
        this.path = path;
        this.study = study;
        Fields = fields;
        var curves = With(Names.Of(study.Metric)) is [_, ..] own ? own : fields.FindAll(field => field.Column.IsMetric);
        if (curves.Find(field => field.Role != Names.Of(study.Metric) && !(study.Quantity is ErrorCount && field.Role is "ber" or "ser")) is { } foreign)
        {
            throw new InvalidInputException($"{path}: {foreign.Title} holds another metric than the study's {Names.Of(study.Metric)}; give --metric {foreign.Role}");
        }

        curves = curves.Count == 0 && (With("bits").Count + With("trials").Count > 0) ? With("errors") : curves;
        if (curves.Count == 0)
        {
            throw Unclear.Because($"{path} has no column of {(study.Quantity is ErrorCount ? "error rates, nor of errors with their bits or trials" : Names.Of(study.Metric))}");
        }

        var axes = Axes();
        Axis = axes.Select(axis => axis.Column.Axis).FirstOrDefault(axis => axis is not null) ?? study.Plan.Axis;
        Field?[] snrs = [.. curves.Select(values => AxisOf(values, axes, curves))];
        Curves = [.. Owners(curves, snrs[0]).Select((whose, index) => new Track(curves[index], snrs[index], whose))];
    }

    public List<Field> Fields { get; }

    public SnrAxis Axis { get; }

    public Track[] Curves { get; }

    /// <summary>The user that a name gives, by its number or by a word such as "near"; null where it gives none of the study's.</summary>
    public static int? UserOf(Column column, Link link, int first) =>
        column.User is not { } number ? column.Marked(link)
        : number >= first && number - first < link.Users.Count ? number - first
        : null;

    /// <summary>The series with a role that goes with a curve: the one with its user's number, or in its turn, or the only one.</summary>
    public Field? Beside(Track curve, string role)
    {
        var candidates = With(role).FindAll(field => field.Length == curve.Values.Length);
        return candidates.FindAll(field => field.Column.User is { } user && user == curve.Values.Column.User) is [var match] ? match
            : candidates.Exists(field => field.Column.User is not null) && curve.Values.Column.User is not null ? null
            : candidates.Count == Curves.Length ? candidates[Array.IndexOf(Curves, curve)]
            : candidates is [var shared] && role is not ("errors" or "low" or "high") ? shared
            : null;
    }

    private List<Field> With(string role) => Fields.FindAll(field => field.Role == role && field.LeftOutAs is null);

    /// <summary>The series of SNRs in the study's unit; or where there are none, in any.</summary>
    private List<Field> Axes()
    {
        var all = Fields.FindAll(field => field.Column.IsAxis);
        var axes = With(Column.RoleOf(study.Plan.Axis)) is [_, ..] wanted ? wanted : all;
        axes = axes.Exists(axis => axis.Role is not (Column.AnyAxis or "dbm")) && study.Axis != SnrAxis.TransmitPower ? axes.FindAll(axis => axis.Role != "dbm") : axes;
        axes = axes.Exists(axis => axis.Role != Column.AnyAxis) ? axes.FindAll(axis => axis.Role != Column.AnyAxis) : axes;
        bool isNamed = study.Settings.Has(CheckQuestion.Columns.Name);
        foreach (var axis in axes)
        {
            var unit = axis.Column.Axis;
            if (unit == SnrAxis.TransmitPower && study.Axis != unit)
            {
                throw new InvalidInputException($"{path}: {axis.Title} is a power in dBm, which needs a noise to be set against; give --noise-dbm or --bandwidth");
            }

            bool isSnrForPower = study.Axis == SnrAxis.TransmitPower && axis.Role is not ("dbm" or Column.AnyAxis);
            if (isSnrForPower || (!(isNamed && study.Quantity.HasEbN0) && unit is not null && unit != (study.Axis ?? unit)))
            {
                throw Unclear.Because($"{path} gives its SNR as {axis.Role}, but the study is in {study.Axis!.Key}; make them agree");
            }

            if (!isNamed && !axis.Series.Name.Contains("db", StringComparison.OrdinalIgnoreCase) && IsGeometric(axis.Series.Numbers))
            {
                throw new InvalidInputException($"{path}: {axis.Title} grows by a constant factor, as an SNR does that is not in dB; give 10·log10 of it, or put dB in its header");
            }
        }

        return axes;
    }

    private static bool IsGeometric(double[] values) =>
        values is [> 0, _, _, _, ..] && values[1] / values[0] is > 1.2 and not 2 and var ratio
        && values.Zip(values[1..]).All(pair => Math.Abs((pair.Second / pair.First / ratio) - 1) < 0.01);

    /// <summary>A curve's SNRs: the only series of its length, or the one of its user, or the one just before it; null for the option's.</summary>
    private Field? AxisOf(Field values, List<Field> axes, List<Field> curves)
    {
        var fitting = axes.FindAll(axis => axis.Length == values.Length);
        bool Leads(Field axis) =>
            Fields.Skip(axis.Index + 1).TakeWhile(field => !axes.Contains(field)).Any(field => curves.Contains(field) || field.CanHold(study.Metric));
        return fitting switch
        {
            [] when axes.Count > 0 => throw new InvalidInputException(Invariant(
                $"{path}: {values.Title} has {values.Length} values, but {axes[0].Title} has {axes[0].Length}; give one for each SNR, with NaN for one that is missing")),
            [] when study.Listed?.Length == values.Length => null,
            [] when Fields.Find(field => field.Role == Column.Linear) is { } linear =>
                throw new InvalidInputException($"{path}: {linear.Title} is in neither dB nor dBm; convert it, or give the values with --{study.Plan.Axis.Key}"),
            [] when study.Listed is { } listed => throw study.Settings.Error(
                study.Plan.Axis.Key,
                Invariant($"it lists {listed.Length} SNR(s), but {path} has {values.Length} values in {values.Title} and no SNRs of its own; list one for each")),
            [] => throw Unclear.Because($"{path} has no column that reads as an SNR in dB; list them with --{study.Plan.Axis.Key}"),
            [var first, ..] when fitting.TrueForAll(axis => axis.Series.Numbers.SequenceEqual(first.Series.Numbers) && axis.Role == first.Role) =>
                fitting.FindLast(axis => axis.Index < values.Index) ?? first,
            _ when fitting.FindAll(axis => axis.Column.User is { } user && user == values.Column.User) is [var own] => own,
            _ when fitting.TrueForAll(Leads) && fitting.DistinctBy(axis => axis.Role).Count() == 1 && fitting.FindLast(axis => axis.Index < values.Index) is { } before => before,
            _ => throw Unclear.Because($"{path}: {fitting[0].Title} and {fitting[1].Title} differ, and either may be the SNR"),
        };
    }

    /// <summary>Whose each curve is; null where a column says whose each row is.</summary>
    private IEnumerable<Whose?> Owners(List<Field> curves, Field? axis)
    {
        var settings = study.Settings;
        bool byRow = With("user").Count(field => field.Length == curves[0].Length) switch
        {
            > 1 => throw Unclear.Because($"{path} has several columns that name the user"),
            var count => count == 1,
        };
        if (settings.Has(CheckQuestion.CurveUser.Name))
        {
            var given = CheckQuestion.CurveUser.Read(settings);
            settings.Blame(CheckQuestion.CurveUser.Name, () => Limits.CheckRange(given.User + 1 ?? 1, 1, study.Users, "a user"));
            return curves.Count == 1 && !byRow ? [given]
                : throw settings.Error(CheckQuestion.CurveUser.Name, $"it is for a file with one column of rates and no column of users, which {path} is not; leave it out");
        }

        int first = curves.Exists(field => field.Column.User == 0) ? 0 : 1;
        int?[] named = [.. curves.Select(field => UserOf(field.Column, study.Link, first))];
        int?[] numbers = [.. curves.Select(field => field.Column.User)];
        bool saysNothing = curves.TrueForAll(field => field.Column is { User: null, Mark: null });
        bool countsOn = curves.TrueForAll(field => !new Heading(field.Series.Name).Has("user|ue")) && numbers.Index().All(number => number.Item == numbers[0] + number.Index);
        return curves switch
        {
            [_] when byRow => Enumerable.Repeat<Whose?>(null, 1),
            [_] when study.Users == 1 => [new(0)],
            [{ Column.Pooled: { } pooled }] => [pooled],
            _ when named.All(user => user is not null) && named.Distinct().Count() == curves.Count => named.Select(user => (Whose?)new Whose(user)),
            _ when curves.Count == study.Users && !byRow && (saysNothing || countsOn) && curves.TrueForAll(field => field.Column.Pooled is null) =>
                curves.Select((_, user) => (Whose?)new Whose(user)),
            [_] when axis?.Series.Numbers is { } snrs && snrs.Distinct().Count() < snrs.Length => throw Unclear.Because(
                $"{path}: {axis.Title} repeats its SNRs, and no column says whose each row is; add one headed user"),
            [_] when saysNothing => throw new InvalidInputException(Invariant(
                $"{path} has one column of rates, but the study has {study.Users} users; say whose it is with --curve-user, by a number, or as all or mean")),
            _ => throw Unclear.Because(Invariant(
                $"{path} has {curves.Count} column(s) of rates, {string.Join(", ", curves.Take(4).Select(field => field.Title))}, which do not match the {study.Users} user(s) of the study")),
        };
    }

    /// <summary>One curve of the file.</summary>
    /// <param name="Values">Its rates, or its counts of errors.</param>
    /// <param name="Axis">Its SNRs; null for those that the study lists.</param>
    /// <param name="Whose">Its user; null where each row has its own.</param>
    internal sealed record Track(Field Values, Field? Axis, Whose? Whose);
}
