namespace NomaBer.Studies;

/// <summary>A line of a text table, or a row of a workbook.</summary>
/// <param name="Number">Its place in the file, from 1.</param>
/// <param name="Cells">Its cells.</param>
internal sealed record SheetLine(int Number, string[] Cells)
{
    /// <summary>A comment is never data, but may be the header.</summary>
    public bool IsComment { get; init; }

    /// <summary>The ways to split it into names, where spaces separate cells and may stand within names too; else null.</summary>
    public Func<string[][]>? Readings { get; init; }

    /// <summary>The cells up to the last that is not empty.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => cell != "") + 1;

    public string FirstCell => Array.Find(Cells, cell => cell != "") ?? "";

    /// <summary>Whether it begins with a name, as a title, a footer or a table on its side does.</summary>
    public bool IsLabelled => FirstCell.Any(char.IsLetter) && FirstCell[0] != '#' && !Cell.IsMissing(FirstCell) && Cell.Number(FirstCell) is null;

    public int CountNumbers() => Cells.Count(cell => Cell.Number(cell) is not null);

    public string Quoted() => Text.Quote(string.Join(' ', Cells.Where(cell => cell != "")));
}
