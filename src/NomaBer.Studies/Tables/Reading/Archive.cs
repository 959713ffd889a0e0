using System.IO.Compression;

namespace NomaBer.Studies;

/// <summary>A zip archive, unpacked within the limits and checked against its sums, which .NET does not do.</summary>
internal static class Archive
{
    private const int LargeArrayBytes = 1 << 16;

    private static readonly uint[] CrcTable = [.. Enumerable.Range(0, 256).Select(index => Remainder((uint)index))];

    public static bool Starts(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];

    /// <summary>Where NumPy's arrays are too much together, the large ones are left empty.</summary>
    public static List<(string Name, byte[] Bytes)> Unpack(string path, Stream stream, int mostMegabytes = DataFile.MostMegabytes)
    {
        try
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            bool Fit(IEnumerable<ZipArchiveEntry> entries) => entries.Sum(entry => Math.Abs((double)entry.Length)) <= mostMegabytes << 20;
            bool skipsLarge = !Fit(zip.Entries);
            bool IsSkipped(ZipArchiveEntry entry) => skipsLarge && entry.Length > LargeArrayBytes && entry.Name.EndsWith(".npy", StringComparison.Ordinal);
            return zip.Entries.Count > DataFile.MostSeries || !Fit(zip.Entries.Where(entry => !IsSkipped(entry)))
                ? throw TooLarge(path, mostMegabytes)
                : [.. zip.Entries.Select(entry => (entry.FullName, IsSkipped(entry) ? [] : Read(entry)))];
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException or OverflowException or ArgumentOutOfRangeException)
        {
            throw new InvalidInputException($"{path} is a damaged or cut .xlsx or .npz file; save it again");
        }
    }

    private static InvalidInputException TooLarge(string path, int mostMegabytes) =>
        new(Invariant($"{path} unpacks to over {mostMegabytes} MB or {DataFile.MostSeries} parts, which is the limit; save only the values needed"));

    private static byte[] Read(ZipArchiveEntry entry)
    {
        using var stream = entry.Open();
        byte[] bytes = new byte[entry.Length];
        stream.ReadExactly(bytes);
        uint sum = uint.MaxValue;
        foreach (byte next in bytes)
        {
            sum = CrcTable[(byte)(sum ^ next)] ^ (sum >> 8);
        }

        return ~sum == entry.Crc32 && stream.ReadByte() < 0 ? bytes : throw new InvalidDataException();
    }

    /// <summary>A byte's remainder by the polynomial of CRC-32, with the lowest bit first.</summary>
    private static uint Remainder(uint value) => Enumerable.Range(0, 8).Aggregate(value, (rest, _) => (rest >> 1) ^ ((rest & 1) * 0xEDB88320));
}
