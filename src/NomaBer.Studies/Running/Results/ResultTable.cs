namespace NomaBer.Studies;

/// <summary>Rows of one metric with what their columns mean: all that a CSV file holds.</summary>
internal sealed record ResultTable(SnrAxis Axis, SweepTarget[] Sweeps, Metric Metric, bool ByPosition, IReadOnlyList<ResultRow> Rows)
{
    /// <summary>The user of a row that is about all of them.</summary>
    public const string AllUsers = "all";

    public static string[] MeanPowerColumns { get; } = ["mean_power", "mean_power_low", "mean_power_high"];

    /// <summary>Whether a rule sets the powers of any row.</summary>
    public bool HasMeanPowers { get; init; }

    public Quantity Quantity => Quantity.Of(Metric);

    /// <summary>What the values are, above a table or beside an axis.</summary>
    public string Heading => Quantity.Heading(ByPosition ? " given the position" : "");

    public string[] Columns =>
        [
            Axis.Column,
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
            .. HasMeanPowers ? MeanPowerColumns : [],
        ];

    public DataTable ToData() =>
        new(
            Columns,
            Rows.Select(row =>
                (object?[])
                    [
                        row.SnrDb,
                        .. Sweeps.Select((sweep, index) => sweep.IsNumeric ? row.Swept[index] : (object)row.SweptText[index]),
                        row.User == ResultRow.AllUsers ? AllUsers : row.User,
                        Names.Of(row.Order),
                        row.Method,
                        row.Estimate.Value,
                        row.Estimate.Low,
                        row.Estimate.High,
                        row.Estimate.Trials,
                        row.Estimate.Errors,
                        Names.Of(row.Estimate.Status),
                        .. ByPosition ? (object?[])[row.Position, row.PositionProbability] : [],
                        .. HasMeanPowers ? (object?[])[row.MeanPower?.Value, row.MeanPower?.Low, row.MeanPower?.High] : [],
                    ]
            )
        );
}
