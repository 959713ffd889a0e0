namespace NomaBer.Studies;

/// <summary>The columns of a saved result, and how its rows are read.</summary>
internal sealed class ResultColumns
{
    /// <summary>Marks the refusal of a file that has other columns.</summary>
    public const string Lacking = "file";

    private readonly Dictionary<string, int> places = [];
    private readonly string snrColumn;

    // The same few words stand in every row.
    private readonly Dictionary<(string Order, string Method, string Status), (DecodingOrder, string, RateStatus)> words = [];

    // Each swept word, and its place among those of its column.
    private readonly Dictionary<(SweepTarget, string), (double Number, string Text)> sweptWords = [];

    public ResultColumns(string path, string[] names)
    {
        foreach (var (place, name) in names.Index())
        {
            places.TryAdd(name, place);
        }

        Table = new(
            SnrAxis.All.LastOrDefault(axis => names.Contains(axis.Column)) ?? SnrAxis.EbN0,
            [.. names.Except(["order"]).Select(SweepTarget.OfColumn).OfType<SweepTarget>()],
            Enum.GetValues<Metric>().LastOrDefault(metric => names.Contains(Names.Of(metric))),
            names.Contains("position"),
            []
        )
        {
            HasMeanPowers = ResultTable.MeanPowerColumns.All(names.Contains),
        };
        snrColumn = Table.Columns[0];
        if (Table.Columns.Except(names).FirstOrDefault() is { } missing)
        {
            throw new InvalidInputException(
                $"{path} is not a result of nomaber ber: it has no column '{missing}'; to draw a curve of your own, use nomaber check --plot, and for a design its own command",
                Lacking
            );
        }
    }

    /// <summary>What the columns mean, with no rows.</summary>
    public ResultTable Table { get; private set; }

    public ResultRow ToRow(string[] cells)
    {
        string At(string column) => cells.ElementAtOrDefault(places[column]) ?? "";
        double Number(string column) =>
            Numbers.TryParse(At(column), out double plain) ? plain
            : Cell.Number(At(column))
                ?? throw new InvalidInputException($"{column} is {Text.Quote(At(column))}, not a number; mend or remove the row");
        double Share(string column) => Limits.CheckRange(Number(column), 0, Table.Quantity.Largest, $"a {column}");
        double? Bound(string column) => Cell.IsMissing(At(column)) ? null : Share(column);
        long? Count(string column) => Cell.IsMissing(At(column)) ? null : (long)(Cell.Count(At(column)) ?? Number(column));

        if (At("status") == "")
        {
            throw new InvalidInputException("the row is incomplete; mend or remove it");
        }

        // The first row shows whether a distance is swept over rings.
        Table = words.Count > 0 ? Table : Table with { Sweeps = Array.ConvertAll(Table.Sweeps, sweep => sweep.For(At(sweep.Column))) };
        var (order, method, status) = Read((At("order"), At("method"), At("status")));
        var rate = new Estimate(Share(Names.Of(Table.Metric)), status)
        {
            Low = Bound("low"),
            High = Bound("high"),
            Trials = Count("trials"),
            Errors = Count("errors"),
        };
        int user = Names.Match(ResultTable.AllUsers, At("user")) ? ResultRow.AllUsers : (int)Limits.CheckRange(Number("user"), 1, Limits.Users, "a user");
        double snr = Limits.CheckDecibels(Number(snrColumn), "an SNR");
        (double Number, string Text) Swept(SweepTarget sweep) =>
            sweep.IsNumeric ? (Number(sweep.Column), Numbers.Format(Number(sweep.Column))) : Word(sweep, At(sweep.Column));
        var swept = Array.ConvertAll(Table.Sweeps, Swept);
        bool hasPosition = Table.ByPosition && user != ResultRow.AllUsers;
        return new(snr, Array.ConvertAll(swept, value => value.Number), user, order, method, Table.Quantity, rate)
        {
            SweptText = Array.ConvertAll(swept, value => value.Text),
            MeanPower = Table.HasMeanPowers && ResultTable.MeanPowerColumns is [var mean, var low, var high] && !Cell.IsMissing(At(mean))
                ? new(Number(mean), RateStatus.Ok) { Low = Number(low), High = Number(high) }
                : null,
            Position = hasPosition ? (int)Number("position") : null,
            PositionProbability = hasPosition ? Number("position_probability") : null,
        };
    }

    private (double Number, string Text) Word(SweepTarget sweep, string text)
    {
        if (!sweptWords.TryGetValue((sweep, text), out var known))
        {
            // Each word is a curve of its own.
            int place = sweptWords.Keys.Count(key => key.Item1 == sweep);
            Selection.CheckCount(place + 1, atLeast: true);
            sweptWords[(sweep, text)] = known = (place, Text.OneLine(DataTable.Unguarded(text)));
        }

        return known;
    }

    private (DecodingOrder Order, string Method, RateStatus Status) Read((string Order, string Method, string Status) text)
    {
        if (!words.TryGetValue(text, out var known))
        {
            string method = Names.Choose(text.Method, MethodSettings.MethodNames, name => name);
            words[text] = known = (Names.Parse<DecodingOrder>(text.Order), method, Names.Parse<RateStatus>(text.Status));
        }

        return known;
    }
}
