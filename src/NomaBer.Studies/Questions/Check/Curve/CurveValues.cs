namespace NomaBer.Studies;

/// <summary>Reads the points of one curve from its cells.</summary>
internal sealed class CurveValues(string path, CheckedStudy study, CurveLayout layout, CurveLayout.Track curve)
{
    // The width of a 95% interval in standard errors, and its upper end in errors where none was seen.
    private const double IntervalWidth = 3.92;
    private const double UnseenErrors = 3.69;

    private readonly Field values = curve.Values;
    private readonly Dictionary<string, Field?> beside = ((string[])["user", "errors", "bits", "trials", "low", "high"]).ToDictionary(role => role, role => layout.Beside(curve, role));

    /// <summary>The series that the points come from, besides the values and the SNRs.</summary>
    public IEnumerable<Field> Sources => beside.Values.OfType<Field>().Where(source => source != values);

    /// <summary>Whose the cells were that hold no number.</summary>
    public List<Whose> Blanks { get; } = [];

    /// <summary>The rows of all users together, which follow from each user's.</summary>
    public int Totals { get; private set; }

    /// <summary>The value that stands in for zero, or 0 for none.</summary>
    public double Clip { get; private set; }

    public List<CurvePoint> Read(List<int> rows)
    {
        var owners = Owners(rows);
        bool hasOwn = owners.Exists(whose => whose?.User is not null);
        var cells = rows.Select(row => Cell.Read(values.At(row))).OfType<(double Value, double Rounding)>().ToList();
        bool areCounts = values.Role == "errors";
        Clip = areCounts ? 0 : ClipLevel([.. cells.Select(cell => cell.Value)]);
        var rounding = Rounding(cells.FindAll(cell => cell.Value > Clip && cell != (1, 0.5)));

        // So small a value may have been added to every rate.
        double added = Clip < 1e-9 ? Clip : 0;
        List<CurvePoint> points = [];
        foreach (var (row, whose) in rows.Zip(owners))
        {
            if (Cell.IsMissing(values.At(row)) || (hasOwn && whose is { User: null }))
            {
                Blanks.AddRange(Cell.IsMissing(values.At(row)) && whose is not null ? [whose] : []);
                Totals += Cell.IsMissing(values.At(row)) ? 0 : 1;
                continue;
            }

            int units = (whose ?? throw Fault(beside["user"]!, row, "one of the study's users")).Units(study.Link, study.Metric);
            double? bits = Count("bits", row) is > 0 and var given ? given : null;
            double? step = 1 / (bits ?? (Count("trials", row) is > 0 and var trials ? trials * units : null));
            double scale = areCounts ? step ?? throw Fault((beside["bits"] ?? beside["trials"]) ?? values, row, "a count above 0")
                : values.At(row).EndsWith('%') ? 1 : values.Column.Scale;
            double written = (areCounts ? Count("errors", row) : Cell.Number(values.At(row))) ?? -1;
            if (written < 0 || written * scale > study.Quantity.Largest)
            {
                string what = !study.Quantity.IsProbability ? "a rate in bit/s/Hz" : areCounts ? "a count up to its total" : "a rate from 0 to 1";
                throw Fault(values, row, new Heading(values.Series.Name).Has("log") ? $"{what}, but its logarithm" : what);
            }

            double value = written <= Clip ? 0 : written * scale;
            double? width = Bound("high", row) - Bound("low", row) is >= 0 and var span ? span : null;
            bool isSimulated = beside["trials"] is null || step is not null;
            points.Add(new(Snr(row), whose, value, areCounts ? 0 : Math.Max(added, rounding(written, values.At(row))) * scale, values.Series.Place(row))
            {
                Step = value == 0 ? (isSimulated && width > 0 ? width / UnseenErrors : step) : Count("errors", row) is > 0 and var errors ? value / errors : step,
                StandardError = value > 0 ? width / IntervalWidth : null,
            });
        }

        return points;
    }

    /// <summary>People replace zeros with eps or a power of ten for a logarithmic plot. Such a value lies far below the rest, or nearer if it repeats.</summary>
    private double ClipLevel(double[] all)
    {
        const double MachineEpsilon = 2.2204e-16;
        return beside["high"] is null && all.Where(value => value > 0).Distinct().Order().Take(2).ToList() is [var least, var next]
            && next > (all.Count(value => value == least) > 1 ? 10 : 100) * least
            && (Math.Abs(Math.IEEERemainder(Math.Log10(least), 1)) < 1e-9 || Math.Abs((least / MachineEpsilon) - 1) < 0.01 || least < 1e-300)
            ? least
            : 0;
    }

    /// <summary>
    /// A program drops trailing zeros, so one cell does not show how it was rounded. The column does: either to its
    /// most decimals, or to its most significant digits. A bare 0 or 1 shows nothing, and zeros alone show it only as in 0.0000.
    /// </summary>
    private static Func<double, string, double> Rounding(List<(double Value, double Rounding)> measured)
    {
        static double Decade(double value) => Math.Pow(10, Math.Floor(Math.Log10(value) + 1e-9));
        if (measured.Count == 0)
        {
            return (_, cell) => !cell.AsSpan().ContainsAny("eE") && Cell.Read(cell) is (_, < 0.01 and var rounding) ? rounding : 0;
        }

        double absolute = measured.Min(cell => cell.Rounding);
        double relative = measured.Min(cell => cell.Rounding / Decade(cell.Value));
        return (value, _) => Math.Max(absolute, relative * Decade(value));
    }

    private List<Whose?> Owners(List<int> rows)
    {
        if (curve.Whose is not null || beside["user"] is not { } users)
        {
            return rows.ConvertAll(_ => curve.Whose);
        }

        var names = rows.Select(users.At).Distinct().Take(4 * Limits.Users).ToDictionary(cell => cell, cell =>
            Cell.Number(cell) is { } number ? new(Column.AnyValue, number % 1 == 0 && number < 100 ? (int)number : -1) : new Heading(cell).ToColumn(holdsRates: true));
        int first = names.Values.Any(name => name.User == 0) ? 0 : 1;
        return rows.ConvertAll(row => names.GetValueOrDefault(users.At(row)) is not { } name ? null
            : CurveLayout.UserOf(name, study.Link, first) is { } user ? new Whose(user) : name.Pooled);
    }

    private double Snr(int row) =>
        curve.Axis is not { } axis ? study.Listed![row]
        : Cell.Number(axis.At(row)) is { } value && Math.Abs(value) <= Limits.Decibels ? value
        : throw Fault(axis, row, Invariant($"an SNR within ±{Limits.Decibels} dB"));

    private double? Bound(string role, int row) => beside[role] is { } source ? Cell.Number(source.At(row)) : null;

    private double? Count(string role, int row) =>
        beside[role] is not { } source || Cell.IsMissing(source.At(row)) ? null
        : Cell.Count(source.At(row)) ?? throw Fault(source, row, "a count written plainly, such as 250000");

    private InvalidInputException Fault(Field source, int row, string what) =>
        Unclear.Because($"{path} {source.Series.Place(row)}: {Text.Quote(source.At(row))} in {source.Title} is not {what}; mend it");
}
