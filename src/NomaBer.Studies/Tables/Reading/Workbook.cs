using System.Text;
using ExcelDataReader;

namespace NomaBer.Studies;

/// <summary>The table on a sheet of an .xlsx workbook, whose size <see cref="Archive"/> has checked.</summary>
internal static class Workbook
{
    private const long MostCells = 2_000_000;

    public static DataFile Read(string path, Stream stream, Func<string[], string[]> chooseSheets)
    {
        var sheets = ReadSheets(path, stream).FindAll(sheet => sheet.Lines.Exists(line => line.CountNumbers() > 0));
        var tables = sheets.FindAll(sheet => sheet.Lines.Count(line => line.CountNumbers() > 1) > 1) is [_, ..] wide ? wide : sheets;
        string[] names = tables.Count switch
        {
            0 => throw new InvalidInputException($"{path} holds no rows of numbers; if they are formulas, open it in a spreadsheet and save it again"),
            1 => [tables[0].Name],
            _ => chooseSheets([.. tables.Select(sheet => sheet.Name)]),
        };
        DataFile Table(string name)
        {
            var (lines, kind) = (tables.Find(sheet => sheet.Name == name).Lines, $"a workbook's sheet {Text.Quote(name)}");
            return TitledBlocks.Read(path, lines, "row", kind) ?? Sheet.Find(path, lines, "row").ToData(path, kind);
        }

        var data = names is [var only] ? Table(only) : DataFile.Stacked(path, "a workbook with a sheet for each user", "sheet", [.. names.Select(name => (name, Table(name)))]);
        data.LeftOut.AddRange(sheets.Where(sheet => !names.Contains(sheet.Name)).Select(sheet => $"the sheet {Text.Quote(sheet.Name)}"));
        return data with { Sheets = names };
    }

    private static List<(string Name, List<SheetLine> Lines)> ReadSheets(string path, Stream stream)
    {
        // The library asks for a Windows code page, even where it does not use one.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        List<(string, List<SheetLine>)> sheets = [];
        try
        {
            stream.Position = 0;
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(stream, new() { LeaveOpen = true });
            long cells = 0;
            for (bool hasSheet = reader.ResultsCount > 0; hasSheet; hasSheet = reader.NextResult())
            {
                cells += (long)reader.RowCount * Math.Max(1, reader.FieldCount);
                sheets.Add((reader.Name, cells > MostCells ? throw TooLarge(path) : ReadRows(reader)));
            }
        }
        catch (Exception error) when (error is not InvalidInputException)
        {
            // The library has no one exception for a part that it cannot follow.
            throw new InvalidInputException($"{path} is a damaged workbook; save it again as .xlsx or as CSV");
        }

        return sheets;
    }

    private static InvalidInputException TooLarge(string path) =>
        new(Invariant($"{path} spans over {MostCells} cells, which is the limit; copy the curve to a workbook of its own"));

    private static List<SheetLine> ReadRows(IExcelDataReader reader)
    {
        List<string[]> rows = [];
        while (reader.Read())
        {
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(column => TextOf(reader, column))]);
        }

        // A label that is merged down over rows belongs to each of them.
        foreach (var range in (reader.MergeCells ?? []).Where(range => range.FromColumn < reader.FieldCount).Take(DataFile.MostSeries))
        {
            for (int row = range.FromRow + 1; row <= range.ToRow && row < rows.Count; row++)
            {
                rows[row][range.FromColumn] = rows[range.FromRow][range.FromColumn];
            }
        }

        var lines = rows.Select((cells, row) => new SheetLine(row + 1, cells)).Where(line => line.Width > 0);
        return [.. lines.Select(line => line with { IsComment = TextLines.IsComment(line.FirstCell) })];
    }

    private static string TextOf(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => "",
            double share when reader.GetNumberFormatString(column) is [.., '0', '%'] => Cell.Write(100 * share) + "%",
            double number => Cell.Write(number),
            var other => Text.OneLine(Invariant($"{other}")).Trim(),
        };
}
