namespace NomaBer.Studies;

/// <summary>The points of someone's file, and an account of how it was read.</summary>
internal sealed class CurveFile
{
    private const int MostNamesToSuggest = 40;

    private readonly Dictionary<Field, string> uses = [];

    private CurveFile(string path, DataFile data, CheckedStudy study, StudyWords words, List<Field> fields)
    {
        Path = path;
        Layout = new(path, fields, study);
        foreach (var curve in Layout.Curves)
        {
            var reader = new CurveValues(path, study, Layout, curve);
            var points = reader.Read(RowChoice.Of(path, Layout, curve, words, (field, use) => uses[field] = use, pooled => Pooled = pooled));
            Points.AddRange(points);
            Blanks.AddRange(reader.Blanks);
            Describe(curve, reader, points.Count, study);
        }

        if (Points.Count > Numbers.MostPoints)
        {
            throw new InvalidInputException(Invariant($"{path} holds {Points.Count} points, past the limit of {Numbers.MostPoints}; keep fewer"));
        }

        var idle = fields.Where(field => !uses.ContainsKey(field) && !(field.Series.IsBlank && field.Series.Name == ""));
        LeftOut = [.. idle.Select(field => field.LeftOutAs is { } why ? $"{field.Title}, which {why}" : field.Title), .. data.LeftOut];
        Reading =
        [
            $"Read {Text.OneLine(path)} as {data.Kind}:",
            .. Layout.Curves[0].Axis is null ? (string[])[$"  the SNRs are those of --{Layout.Axis.Key}, in their order"] : [],
            .. fields.Where(uses.ContainsKey).Select(field => $"  {field.Title} {uses[field]}"),
        ];
    }

    public string Path { get; }

    public CurveLayout Layout { get; }

    public List<CurvePoint> Points { get; } = [];

    /// <summary>Whose each cell was that holds no number.</summary>
    public List<Whose> Blanks { get; } = [];

    /// <summary>What each series was taken for, a line each.</summary>
    public string[] Reading { get; }

    public string[] LeftOut { get; }

    /// <summary>What the file leaves open about this reading, with the option that settles it; null for nothing.</summary>
    public (string Words, bool IsGuess)? Doubt { get; private set; }

    /// <summary>How this reading differs from the usual one; null for that.</summary>
    public string? OtherReading { get; private set; }

    /// <summary>The labels whose rows were pooled; null where none were.</summary>
    public RowChoice.Pooled? Pooled { get; private set; }

    /// <summary>The series, from the sheet that suits the study, or from one for each user.</summary>
    public static DataFile Load(string path, CheckedStudy study)
    {
        var words = new StudyWords(study);
        string[] ChooseSheets(string[] names) =>
            words.OfUsers(names) ?? [words.Choose(names) ?? throw new InvalidInputException(
                $"{path} has tables on the sheets {string.Join(", ", names.Take(6).Select(Text.Quote))}; choose one, as with --curve-select {Shell.Quote(Text.OneLine(names[0]))}")];
        var data = DataFile.Read(path, study.Users, ChooseSheets);
        return Upright(data.Turned is { } turned && words.IsSelected("columns") ? turned : data, study);
    }

    /// <summary>The series, each with the role that its name and its values give it.</summary>
    public static List<Field> Recognise(string path, Reading reading)
    {
        List<Field> fields = [.. reading.Data.Series.Select((series, index) => new Field(index, series))];
        Recognition.Assign(path, fields, reading.Study, new(reading.Study));
        return fields;
    }

    public static CurveFile Of(string path, Reading reading)
    {
        var (study, data) = reading;
        var words = new StudyWords(study);
        Array.ForEach([.. data.Sheets, "rows", "columns"], words.Pass);
        List<Field> fields = [.. data.Series.Select((series, index) => new Field(index, series))];
        var named = CheckQuestion.Columns.Read(study.Settings);
        if (fields.Count == 0)
        {
            throw new InvalidInputException($"{path} holds no series of numbers{string.Concat(data.LeftOut.Take(3).Select(what => $"; only {what}"))}; save the SNRs and the rates as arrays");
        }

        if (named is not null && named.Length != fields.Count)
        {
            throw study.Settings.Error(
                CheckQuestion.Columns.Name,
                Invariant($"{named.Length} names do not fit the {fields.Count} columns of {path}; give one for each, with skip for those not needed"));
        }

        try
        {
            if (named is null)
            {
                Recognition.Assign(path, fields, study, words);
                reading.Change?.Invoke(fields);
            }

            var file = new CurveFile(path, data, study, words, named is null ? fields : Named(data, named)) { OtherReading = reading.Words };
            file.Doubt = file.FindDoubt(data, study);
            return words.Unused.FirstOrDefault() is not { } word ? file
                : throw study.Settings.Error(CheckQuestion.CurveSelect.Name, $"{Text.Quote(word)} is no sheet of {path}, and no label of its rows; give one of those, or leave it out");
        }
        catch (InvalidInputException error) when (Unclear.Is(error))
        {
            string joint = error.Message.Contains(';', StringComparison.Ordinal) ? ", or" : ";";
            throw new InvalidInputException(
                Suggest(path, data, study, fields) is { } names ? $"{error.Message}{joint} say what each column is, as with --columns {names}"
                : joint == ";" ? $"{error.Message}{string.Concat(data.LeftOut.Take(3).Select(what => $", and {what}, is left out"))}; keep one column of SNRs, and one of rates for each user"
                : error.Message);
        }
    }

    /// <summary>The value of the option --columns that reads the file as it was read, but against another axis.</summary>
    public string ColumnsFor(SnrAxis axis) =>
        string.Join(',', Layout.Fields.Select(field =>
            !uses.ContainsKey(field) ? Column.Skip
            : field.Column.IsAxis ? Column.RoleOf(axis)
            : Array.Find(Layout.Curves, curve => curve.Values == field) is { } curve ? Invariant($"{field.Role}{curve.Whose?.User + 1}")
            : field.Role == Column.Unknown ? Column.Scheme
            : field.Role));

    /// <summary>Columns without names are the users in turn by convention. Other words on them make that a guess.</summary>
    private (string Words, bool IsGuess)? FindDoubt(DataFile data, CheckedStudy study)
    {
        if (data.Turned is not null && !study.Settings.Has(CheckQuestion.CurveSelect.Name))
        {
            return ("An array's rows or its columns may be the curves, and neither way agrees. Say which, with --curve-select rows or --curve-select columns.", true);
        }

        if (Pooled is { AreRuns: false })
        {
            return ($"Rows of several labels were pooled as runs. If they are schemes, choose one, as with --curve-select {Shell.Quote(Pooled.Labels[0])}; if they are runs, check their mean.", true);
        }

        string users = ColumnsFor(Layout.Axis);
        return Readings.Open(Layout.Fields, study) is [_, _, ..] open
            ? ($"Nothing says that the columns are the users in turn. If they are, --columns {users} says so. If they are schemes, give skip for all but one, and --curve-user.",
                open.DistinctBy(field => field.Series.Name).Count() > 1)
            : null;
    }

    /// <summary>The option says what a series is. Its header still says whether it is in percent, or a mean.</summary>
    private static List<Field> Named(DataFile data, Column[] names) =>
        [.. data.Series.Select((series, index) => new Field(index, series)
        {
            Column = new Heading(series.Name).ToColumn(holdsRates: true) is var read && names[index].IsMetric
                ? names[index] with { Scale = read.Scale, Pooled = names[index].User is null ? read.Pooled : null }
                : names[index],
        })];

    /// <summary>A table without SNRs or names has a row for each user, where the study lists as many SNRs as it has columns.</summary>
    private static DataFile Upright(DataFile data, CheckedStudy study)
    {
        int rows = data.Series.FirstOrDefault()?.Cells.Length ?? 0;
        bool IsBare(Series series) => series.Name == "" && series.Cells.Length == rows && (series.IsBlank || new Field(0, series).CanHold(study.Metric));
        Series Row(int row) => Series.Numbered("row", row, "", [.. data.Series.Select(series => series.Cells[row])], column => Invariant($"column {column + 1}"));
        return study.Listed?.Length == data.Series.Count && rows != data.Series.Count && rows <= study.Users && data.Series.TrueForAll(IsBare)
            ? data with { Kind = data.Kind + " on its side", Series = [.. Enumerable.Range(0, rows).Select(Row)] }
            : data;
    }

    /// <summary>Names for the columns under which the file has been read without a fault; null where the likely ones fail too.</summary>
    private static string? Suggest(string path, DataFile data, CheckedStudy study, List<Field> fields)
    {
        var axis = fields.Where(field => field.CanBeAxis && field.Role != Column.Linear && !(field.CanHold(study.Metric) && !field.IsRound))
            .OrderBy(field => (!field.Column.IsAxis, field.IsIndex)).FirstOrDefault();
        bool CountsUsers(Field field) => field != axis && study.Users > 1 && field.Series.Numbers.Distinct().Order().SequenceEqual(Enumerable.Range(1, study.Users).Select(user => (double)user));
        var owners = fields.Find(field => field.Role == "user") ?? fields.Find(CountsUsers);
        bool isSingle = study.Settings.Has(CheckQuestion.CurveUser.Name) || owners is not null;
        var likely = fields.Where(field => field != axis && field.LeftOutAs is null && field.CanHold(study.Metric) && field.Length == (axis?.Length ?? field.Length) && !field.Column.IsTheory);
        var named = likely.Where(field => field.Column.IsMetric).ToList();
        var curves = (named.Count > 0 ? named : likely).DistinctBy(field => field.Column.User ?? -field.Index - 1).Take(isSingle ? 1 : study.Users).ToList();
        var users = curves.OrderBy(field => curves.TrueForAll(each => each.Column.User is not null) ? field.Column.User : 0).ToList();
        string[] names = [.. fields.Select(field =>
            field == axis ? Column.RoleOf(study.Axis ?? field.Column.Axis ?? SnrAxis.EbN0)
            : users.IndexOf(field) is >= 0 and var user ? Names.Of(study.Metric) + (isSingle ? "" : Invariant($"{user + 1}"))
            : field == owners ? "user"
            : field.Role == Column.Scheme ? field.Role
            : Column.Skip)];
        try
        {
            bool isWhole = fields.Count <= MostNamesToSuggest && curves.Count == (isSingle ? 1 : study.Users);
            var file = isWhole ? new CurveFile(path, data, study, new(study), Named(data, Array.ConvertAll(names, Column.Parse))) : null;
            return file is not null && SamplingNoise.Complete(file, study).Points.Count > 0 ? string.Join(',', names) : null;
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    private void Describe(CurveLayout.Track curve, CurveValues reader, int points, CheckedStudy study)
    {
        var (values, axis, whose) = curve;
        string metric = study.Quantity.InPrint;
        string?[] remarks =
        [
            values.Column.Scale != 1 ? Invariant($"times {values.Column.Scale:g3}, as its name says") : null,
            values.Column.IsMetric && values.Role != Names.Of(study.Metric) ? $"though its name says {values.Role}, for which there is --metric {values.Role}" : null,
            values.Series.Cells.Any(cell => cell.Contains('±')) ? "without what follows ±" : null,
            reader.Clip > 0 ? Invariant($"with {reader.Clip:g3} taken for 0") : null,
            reader.Totals > 0 ? Invariant($"without {reader.Totals} row(s) of all users together") : null,
        ];
        string what = values.Role == "errors" ? $"counts the errors, which give the {metric}" : $"is the {metric}";
        string owner = whose is null ? "of each row's user" : whose.User is not null ? $"of {whose.Name}" : $"as {whose.Name}";
        uses[values] = string.Join(", ", remarks.OfType<string>().Prepend(Invariant($"{what} {owner}: {points} value(s)")));
        if (axis is not null)
        {
            bool isAssumed = axis.Column.Axis is null && study.Axis is null;
            uses[axis] = Layout.Axis == SnrAxis.TransmitPower ? "is the transmit power in dBm"
                : $"is {Layout.Axis.Label} in dB{(isAssumed ? ", since neither it nor --esn0 says otherwise" : "")}";
        }

        foreach (var source in reader.Sources)
        {
            uses.TryAdd(source, source.Role switch
            {
                "user" => source.Series.Numbers.Contains(0) ? "names the user, counted from 0" : "names the user",
                "low" or "high" => $"is the {source.Role} end of a 95% interval",
                _ => $"counts the {source.Role}",
            });
        }
    }
}
