namespace NomaBer.Studies;

/// <summary>The measured points of someone's curve. Zeros and empty cells are not measurements, and are only counted.</summary>
internal sealed class CurveFile
{
    private readonly string path;
    private readonly CurveLayout layout;

    public CurveFile(string path, SettingSet settings, Link link, SnrUnit? unit, Metric metric)
    {
        this.path = path;
        string text = InputFile.ReadText(path);
        if (JsonFile.LooksLikeJson(text))
        {
            throw new InvalidInputException($"{path} is JSON, and a curve is read from a table; give a CSV or text file");
        }

        var sheet = Sheet.Parse(path, text);
        layout = new(path, sheet, settings, link.Users.Count, unit, metric);
        if (sheet.Header?.ElementAtOrDefault(layout.Snr) is { } axis && axis.Contains("dbm", StringComparison.OrdinalIgnoreCase))
        {
            throw new InvalidInputException($"{path} has the axis {Text.Quote(axis)}, and {NoDbm}");
        }

        // The row of a total follows from the users' rows.
        var rows = RowsOfInterest(link.Order).Where(row => CellOf(row, Find("user")) != ResultTable.AllUsers).ToList();
        int firstUser = rows.Any(row => Cell.Number(CellOf(row, Find("user"))) == 0) ? 0 : 1;
        foreach (var (column, fixedUser) in layout.Rates)
        {
            var cells = rows.Select(row => Cell.Read(CellOf(row, column))).OfType<(double Value, double)>().ToList();
            double clip = ClipLevel([.. cells.Select(cell => cell.Value)]);
            var rounding = Rounding(cells.Where(cell => cell.Value > clip));
            foreach (var row in rows)
            {
                double? rate = Read(row, column, "an error rate from 0 to 1", cell =>
                    Cell.Number(cell) * Scale(column, cell) is >= 0 and <= 1 and var value ? value : null
                );
                if (rate is not > 0 || rate <= clip * Scale(column, CellOf(row, column)))
                {
                    NotMeasured++;
                    continue;
                }

                double snr = Required(row, layout.Snr, Invariant($"an SNR within ±{Limits.Decibels} dB"), value =>
                    Math.Abs(value) <= Limits.Decibels
                );
                int user = fixedUser
                    ?? (int)Required(row, Find("user")!.Value, "one of the study's users", value =>
                        value % 1 == 0 && value >= firstUser && value < firstUser + link.Users.Count
                    ) - firstUser;
                double? Count(string role) =>
                    Read(row, layout.Beside(column, role), "a count written plainly, such as 250000", Cell.Count) is > 0 and var count ? count : null;
                double? Bound(string role) => Cell.Number(CellOf(row, layout.Beside(column, role)));
                double scale = Scale(column, CellOf(row, column));
                Points.Add(
                    new(snr, user, rate.Value, rounding(rate.Value / scale) * scale)
                    {
                        Errors = Count("errors") ?? (Count("bits") * rate) ?? (Count("trials") * link.Users[user].Modulation.Units(metric) * rate),
                        StandardError = (Bound("high") - Bound("low")) / 3.92 is >= 0 and var error ? error : null,
                    }
                );
            }
        }

        if (Points.Count is 0 or > Numbers.MostPoints)
        {
            throw new InvalidInputException(
                Points.Count == 0
                    ? $"{path} holds no error rate above 0, so there is nothing to check; give a curve with measured points"
                    : Invariant($"{path} holds {Points.Count} points, past the limit of {Numbers.MostPoints}; keep fewer")
            );
        }
    }

    /// <summary>Why an axis in dBm is refused, and the mend.</summary>
    public static string NoDbm => "a check is against Eb/N0 or Es/N0; subtract the noise in dBm from the powers, and name that column esn0";

    public List<CurvePoint> Points { get; } = [];

    public int NotMeasured { get; }

    public SnrUnit Unit => layout.Unit;

    /// <summary>People replace zeros with eps or a power of ten for a logarithmic plot. Such a value lies far below the rest.</summary>
    private static double ClipLevel(double[] values)
    {
        const double MachineEpsilon = 2.2204e-16;
        return
            values.Where(value => value > 0).Distinct().Order().Take(2).ToList() is [var least, var next]
            && next > 100 * least
            && (Math.Abs(Math.IEEERemainder(Math.Log10(least), 1)) < 1e-9 || Math.Abs((least / MachineEpsilon) - 1) < 0.01 || least < 1e-300)
            ? least
            : 0;
    }

    /// <summary>
    /// A program drops trailing zeros, so one cell does not show how it was rounded. The column does: either to its
    /// most decimals, or to its most significant digits.
    /// </summary>
    private static Func<double, double> Rounding(IEnumerable<(double Value, double Rounding)> cells)
    {
        static double Decade(double value) => Math.Pow(10, Math.Floor(Math.Log10(value) + 1e-9));
        var measured = cells.Where(cell => cell.Value > 0).DefaultIfEmpty((1, 0)).ToList();
        double absolute = measured.Min(cell => cell.Rounding),
            relative = measured.Min(cell => cell.Rounding / Decade(cell.Value));
        return value => Math.Max(absolute, relative * Decade(value));
    }

    private static string CellOf((int Line, string[] Cells) row, int? column) => column is { } index ? row.Cells.ElementAtOrDefault(index) ?? "" : "";

    private double Scale(int column, string cell) => cell.EndsWith('%') ? 1 : layout.Columns[column].Scale;

    private int? Find(string role) => Array.FindIndex(layout.Columns, column => column.Role == role) is >= 0 and var index ? index : null;

    /// <summary>Of our own CSV: the study's order, and approximations only where there is nothing else.</summary>
    private List<(int Line, string[] Cells)> RowsOfInterest(DecodingOrder order)
    {
        static bool Is(string cell, string name) => cell.Equals(name, StringComparison.OrdinalIgnoreCase);
        var rows = layout.Rows;
        var orders = rows.Select(row => CellOf(row, Find("order"))).Distinct(StringComparer.OrdinalIgnoreCase).ToList();
        if (orders.Count > 1)
        {
            rows = orders.Any(name => Is(name, Names.Of(order)))
                ? rows.FindAll(row => Is(CellOf(row, Find("order")), Names.Of(order)))
                : throw new InvalidInputException($"{path} holds several orders, but not {Names.Of(order)}; choose one of them with --order");
        }

        var measured = rows.FindAll(row => !Is(CellOf(row, Find("status")), "approximate"));
        return measured.Count > 0 ? measured : rows;
    }

    private double? Read((int Line, string[] Cells) row, int? column, string what, Func<string, double?> parse) =>
        Cell.IsMissing(CellOf(row, column)) ? null : parse(CellOf(row, column)) ?? throw Fault(row, column!.Value, what);

    private double Required((int Line, string[] Cells) row, int column, string what, Func<double, bool> isValid) =>
        Cell.Number(CellOf(row, column)) is { } value && isValid(value) ? value : throw Fault(row, column, what);

    private InvalidInputException Fault((int Line, string[] Cells) row, int column, string what) =>
        new(
            Invariant(
                $"{path} line {row.Line}: {Text.Quote(CellOf(row, column))} in column {column + 1} is not {what}; mend it, or say what each column is with --columns"
            )
        );
}
