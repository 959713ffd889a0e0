namespace NomaBer.Studies;

/// <summary>A column of someone's table, or an array of theirs.</summary>
/// <param name="Name">Its header or its variable's name; empty for none.</param>
/// <param name="Title">How a message points to it, such as <c>column 2 'BER1'</c>.</param>
/// <param name="Cells">Its values as they were written.</param>
/// <param name="Place">Where the value with an index stands, such as <c>line 3</c>.</param>
internal sealed record Series(string Name, string Title, string[] Cells, Func<int, string> Place)
{
    /// <summary>The cells that are numbers.</summary>
    public double[] Numbers { get; } = [.. Cells.Select(Cell.Number).OfType<double>()];

    public bool IsBlank => Cells.All(Cell.IsMissing);

    /// <summary>A column or a row, counted from 0.</summary>
    public static Series Numbered(string kind, int index, string name, string[] cells, Func<int, string> place) =>
        new(name, Invariant($"{kind} {index + 1} {(name == "" ? "" : Text.Quote(name))}").TrimEnd(), cells, place);

    public static Series Named(string name, string[] cells) => new(name, Text.Quote(name), cells, AtValue);

    public static string AtValue(int index) => Invariant($"value {index + 1}");
}
