using System.IO.Compression;

namespace NomaBer.Studies;

/// <summary>A zip archive, unpacked within the limits and checked against its sums, which .NET does not do.</summary>
internal static class Archive
{
    private static readonly uint[] CrcTable = [.. Enumerable.Range(0, 256).Select(index => Remainder((uint)index))];

    public static bool Starts(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];

    public static List<(string Name, byte[] Bytes)> Unpack(string path, byte[] bytes, int mostMegabytes = DataFile.MostMegabytes)
    {
        try
        {
            using var zip = new ZipArchive(new MemoryStream(bytes));
            return zip.Entries.Count > DataFile.MostSeries || zip.Entries.Sum(entry => Math.Abs((double)entry.Length)) > mostMegabytes << 20
                ? throw TooLarge(path, mostMegabytes)
                : [.. zip.Entries.Select(entry => (entry.FullName, Read(entry)))];
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException or OverflowException or ArgumentOutOfRangeException)
        {
            throw new InvalidInputException($"{path} is a damaged or cut .xlsx or .npz file; save it again");
        }
    }

    public static InvalidInputException TooLarge(string path, int mostMegabytes) =>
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
