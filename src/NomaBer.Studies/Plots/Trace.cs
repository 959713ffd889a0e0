namespace NomaBer.Studies;

/// <summary>A line, or marks, or both.</summary>
internal sealed record Trace(Look Look)
{
    public IReadOnlyList<Mark> Line { get; init; } = [];

    public IReadOnlyList<Mark> Marks { get; init; } = [];
}
