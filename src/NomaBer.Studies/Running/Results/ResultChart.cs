namespace NomaBer.Studies;

/// <summary>Turns result tables into a chart, with a paper's words for their methods and settings.</summary>
internal static class ResultChart
{
    /// <summary>Tables together; each has a name if there are several.</summary>
    public static Chart Of(IReadOnlyList<(string? Name, ResultTable Table)> tables, Link? link = null)
    {
        var first = tables[0].Table;

        // Outage is what a BLER tends to for long packets, so those two may share a figure.
        static Metric Kind(ResultTable table) => table.Metric == Metric.Bler ? Metric.Outage : table.Metric;
        if (
            tables.FirstOrDefault(entry => Kind(entry.Table) != Kind(first) || entry.Table.Axis != first.Axis) is
            (var odd, { } other)
        )
        {
            throw new InvalidInputException(
                $"{odd} holds {other.Quantity.InPrint} against {other.Axis.Label}, but {tables[0].Name} {first.Quantity.InPrint} against {first.Axis.Label}; draw them apart"
            );
        }

        var sweeps = tables.SelectMany(entry => entry.Table.Sweeps).Distinct().ToList();
        IEnumerable<string> Values(SweepTarget sweep) =>
            tables.SelectMany(entry =>
                Array.IndexOf(entry.Table.Sweeps, sweep) is >= 0 and var place
                    ? entry.Table.Rows.Select(row => row.SweptText[place])
                    : []
            );
        Factor[] factors =
        [
            OfSnr(first.Axis),
            new("label", "Result", name => new((string)name, (string)name)) { OtherNames = ["file"] },
            .. sweeps.Select(sweep => Of(sweep, Values(sweep))),
            new("order", "Order", order => OfOrder((DecodingOrder)order)),
            OfPositions(),
            Factor.OfUsers(first.Quantity.TotalName),
            Factor.OfMethods(OfMethod),
        ];
        var chart = new Chart(tables.All(entry => entry.Table.Metric == first.Metric) ? first.Heading : "BLER, or outage probability", first.Quantity.IsProbability, factors) { Metric = first.Metric, Link = link };
        foreach (var (name, table) in tables)
        {
            int[] places = [.. sweeps.Select(sweep => Array.IndexOf(table.Sweeps, sweep))];

            // An asymptote that has left the range of a double stands for a bound, and is no point of a line.
            foreach (var row in table.Rows.Where(row => row.Estimate is not { Status: RateStatus.Approximate, Value: > 0 and <= Limits.SmallestRate }))
            {
                var swept = places.Select(place =>
                    place < 0 ? null
                    : table.Sweeps[place].IsNumeric ? (object)row.Swept[place]
                    : row.SweptText[place]
                );
                chart.Add(
                    Mark.Of(0, row.Estimate),
                    [row.SnrDb, name, .. swept, row.Order, (double?)row.Position, row.User - 1, row.Method]
                );
            }
        }

        return chart;
    }

    public static Factor OfSnr(SnrAxis axis) =>
        new(axis.Key, $"{axis.Label} ({axis.Measure})", snr =>
            Level.Of((double)snr, number => $"{axis.Label} = {number} {axis.Measure}")
        )
        {
            OtherNames = ["snr", axis.Column],
            Measure = axis == SnrAxis.TransmitPower ? Measure.Dbm : Measure.Decibels,
            IsStated = true,
        };

    public static Factor OfPositions() => Factor.OfNumbers("position", "Position");

    /// <summary>A simulation's short words are those that it has beside another.</summary>
    public static Level OfMethod(string name) =>
        name switch
        {
            "exact" => new(name, "Analysis"),
            "paper" => new(name, "Approximation") { Source = Source.Approximation },
            "asymptote" => new(name, "Asymptote") { Source = Source.Asymptote },
            _ => new(name, "Simulation")
            {
                Source = Source.Simulation,
                Tick = name == "importance" ? "Importance sampling" : "Monte Carlo",
            },
        };

    public static Level OfOrder(DecodingOrder order) =>
        new(Names.Of(order), $"{ReceiverSettings.InPrint(Names.Of(order))} order")
        {
            Tick = ReceiverSettings.InPrint(Names.Of(order)),
            Style = (int)order,
        };

    public static Factor Of(SweepTarget sweep, IEnumerable<string> values, bool isStated = true)
    {
        var shape = sweep.Setting.Shape;
        var words = sweep.IsNumeric ? [] : sweep.InPrint(values);
        string name =
            sweep == SweepTarget.Case ? ""
            : sweep is { User: null, Symbol: { } letter } ? $"{sweep.Label} {letter}"
            : sweep.Label;
        string title = sweep.Unit is null ? name : $"{name} ({sweep.Unit})";

        // One of a few choices has the same dashes in every figure.
        int? Style(string word) =>
            shape.Choices.Count is > 0 and <= 4
            && shape.Choices.ToList().FindIndex(choice => choice.Name == word) is >= 0 and var place
                ? place
                : null;
        Level Describe(object key) =>
            key is string word
                ? new(word, sweep.InLegend(words[word])) { Tick = words[word], Style = Style(word) }
                : Level.Of((double)key, sweep.InLegend);
        return new(sweep.Name, title, Describe)
        {
            OtherNames = [sweep.Column, .. sweep.Symbol is { } symbol ? [symbol] : (string[])[]],
            Measure = sweep.IsNumeric ? shape.Measure : null,
            IsStated = isStated,
            Spell = word => Spelt(sweep, word),
        };
    }

    private static string Spelt(SweepTarget sweep, string word)
    {
        try
        {
            return sweep.Setting.Spell(new() { Files = new() { AreForbidden = true } }, word) is [var only] ? only : word;
        }
        catch (InvalidInputException)
        {
            return word;
        }
    }
}
