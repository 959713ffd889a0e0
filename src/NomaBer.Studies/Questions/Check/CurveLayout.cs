namespace NomaBer.Studies;

/// <summary>Works out what each column of someone's table is, and refuses to guess where more than one reading fits.</summary>
internal sealed class CurveLayout
{
    private readonly string path;
    private readonly string mend;

    public CurveLayout(string path, Sheet sheet, SettingSet settings, int users, SnrUnit? unit, Metric metric)
    {
        this.path = path;
        sheet = Upright(sheet, users);
        Rows = sheet.Rows;
        int width = Math.Max(
            Rows.Max(row => Array.FindLastIndex(row.Cells, cell => cell != "") + 1),
            Array.FindLastIndex(sheet.Header ?? [], name => name != "") + 1
        );
        var example = Enumerable
            .Range(0, Math.Min(width, 12))
            .Select(column =>
                column == 0 ? "ebn0"
                : column <= users ? Invariant($"ber{column}")
                : "skip"
            );
        mend = $"say what each column is with --columns, such as --columns {string.Join(',', example)}";
        var named = CheckQuestion.Columns.Read(settings);
        if (named is not null && named.Length != width)
        {
            throw settings.Error(
                "columns",
                Invariant($"{named.Length} names do not fit the {width} columns of {path}; give one for each, with skip for those not needed")
            );
        }

        Columns = named ?? Recognise(sheet.Header, width, users);
        Snr = ChooseSnr(unit);
        Unit = Columns[Snr].Role switch
        {
            "ebn0" => SnrUnit.EbN0,
            "esn0" => SnrUnit.EsN0,
            _ => unit ?? SnrUnit.EbN0,
        };
        Rates = AssignUsers(settings, users, metric);
    }

    public List<(int Line, string[] Cells)> Rows { get; }

    public Column[] Columns { get; }

    /// <summary>The column of the SNR.</summary>
    public int Snr { get; }

    public SnrUnit Unit { get; }

    /// <summary>The columns of rates, each with its user from 0; or with none, where a column says whose each row is.</summary>
    public (int Column, int? User)[] Rates { get; }

    /// <summary>The column with a role that goes with a column of rates: the one with its number, or in its turn, or the only one.</summary>
    public int? Beside(int rates, string role)
    {
        int[] candidates = With(column => column.Role == role);
        int[] numbered = [.. candidates.Where(column => Columns[column].User is { } user && user == Columns[rates].User)];
        return numbered is [var match] ? match
            : candidates.Length == Rates.Length ? candidates[Array.FindIndex(Rates, entry => entry.Column == rates)]
            : candidates is [var shared] && role != "errors" ? shared
            : null;
    }

    /// <summary>MATLAB's row vectors make a table that lies on its side; pandas numbers the columns that have no names.</summary>
    private static Sheet Upright(Sheet sheet, int users)
    {
        var rows = sheet.Rows;
        static bool IsRate(string cell) => Cell.IsMissing(cell) || Cell.Number(cell) is >= 0 and < 1;
        int labels = rows.All(row => Cell.Number(row.Cells[0]) is null) ? 1 : 0;
        if (
            rows.Count > 1
            && rows.Count <= users + 1
            && rows[0].Cells.Skip(labels + 2).Any(cell => !IsRate(cell))
            && rows.Skip(1).All(row => row.Cells.Skip(labels).All(IsRate))
        )
        {
            string[] Turned(int column) => [.. rows.Select(row => row.Cells.ElementAtOrDefault(column) ?? "")];
            return new(
                labels > 0 ? Turned(0) : null,
                [.. Enumerable.Range(labels, rows[0].Cells.Length - labels).Select(column => (rows[0].Line, Turned(column)))]
            );
        }

        string[] first = [.. rows[0].Cells.SkipWhile(cell => cell == "")];
        bool counted =
            sheet.Header is null && rows.Count > 1 && first.Length > 1 && first.Index().All(cell => cell.Item == Invariant($"{cell.Index}"));
        return counted ? sheet with { Rows = rows[1..] } : sheet;
    }

    private int[] With(Func<Column, bool> test) => [.. Enumerable.Range(0, Columns.Length).Where(column => test(Columns[column]))];

    private double[] Values(int column) => [.. Rows.Select(row => Cell.Number(row.Cells.ElementAtOrDefault(column) ?? "")).OfType<double>()];

    private Column[] Recognise(string[]? header, int width, int users)
    {
        Column[] columns = [.. Enumerable.Range(0, width).Select(column => Column.FromHeader(header?.ElementAtOrDefault(column) ?? ""))];
        double[][] values = [.. Enumerable.Range(0, width).Select(Values)];
        bool AreRates(int column) => values[column].All(value => value is >= 0 and <= 1);
        foreach (int column in Enumerable.Range(0, width).Where(column => columns[column].Role == "sweep" && values[column].Distinct().Count() > 1))
        {
            throw new InvalidInputException(
                $"{path}: its column {Text.Quote(header![column])} varies, and a check is of one setting against the SNR; keep the rows of one value"
            );
        }

        // Columns without a telling name are judged by what they hold. One that only counts the rows is an index.
        var open = Enumerable
            .Range(0, width)
            .Where(column => columns[column].Role == Column.Unknown && (values[column].Length > 0 || (header is null && column > 0)))
            .ToList();
        if (!columns.Any(column => column.IsSnr))
        {
            var wide = open.Where(column => !AreRates(column)).ToList();
            if (
                wide.Count > 1
                && values[wide[0]].Index().All(value => value.Item == values[wide[0]][0] + value.Index)
                && values[wide[0]][0] is 0 or 1
                && wide[1] == wide[0] + 1
            )
            {
                open.Remove(wide[0]);
                wide.RemoveAt(0);
            }

            int snr =
                wide.Count > 0 ? wide[0]
                : open.Count > 1 && values[open[0]].All(value => Math.Abs(Math.IEEERemainder(value, 0.05)) < 1e-9) ? open[0]
                : -1;
            if (snr < 0 || (wide.Count > 1 && !columns.Any(column => column.IsRate)))
            {
                throw new InvalidInputException(
                    snr < 0
                        ? $"{path} has no column that reads as an SNR in dB; {mend}"
                        : Invariant(
                            $"{path}: columns {wide[0] + 1} and {wide[1] + 1} both hold values that are not error rates, so either may be the SNR; {mend}"
                        )
                );
            }

            columns[snr] = new("snr");
            open.Remove(snr);
        }

        foreach (int column in columns.Any(column => column.IsRate) ? [] : open.Where(AreRates))
        {
            columns[column] = new("ber");
        }

        // A formula's values are checked where they are all that there is. An average is nobody's rate.
        if (
            !columns.Any(column => column.IsRate)
            && Array.FindIndex(columns, column => column.Role == "average") is >= 0 and var average
            && users > 1
        )
        {
            throw new InvalidInputException(
                $"{path}: its column {Text.Quote(header![average])} is an average over users; give each user's own rate, or {mend}"
            );
        }

        return columns.Any(column => column.IsRate)
            ? columns
            : Array.ConvertAll(columns, column => column.Role is "theory" or "average" ? column with { Role = "ber" } : column);
    }

    private int ChooseSnr(SnrUnit? unit)
    {
        int[] all = With(column => column.IsSnr),
            wanted = With(column => column.Role == Names.Key(unit ?? SnrUnit.EbN0));
        return (wanted.Length > 0 ? wanted : all) switch
        {
            [var column] when unit is { } given && Columns[column].Role is not "snr" and var role && role != Names.Key(given) =>
                throw new InvalidInputException(
                    $"{path} gives its SNR as {role}, but the study is in {Names.Key(given)}; make them agree, or {mend}"
                ),
            [var column, .. var copies] when copies.All(copy => Values(copy).SequenceEqual(Values(column))) => column,
            var columns => throw new InvalidInputException(Invariant($"{path} has {columns.Length} columns that read as the SNR, not 1; {mend}")),
        };
    }

    private (int Column, int? User)[] AssignUsers(SettingSet settings, int users, Metric metric)
    {
        int[] wanted = With(column => column.Role == Names.Of(metric)),
            rates = wanted.Length > 0 ? wanted : With(column => column.IsRate);
        int?[] numbers = [.. rates.Select(column => Columns[column].User)];
        int first = numbers.Contains(0) ? 0 : 1;
        int? only = settings.Has("curve-user")
            ? settings.Blame("curve-user", () => (int)Limits.CheckRange(CheckQuestion.CurveUser.Read(settings), 1, users, "a user") - 1)
            : null;
        return rates switch
        {
            [var column] when only is not null && With(other => other.Role == "user") is [] => [(column, only)],
            _ when only is not null => throw settings.Error(
                "curve-user",
                $"it is for a file with one column of rates and no column of users, which {path} is not; leave it out"
            ),
            [var column] when With(other => other.Role == "user").Length == 1 => [(column, null)],
            [_, ..] when numbers.All(number => number - first < users) && numbers.Distinct().Count() == rates.Length =>
            [
                .. rates.Zip(numbers, (column, number) => (column, number - first)),
            ],
            _ when rates.Length == users && (users == 1 || numbers.All(number => number is null)) =>
            [
                .. rates.Select((column, user) => (column, (int?)user)),
            ],
            [] => throw new InvalidInputException($"{path} has no column of error rates, and counts alone are not read; add one, or {mend}"),
            [_] => throw new InvalidInputException(
                Invariant($"{path} has one column of rates, but the study has {users} users; say whose it is with --curve-user")
            ),
            _ => throw new InvalidInputException(
                Invariant($"{path} has {rates.Length} column(s) of rates, which do not match the {users} user(s) of the study; {mend}")
            ),
        };
    }
}
