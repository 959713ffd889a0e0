namespace NomaBer;

/// <summary>What some trials showed, in the cells of <see cref="RateCells"/>.</summary>
internal sealed record Tally(long Trials, Moments[] Cells)
{
    /// <summary>Whether the users' errors are weighted as a proposal's are, or not at all where there is none.</summary>
    public bool CanComeFrom(Proposal? proposal, int users) =>
        Cells.Take(users).All(cell => cell.Errors == 0 || (cell.Sum == cell.Errors) == (proposal is null));

    public Tally Plus(Tally other) => new(Trials + other.Trials, [.. Cells.Zip(other.Cells, (left, right) => left + right)]);
}
