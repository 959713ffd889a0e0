using System.Text.RegularExpressions;

namespace NomaBer.Studies;

/// <summary>The table in a text file or a workbook, found among titles, comments and footers.</summary>
/// <param name="Header">The column names, if a line above the data has them.</param>
/// <param name="Rows">The data.</param>
/// <param name="Strays">The lines that hold numbers, but are neither data nor names.</param>
internal sealed partial record Sheet(string[]? Header, List<SheetLine> Rows, List<SheetLine> Strays)
{
    /// <summary>What the file calls a row.</summary>
    public string RowWord { get; private init; } = "line";

    /// <summary>Rows have no more words than numbers, unless <paramref name="isWordy"/> says that any which starts with a number may.</summary>
    public static Sheet Parse(string path, string text, bool isWordy = false) => Find(path, TextLines.Of(path, text, isWordy), "line", isWordy);

    /// <summary>The table is the run of rows with the most numbers. Any other run must plainly be a title or a footer.</summary>
    public static Sheet Find(string path, List<SheetLine> lines, string rowWord, bool isWordy = false)
    {
        lines = SheetHeader.JoinLevels(lines);
        var runs = Runs(lines, isWordy);
        var main = runs.MaxBy(run => run.Sum(line => line.CountNumbers()))
            ?? throw new InvalidInputException($"{path} holds no rows of numbers; give a table with the SNR in dB in one column, and the rates in the others");
        if (main.Count > DataFile.MostValues || main.Exists(line => line.Width > DataFile.MostSeries))
        {
            throw TooLarge(path);
        }

        // Labelled rows at either end of rows that have no labels are titles and footers, unless the label has a column of its own.
        bool hasLabels = main.Count(line => line.IsLabelled) * 2 > main.Count && main.Count(line => !line.IsLabelled) < 2;
        var plain = main.Find(line => !line.IsLabelled);
        bool Opens(SheetLine line) => !line.IsLabelled || (line.Width == plain!.Width && plain.Cells[Array.IndexOf(line.Cells, line.FirstCell)] == "");
        var rows = hasLabels ? main : main[main.FindIndex(Opens)..(main.FindLastIndex(line => !line.IsLabelled) + 1)];
        var (header, headerLines) = SheetHeader.Find([.. lines.TakeWhile(line => line.Number < rows[0].Number)], rows);
        foreach (var run in runs.Where(run => run != main))
        {
            bool isBefore = run[0].Number < rows[0].Number;
            bool isAlike = run[0].Width == rows[0].Width && run[0].IsLabelled == rows[0].IsLabelled;
            if (isAlike && !(isBefore && run.Count == 1 && headerLines.Exists(line => line.Number > run[0].Number)))
            {
                var between = lines.First(line => line is { IsComment: false, Width: > 0 } && line.Number > (isBefore ? run : main)[^1].Number);
                throw new InvalidInputException(Invariant(
                    $"{path} {rowWord} {between.Number}: {between.Quoted()} lies among the numbers but is not a row of them; keep one table in the file, or start that {rowWord} with #"));
            }
        }

        var used = rows.Concat(headerLines).Select(line => line.Number).ToHashSet();
        var strays = lines.FindAll(line => !line.IsComment && !used.Contains(line.Number) && line.CountNumbers() > 0);
        return new(header, rows, strays) { RowWord = rowWord };
    }

    /// <summary>Whether cells can be a table's first row. Between separators, a fraction marks data among many words.</summary>
    public static bool IsData(string[] cells, bool isWordy, bool isSpaced)
    {
        double[] numbers = [.. cells.Select(Cell.Number).OfType<double>()];
        int words = cells.Length - numbers.Length - cells.Count(Cell.IsMissing);
        return numbers.Length >= (words > 0 || cells.Length < 2 ? 2 : 1)
            && (numbers.Length >= words || (isWordy && Cell.Number(cells[0]) is not null) || (!isSpaced && numbers.Any(number => number % 1 != 0)));
    }

    public static InvalidInputException TooLarge(string path) =>
        new(Invariant($"{path} is past the limit of {DataFile.MostValues} rows or {DataFile.MostSeries} columns; keep only those needed"));

    /// <summary>The columns; or the rows, where the table lies on its side.</summary>
    public DataFile ToData(string path, string kind)
    {
        CheckLengths(path);
        List<string> leftOut = [.. Strays.Select(line => Invariant($"{RowWord} {line.Number} {line.Quoted()}, which is no row of the table"))];
        int width = Math.Max(Rows.Max(row => row.Width), Array.FindLastIndex(Header ?? [], name => name != "") + 1);
        string At(SheetLine row, int column) => row.Cells.ElementAtOrDefault(column) ?? "";
        if (FirstColumnOnItsSide() is not { } first)
        {
            // pandas numbers the columns that have no names.
            string[] top = [.. Rows[0].Cells.SkipWhile(cell => cell == "")];
            if (Header is null && Rows.Count > 1 && top.Length > 1 && top.Index().All(cell => cell.Item == Invariant($"{cell.Index}")))
            {
                return (this with { Header = [], Rows = Rows[1..], Strays = [.. Strays, Rows[0]] }).ToData(path, kind);
            }

            Series Column(int column) =>
                Series.Numbered("column", column, Header?.ElementAtOrDefault(column) ?? "", [.. Rows.Select(row => At(row, column))], index =>
                    Invariant($"{RowWord} {Rows[index].Number}"));
            return new(kind, [.. Enumerable.Range(0, width).Select(Column)], leftOut);
        }

        Series Across(SheetLine row) =>
            Series.Numbered(RowWord, row.Number - 1, row.IsLabelled ? row.FirstCell : "", [.. Enumerable.Range(first, width - first).Select(column => At(row, column))], index =>
                Invariant($"column {first + index + 1}"));
        return new(kind + " on its side", Rows.ConvertAll(Across), leftOut);
    }

    /// <summary>The rows of data that no words come between. A rule and a repeated header do not end a run.</summary>
    private static List<List<SheetLine>> Runs(List<SheetLine> lines, bool isWordy)
    {
        bool isOneColumn = lines.TrueForAll(line => line.IsComment || line.CountNumbers() == 0 || line.Cells.Length == 1);
        List<List<SheetLine>> runs = [];
        HashSet<string> above = [];
        bool isOpen = false;
        foreach (var line in lines.Where(line => !line.IsComment && !line.Cells.All(RulePattern().IsMatch)))
        {
            // Within a run, a row that starts with a number, or has its numbers where the last had, is data even if it has gone wrong.
            bool Continues() => Cell.Number(line.FirstCell) is not null || Pattern(line).SequenceEqual(Pattern(runs[^1][^1]));
            if (isOneColumn ? line.CountNumbers() > 0 : IsData(line.Cells, isWordy, line.Readings is not null) || (isOpen && Continues()))
            {
                runs.AddRange(isOpen ? [] : [[]]);
                runs[^1].Add(line);
                isOpen = true;
            }
            else if (isOpen && line.Cells.All(Cell.IsMissing))
            {
                runs[^1].Add(line);
            }
            else if (runs.Count == 0)
            {
                above.Add(string.Join('\n', line.Cells));
            }
            else
            {
                isOpen &= above.Contains(string.Join('\n', line.Cells));
            }
        }

        return runs;
    }

    private static IEnumerable<bool> Pattern(SheetLine line) => line.Cells.Select(cell => Cell.Number(cell) is not null);

    [GeneratedRegex(@"^[\s|:+=_-]*$")]
    private static partial Regex RulePattern();

    /// <summary>A row with fewer cells than another has numbers does not say which of them it lacks.</summary>
    private void CheckLengths(string path)
    {
        static int Filled(SheetLine row) => Array.FindLastIndex(row.Cells, cell => Cell.Number(cell) is not null) + 1;
        var shortest = Rows.MinBy(row => row.Cells.Length)!;
        var longest = Rows.MaxBy(Filled)!;
        if (shortest.Cells.Length < Filled(longest))
        {
            var (odd, usual) = Rows.Count(row => row.Cells.Length < Filled(longest)) * 2 > Rows.Count ? (longest, shortest) : (shortest, longest);
            throw new InvalidInputException(Invariant(
                $"{path} {RowWord} {odd.Number} has {odd.Cells.Length} cells where {RowWord} {usual.Number} has {usual.Cells.Length}, so its values cannot be placed; give every {RowWord} as many, with NaN for a value that is missing"));
        }
    }

    /// <summary>
    /// Where the values start, if each row is a series; else null. That is so where the rows have different labels and no header,
    /// or where the first row alone rises past 1 and so holds the SNRs.
    /// </summary>
    private int? FirstColumnOnItsSide()
    {
        static bool IsShare(string cell) => Cell.IsMissing(cell) || Cell.Number(cell) is >= 0 and <= 1;
        bool hasLabels = Rows.Skip(Rows is [{ Cells: ["", ..] }, _, ..] ? 1 : 0).All(row => row.IsLabelled);
        int first = Rows.Min(row => Array.FindIndex(row.Cells, cell => cell != "")) + (hasLabels ? 1 : 0);
        double[] top = [.. Rows[0].Cells.Skip(first).Select(Cell.Number).OfType<double>()];
        bool isAxis = top.Length > 2 && top.Zip(top[1..]).All(pair => pair.First < pair.Second) && top.Any(value => value is < 0 or > 1);
        bool areNames = hasLabels && Rows[0].IsLabelled && Header is null && Rows.DistinctBy(row => row.FirstCell).Count() == Rows.Count;
        bool areShares = Rows.Skip(1).All(row => row.Cells.Skip(first).All(IsShare));
        return areNames || (Rows.Count > 1 && isAxis && (areShares || (Header is null && top.Length > 2 * Rows.Count))) ? first : null;
    }
}
