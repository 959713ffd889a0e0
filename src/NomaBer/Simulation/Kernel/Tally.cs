namespace NomaBer;

/// <summary>What some trials showed, in the cells of <see cref="RateCells"/>.</summary>
internal sealed record Tally(long Trials, Moments[] Cells)
{
    public Tally Plus(Tally other) => new(Trials + other.Trials, [.. Cells.Zip(other.Cells, (left, right) => left + right)]);
}
