namespace NomaBer.Studies;

/// <summary>
/// One file of a checkpoint: a header with the versions, a line for each finished item (its key, a tab and its
/// numbers), and a checksum. Pieces are written once under new names, so that processes never share a file.
/// </summary>
internal static class PieceFile
{
    public const string Extension = ".piece";

    private const string Magic = "nomaber-checkpoint",
        ChecksumLabel = "checksum ";

    public static void Write(string folder, IEnumerable<(string Key, string Numbers)> items, string kernel)
    {
        string body = Invariant($"{Magic} {Versions.Format} {kernel}\n") + string.Concat(items.Select(item => $"{item.Key}\t{item.Numbers}\n"));
        OutputFile.Write(Path.Combine(folder, Guid.CreateVersion7().ToString("N") + Extension), body + Checksum(body));
    }

    /// <summary>The kernel version and the items; null for a damaged piece.</summary>
    public static (string Kernel, IEnumerable<(string Key, string Numbers)> Items)? Read(string path)
    {
        string text = File.ReadAllText(path),
            body = text[..Math.Max(0, text.LastIndexOf(ChecksumLabel, StringComparison.Ordinal))];
        string[] lines = body.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        if (text != body + Checksum(body) || lines.FirstOrDefault()?.Split(' ') is not [Magic, var version, var kernel, ..])
        {
            return null;
        }

        Versions.Check(path, version);
        return (kernel, lines.Skip(1).Select(line => line.Split('\t')).Select(parts => (parts[0], parts[^1])));
    }

    private static string Checksum(string body) => Invariant($"{ChecksumLabel}{RandomStream.KeyOf(body):x32}\n");
}
