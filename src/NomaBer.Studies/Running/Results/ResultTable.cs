namespace NomaBer.Studies;

/// <summary>Rows of error rates with what their columns mean: all that a CSV file holds.</summary>
internal sealed record ResultTable(SnrUnit Unit, SweepTarget[] Sweeps, Metric Metric, bool ByPosition, IReadOnlyList<ResultRow> Rows)
{
    public string[] Columns =>
        [
            Names.Key(Unit) + "_db",
            .. Sweeps.Select(sweep => sweep.Column),
            "user",
            "order",
            "method",
            Names.Of(Metric),
            "low",
            "high",
            "trials",
            "errors",
            "status",
            .. ByPosition ? (string[])["position", "position_probability"] : [],
        ];

    public DataTable ToData() =>
        new(
            Columns,
            Rows.Select(row =>
                (object?[])
                    [
                        row.SnrDb,
                        .. row.Swept.Cast<object>(),
                        row.User,
                        Names.Of(row.Order),
                        row.Method,
                        row.Rate.Value,
                        row.Rate.Low,
                        row.Rate.High,
                        row.Rate.Trials,
                        row.Rate.Errors,
                        Names.Of(row.Rate.Status),
                        .. ByPosition ? (object?[])[row.Position, row.PositionProbability] : [],
                    ]
            )
        );
}
