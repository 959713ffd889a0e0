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

    /// <summary>The most that a binary file may hold, packed or unpacked.</summary>
    public const int MostMegabytes = 64;

    /// <summary>Reads a file. Where a workbook has several sheets of numbers, the function is given their names and picks one.</summary>
    public static DataFile Read(string path, Func<string[], string> chooseSheet) =>
        Parse(path, InputFile.ReadBytes(path, MostMegabytes), chooseSheet);

    public static DataFile Parse(string path, byte[] bytes, Func<string[], string> chooseSheet)
    {
        RefuseUnreadable(path, bytes);
        return MatFile.Starts(bytes) ? Gather(path, "a MATLAB file", arrays => MatFile.Read(path, bytes, arrays))
            : NpyFile.Starts(bytes) ? Gather(path, "a NumPy array", arrays => AddOnly(NpyFile.Read(path, new MemoryStream(bytes), MostValues), arrays))
            : Archive.Starts(bytes) ? FromArchive(path, bytes, chooseSheet)
            : FromText(path, InputFile.Decode(path, bytes, out _));
    }

    /// <summary>Refuses a file that opens with these bytes, if it is of a kind that has no reader.</summary>
    public static void RefuseUnreadable(string path, ReadOnlySpan<byte> bytes)
    {
        if (Unreadable(bytes) is { } what)
        {
            throw new InvalidInputException($"{path} is {what}");
        }
    }

    private static DataFile Gather(string path, string kind, Action<NamedArrays> read)
    {
        var arrays = new NamedArrays(path);
        read(arrays);
        return arrays.ToData(kind);
    }

    private static void AddOnly(NumberArray array, NamedArrays arrays)
    {
        if (arrays.Admits("array", array.Shape, array.IsComplex))
        {
            arrays.Add(array with { Name = "array" });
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

    private static DataFile FromArchive(string path, byte[] bytes, Func<string[], string> chooseSheet)
    {
        var entries = Archive.Unpack(path, bytes);
        return entries.Exists(entry => entry.Name.EndsWith("workbook.xml", StringComparison.OrdinalIgnoreCase)) ? Workbook.Read(path, bytes, chooseSheet)
            : entries.Exists(entry => NpyFile.Starts(entry.Bytes)) ? Gather(path, "NumPy arrays", arrays => NumPyArrays.Read(path, entries, arrays))
            : throw new InvalidInputException($"{path} is a zip archive, but neither .xlsx nor .npz; save the curve as one of those, or as CSV");
    }

    private static DataFile FromText(string path, string text) =>
        JsonFile.LooksLikeJson(text.TrimStart().TrimStart('[')) ? throw new InvalidInputException($"{path} is JSON, and a curve is read from a table; give a CSV or text file")
        : OctaveFile.Starts(text) ? Gather(path, "an Octave file", arrays => OctaveFile.Read(path, text, arrays))
        : PgfPlotsFile.Read(path, text) ?? TexTable.Read(path, text) ?? PrintedText.Read(path, text) ?? Sheet.Parse(path, text).ToData(path, "a table");
}
