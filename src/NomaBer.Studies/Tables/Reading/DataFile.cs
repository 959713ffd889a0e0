namespace NomaBer.Studies;

/// <summary>The numbers in a file of any kind that people keep curves in. The kind is told from the content, not the name.</summary>
/// <param name="Kind">What it was read as, such as <c>a MATLAB file</c>.</param>
/// <param name="Series">Its columns or arrays.</param>
/// <param name="LeftOut">What else it holds, and why that is no series.</param>
internal sealed record DataFile(string Kind, List<Series> Series, List<string> LeftOut)
{
    /// <summary>The most values in one series.</summary>
    public const int MostValues = 2 * Numbers.MostPoints;

    public const int MostSeries = 2000;

    /// <summary>The most that an archive may unpack to.</summary>
    public const int MostMegabytes = 64;

    // Little of a large binary file is read.
    private const int MostMegabytesOnDisk = 1 << 20;

    /// <summary>The same with its arrays' sides taken the other way, where their lengths allow both; else null.</summary>
    public DataFile? Turned { get; init; }

    /// <summary>Whether the names are a legend's entries.</summary>
    public bool HasLegend { get; init; }

    /// <summary>The sheets that were read.</summary>
    public string[] Sheets { get; init; } = [];

    /// <summary>Reads a file for so many users. Where a workbook has several sheets of numbers, the function is given their names and picks some.</summary>
    public static DataFile Read(string path, int users, Func<string[], string[]> chooseSheets) =>
        InputFile.ReadLarge(path, MostMegabytesOnDisk, stream =>
        {
            try
            {
                return Parse(path, stream, users, chooseSheets);
            }
            catch (Exception error) when (error is not (InvalidInputException or IOException or OperationCanceledException))
            {
                throw new InvalidInputException($"{path} holds something that its reader did not expect ({error.GetType().Name}); save the curve as CSV");
            }
        });

    public static DataFile Parse(string path, Stream stream, int users, Func<string[], string[]> chooseSheets)
    {
        byte[] opening = new byte[Math.Min(stream.Length, 128)];
        stream.ReadExactly(opening);
        stream.Position = 0;
        RefuseUnreadable(path, opening);
        var arrays = new NamedArrays(path, users);
        if (MatFile.Starts(opening))
        {
            var figure = new MatFigure(path, arrays);
            MatFile.Read(path, stream, figure);
            return figure.ToData();
        }

        if (NpyFile.Starts(opening))
        {
            NumPyArrays.Read(path, stream, arrays);
            return arrays.ToData("a NumPy array");
        }

        return Archive.Starts(opening) ? FromArchive(path, stream, arrays, chooseSheets) : FromText(path, InputFile.Decode(path, stream), arrays, users);
    }

    /// <summary>Tables with the same columns, one below another, and a further column that says whose each row is.</summary>
    public static DataFile Stacked(string path, string kind, string labelName, List<(string Label, DataFile Table)> parts)
    {
        var first = parts[0].Table.Series;
        if (parts.Find(part => part.Table.Series.Count != first.Count) is { Table: not null } odd)
        {
            throw new InvalidInputException($"{path}: {Text.Quote(odd.Label)} has other columns than {Text.Quote(parts[0].Label)}; give each the same, or keep one");
        }

        var rows = parts.SelectMany(part => part.Table.Series[0].Cells.Select((_, row) => (part.Label, part.Table.Series, Row: row))).ToList();
        Series Column(Series top, int column) =>
            new(top.Name, top.Title, [.. rows.Select(at => at.Series[column].Cells[at.Row])], row => $"{rows[row].Series[column].Place(rows[row].Row)} of {Text.Quote(rows[row].Label)}");
        var labels = new Series(labelName, $"the {labelName}", [.. rows.Select(at => at.Label)], row => Text.Quote(rows[row].Label));
        return new(kind, [.. first.Select(Column), labels], [.. parts.SelectMany(part => part.Table.LeftOut).Distinct()]);
    }

    /// <summary>Refuses a file that opens with these bytes, if it is of a kind that has no reader.</summary>
    public static void RefuseUnreadable(string path, ReadOnlySpan<byte> bytes)
    {
        if (Unreadable(bytes) is { } what)
        {
            throw new InvalidInputException($"{path} is {what}");
        }
    }

    /// <summary>What a file is that has no reader here, and how to save it otherwise; null for any other.</summary>
    private static string? Unreadable(ReadOnlySpan<byte> bytes)
    {
        const string SaveAsVersion7 = "which cannot be read; load it, and save it again with save('name.mat', '-v7')";
        ReadOnlySpan<byte> hdf5 = [0x89, (byte)'H', (byte)'D', (byte)'F'];
        return bytes switch
        {
            _ when bytes.StartsWith("MATLAB 7.3"u8) => $"a MATLAB file of version 7.3, {SaveAsVersion7}",
            _ when bytes.StartsWith(hdf5) => $"an HDF5 file, {SaveAsVersion7}, or as CSV",
            _ when bytes.StartsWith("Octave-1-"u8) => $"in Octave's binary format, {SaveAsVersion7}",
            [< 53, 0, 0, 0, _, _, 0, 0, _, _, 0, 0, 0 or 1, 0, 0, 0, > 0, 0, 0, 0, >= (byte)'A', ..] => $"a MATLAB file of version 4, {SaveAsVersion7}",
            [0xD0, 0xCF, 0x11, 0xE0, ..] => "an .xls workbook, or one with a password, which cannot be read; save it as a plain .xlsx or as CSV",
            [0x1F, 0x8B, ..] => "compressed by gzip; unpack it first",
            [0x80, >= 2 and <= 5, ..] => "a Python pickle, which cannot be read; save the arrays with numpy.savez",
            _ => null,
        };
    }

    private static DataFile FromArchive(string path, Stream stream, NamedArrays arrays, Func<string[], string[]> chooseSheets)
    {
        var entries = Archive.Unpack(path, stream);
        if (entries.Exists(entry => entry.Name.EndsWith("workbook.xml", StringComparison.OrdinalIgnoreCase)))
        {
            return Workbook.Read(path, stream, chooseSheets);
        }

        NumPyArrays.Read(path, entries, arrays);
        return entries.Exists(entry => NpyFile.Starts(entry.Bytes)) ? arrays.ToData("NumPy arrays")
            : throw new InvalidInputException($"{path} is a zip archive, but neither .xlsx nor .npz; save the curve as one of those, or as CSV");
    }

    private static DataFile FromText(string path, string text, NamedArrays arrays, int users)
    {
        if (OctaveFile.Starts(text))
        {
            OctaveFile.Read(path, text, arrays);
            return arrays.ToData("an Octave file");
        }

        DataFile Table(List<SheetLine> lines) => TitledBlocks.Read(path, lines, "line", "a table") ?? Sheet.Find(path, lines, "line").ToData(path, "a table");
        return JsonCurves.Read(path, text, users) ?? PgfPlotsFile.Read(path, text) ?? TexTable.Read(path, text) ?? PrintedText.Read(path, text, users)
            ?? Table(TextLines.Of(path, text, isWordy: false));
    }
}
