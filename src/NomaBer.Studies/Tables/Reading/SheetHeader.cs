using System.Text.RegularExpressions;

namespace NomaBer.Studies;

/// <summary>Finds the names of a table's columns in the lines above it.</summary>
internal static partial class SheetHeader
{
    private const int MostLinesAbove = 6;

    /// <summary>
    /// The nearest line that has a name for each column, even if it is a comment, and the lines that the names came from.
    /// Where it holds only units, or leaves columns unnamed or alike, the line above it is joined to it.
    /// </summary>
    public static (string[]? Names, List<SheetLine> Lines) Find(List<SheetLine> above, List<SheetLine> rows)
    {
        int width = rows.CountBy(row => row.Readings is null ? row.Width : row.Cells.Length).MaxBy(count => count.Value).Key;
        var candidates = above.Where(line => line.Cells.Any(cell => cell.Any(letter => char.IsLetter(letter) || letter == '%'))).Reverse().Take(MostLinesAbove);

        // pandas and R print no name above the numbers of the rows.
        bool isNumbered = rows.Count > 1 && rows.Index().All(row => Cell.Number(row.Item.FirstCell) - Cell.Number(rows[0].FirstCell) == row.Index && rows[0].FirstCell is "0" or "1");
        string[]? Names(SheetLine line) => NamesIn(line, width) ?? (isNumbered && width > 2 && !line.IsComment && NamesIn(line, width - 1) is { } rest ? ["", .. rest] : null);
        var named = candidates.Select(line => (Line: line, Names: Names(line))).Where(entry => entry.Names is not null).Take(2).ToList();
        if (named is not [var (line, names), ..])
        {
            return (null, []);
        }

        bool areUnits = names!.All(UnitPattern().IsMatch);
        bool areVague = names!.Take(width).Distinct().Count() < width || names![0] == "";
        if (named is not [_, var (upperLine, upper)] || !(areUnits || (areVague && upperLine.Number == line.Number - 1)))
        {
            return (names, [line]);
        }

        return ([.. names!.Select((name, column) => $"{(name == "" ? upper!.ElementAtOrDefault(column) : Over(upper!, column))} {name}".Trim())], [upperLine, line]);
    }

    /// <summary>
    /// The lines with a pivot table's header made into one. pandas writes a line for each level of the columns,
    /// which starts with the level's name, and below those a line with the name of the index alone.
    /// </summary>
    public static List<SheetLine> JoinLevels(List<SheetLine> lines)
    {
        var levels = lines.TakeWhile(line => line is { Width: > 1, IsComment: false } && Cell.Number(line.Cells[0]) is null).ToList();
        if (levels.Count is < 2 or > MostLinesAbove || levels.TrueForAll(level => level.Cells[0] == "")
            || lines.Skip(levels.Count).Take(2).ToList() is not [{ Width: 1, IsLabelled: true, Cells.Length: > 1 } index, { IsLabelled: false }])
        {
            return lines;
        }

        string Name(int column) => string.Join(' ', levels.Select(level => $"{level.Cells[0]} {Over(level.Cells, column)}".Trim()));
        return [new(index.Number, [index.Cells[0], .. Enumerable.Range(1, levels.Max(level => level.Width) - 1).Select(Name)]), .. lines.Skip(levels.Count + 1)];
    }

    /// <summary>A heading that spans several columns stands in the first of them.</summary>
    private static string Over(string[] headings, int column) => headings.Take(column + 1).LastOrDefault(name => name != "") ?? "";

    private static string[]? NamesIn(SheetLine line, int width)
    {
        string[]? names = line.Readings is { } readings
            ? Array.Find(readings(), cells => cells.Length == width)
            : line.Cells.Length >= width && line.Cells.Count(cell => cell != "") >= Math.Min(2, width) ? line.Cells : null;

        // The only numbers that name columns are those that count the users.
        double[] numbers = [.. (names ?? []).Select(Cell.Number).OfType<double>()];
        return numbers.Length != 1 && numbers.Order().Index().All(number => number.Item == number.Index + Math.Min(1, numbers.Min())) ? names : null;
    }

    [GeneratedRegex(@"^([(\[].*[)\]]|dBm?|%|-|)$")]
    private static partial Regex UnitPattern();
}
