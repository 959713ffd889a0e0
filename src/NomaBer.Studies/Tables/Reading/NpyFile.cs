using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;

namespace NomaBer.Studies;

/// <summary>An array of numbers in NumPy's .npy format, versions 1 to 3.</summary>
internal static partial class NpyFile
{
    private const int LongestHeader = 1 << 16;

    private static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public static bool Starts(ReadOnlySpan<byte> opening) => opening.StartsWith(Magic);

    /// <summary>What a stream's header says; null where it holds no plain numbers, or cannot be read.</summary>
    public static (long[] Shape, bool IsComplex)? Describe(Stream stream) =>
        ReadHeader(stream, 0) is { } header && TypePattern().Match(header).Groups["type"].Value is var type
        && BinaryNumbers.Of(type, false) is not null && ShapeIn(header) is { } shape
            ? (shape, type[0] == 'c')
            : null;

    /// <summary>Reads a stream that holds one array.</summary>
    public static NumberArray Read(string path, Stream stream, int mostValues)
    {
        var header = Open(path, stream, 0, mostValues);
        return header.End == stream.Length ? ReadValues(stream, header) : throw Damaged(path);
    }

    /// <summary>The header at a place in a stream, checked against its length, so that nothing is allocated for a false one.</summary>
    public static Header Open(string path, Stream stream, long start, double mostValues = double.PositiveInfinity)
    {
        string header = ReadHeader(stream, start) ?? throw Damaged(path);
        long[] shape = ShapeIn(header) ?? throw Damaged(path);
        var type = TypePattern().Match(header).Groups;
        if (BinaryNumbers.Of(type["type"].Value, type["order"].Value == ">") is not { } numbers)
        {
            throw new InvalidInputException($"{path} does not hold plain numbers; save an array of floats, as in numpy.save(name, values.astype(float)), or astype(complex)");
        }

        if (NumberArray.CountOf(shape) is var count && count > mostValues)
        {
            throw new InvalidInputException(Invariant($"{path} holds {count:G12} values, past the limit of {mostValues:0e0}; keep fewer"));
        }

        // Only fortran_order can be True.
        bool isComplex = type["type"].Value[0] == 'c';
        double end = stream.Position + (count * numbers.Size * (isComplex ? 2 : 1));
        return end <= stream.Length ? new(shape, numbers, isComplex, !header.Contains("True", StringComparison.Ordinal), (long)end) : throw Damaged(path);
    }

    /// <summary>The values after a header that has just been read.</summary>
    public static NumberArray ReadValues(Stream stream, Header header)
    {
        var (shape, numbers, isComplex, isByRows, _) = header;
        double[] values = new double[(int)NumberArray.CountOf(shape) * (isComplex ? 2 : 1)];
        byte[] bytes = new byte[1 << 16];
        for (var rest = values.AsSpan(); !rest.IsEmpty;)
        {
            int taken = Math.Min(rest.Length, bytes.Length / numbers.Size);
            stream.ReadExactly(bytes, 0, taken * numbers.Size);
            numbers.Read(bytes.AsSpan(0, taken * numbers.Size), rest[..taken]);
            rest = rest[taken..];
        }

        return new("", shape, values, isComplex, isByRows);
    }

    private static InvalidInputException Damaged(string path) => new($"{path} is a damaged or cut .npy file; save it again with numpy.save");

    private static long[]? ShapeIn(string header) =>
        ShapePattern().Match(header) is { Success: true } shape ? [.. shape.Groups["length"].Captures.Select(length => Numbers.ParseWhole(length.Value))] : null;

    private static string? ReadHeader(Stream stream, long start)
    {
        // The magic, two bytes of version, and the header's length: two bytes in version 1, and four after it.
        Span<byte> opening = stackalloc byte[Magic.Length + 6];
        stream.Position = start;
        if (stream.ReadAtLeast(opening, opening.Length, throwOnEndOfStream: false) < opening.Length || !Starts(opening) || opening[Magic.Length] is < 1 or > 3)
        {
            return null;
        }

        bool isShort = opening[Magic.Length] == 1;
        uint length = isShort ? BinaryPrimitives.ReadUInt16LittleEndian(opening[^4..]) : BinaryPrimitives.ReadUInt32LittleEndian(opening[^4..]);
        stream.Position -= isShort ? 2 : 0;
        byte[] header = new byte[Math.Min(length, LongestHeader)];
        return stream.ReadAtLeast(header, header.Length, throwOnEndOfStream: false) == length ? Encoding.Latin1.GetString(header) : null;
    }

    [GeneratedRegex(@"'descr':\s*'(?<order>[<>|=])(?<type>[a-z][0-9]+)'")]
    private static partial Regex TypePattern();

    [GeneratedRegex(@"'shape':\s*\((?:\s*(?<length>[0-9]{1,15})L?\s*(?:,|(?=\)))){0,64}\s*\)")]
    private static partial Regex ShapePattern();

    /// <summary>What an array is, and where in the stream it ends.</summary>
    internal sealed record Header(long[] Shape, BinaryNumbers Numbers, bool IsComplex, bool IsByRows, long End);
}
