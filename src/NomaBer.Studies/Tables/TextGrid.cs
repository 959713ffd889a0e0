namespace NomaBer.Studies;

/// <summary>Plain aligned columns, which read the same in a terminal, a pipe and a log.</summary>
internal static class TextGrid
{
    /// <summary>Writes a header, a rule and the rows. The leading columns are set right, and the others left.</summary>
    public static void Write(TextWriter writer, string[] header, IEnumerable<string[]> rows, int leading = 1)
    {
        List<string[]> lines = [header, .. rows];
        int[] widths = [.. header.Select((_, column) => lines.Max(line => line[column].Length))];
        lines.Insert(1, Array.ConvertAll(widths, width => new string('-', width)));
        foreach (string[] line in lines)
        {
            writer.WriteLine(
                string.Join("  ", line.Select((cell, column) => column < leading ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column])))
                    .TrimEnd()
            );
        }
    }

    /// <summary>Writes any table, with its numbers to six digits.</summary>
    public static void Write(TextWriter writer, DataTable table) =>
        Write(
            writer,
            table.Columns,
            table.Rows.Select(row => Array.ConvertAll(row, cell => cell is double number ? Invariant($"{number:g6}") : DataTable.Format(cell))),
            table.Columns.Length
        );
}
