namespace NomaBer.Studies;

/// <summary>A series of someone's file, and what it is taken for.</summary>
internal sealed class Field(int index, Series series)
{
    public int Index => index;

    public Series Series => series;

    public Column Column { get; set; } = new(Column.Unknown);

    public string Role => Column.Role;

    public string Title => series.Title;

    public int Length => series.Cells.Length;

    /// <summary>Why it is not used, where there is more to say than that.</summary>
    public string? LeftOutAs { get; set; }

    /// <summary>Whether every number is one that people choose, as SNRs are and measurements are not.</summary>
    public bool IsRound => series.Numbers.All(value => Math.Abs(Math.IEEERemainder(value, 0.05)) < 1e-9);

    public bool CanBeAxis => series.Numbers.Length > 0 && series.Numbers.All(value => Math.Abs(value) <= Limits.Decibels);

    /// <summary>Whether it only counts the rows.</summary>
    public bool IsIndex => series.Numbers is [0 or 1, _, ..] values && values.Index().All(value => value.Item == values[0] + value.Index);

    public bool CanHold(Metric metric) =>
        series.Numbers.Length > 0
        && series.Numbers.All(value => value >= 0)
        && (Quantity.Of(metric).IsProbability ? series.Numbers.All(value => value <= 1) : !IsRound);

    public string At(int row) => series.Cells[row];
}
