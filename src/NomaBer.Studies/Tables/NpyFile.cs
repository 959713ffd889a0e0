using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;

namespace NomaBer.Studies;

/// <summary>An array of numbers in NumPy's .npy format, versions 1 to 3.</summary>
/// <param name="Shape">The length of each dimension.</param>
/// <param name="Values">The values in the order of the file; for complex numbers, their magnitudes.</param>
/// <param name="IsComplex">Whether the file holds complex numbers.</param>
internal sealed partial record NpyFile(long[] Shape, double[] Values, bool IsComplex)
{
    private const int LongestHeader = 1 << 16;

    private static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public static bool Starts(ReadOnlySpan<byte> opening) => opening.StartsWith(Magic);

    /// <summary>Reads a stream of known length from its start. Nothing is allocated until the header has been checked against that length.</summary>
    public static NpyFile Read(string path, Stream stream, int mostValues)
    {
        InvalidInputException Damaged() => new($"{path} is a damaged or cut .npy file; save it again with numpy.save");
        string header = ReadHeader(stream) ?? throw Damaged();
        if (ShapePattern().Match(header) is not { Success: true } dimensions)
        {
            throw Damaged();
        }

        var type = TypePattern().Match(header).Groups;
        if (DecoderOf(type["type"].Value) is not var (size, decode))
        {
            throw new InvalidInputException($"{path} does not hold plain numbers; save an array of floats, as in numpy.save(name, values.astype(float))");
        }

        long[] shape = [.. dimensions.Groups["length"].Captures.Select(length => Numbers.ParseWhole(length.Value))];
        double count = shape.Aggregate(1.0, (product, length) => product * length);
        if (count > mostValues)
        {
            throw new InvalidInputException(Invariant($"{path} holds {count:G12} values, past the limit of {mostValues:0e0}; keep fewer"));
        }

        bool isComplex = type["type"].Value[0] == 'c';
        if (count * size * (isComplex ? 2 : 1) != stream.Length - stream.Position)
        {
            throw Damaged();
        }

        var buffered = new BufferedStream(stream, 1 << 16);
        byte[] bytes = new byte[size];
        bool swaps = type["order"].Value == (BitConverter.IsLittleEndian ? ">" : "<");
        double Next()
        {
            buffered.ReadExactly(bytes);
            bytes.AsSpan(0, swaps ? size : 0).Reverse();
            return decode(bytes);
        }

        double[] values = new double[(int)count];
        for (int index = 0; index < values.Length; index++)
        {
            values[index] = isComplex ? double.Hypot(Next(), Next()) : Next();
        }

        return new(shape, values, isComplex);
    }

    private static string? ReadHeader(Stream stream)
    {
        // The magic, two bytes of version, and the header's length: two bytes in version 1, and four after it.
        Span<byte> opening = stackalloc byte[Magic.Length + 6];
        stream.Position = 0;
        if (stream.ReadAtLeast(opening, opening.Length, throwOnEndOfStream: false) < opening.Length || opening[Magic.Length] is < 1 or > 3)
        {
            return null;
        }

        bool isShort = opening[Magic.Length] == 1;
        uint length = isShort ? BinaryPrimitives.ReadUInt16LittleEndian(opening[^4..]) : BinaryPrimitives.ReadUInt32LittleEndian(opening[^4..]);
        stream.Position -= isShort ? 2 : 0;
        byte[] header = new byte[Math.Min(length, LongestHeader)];
        return stream.ReadAtLeast(header, header.Length, throwOnEndOfStream: false) == length ? Encoding.Latin1.GetString(header) : null;
    }

    /// <summary>The bytes of one real number of a type, and how to read them in this machine's order; null for another type.</summary>
    private static (int Size, Func<byte[], double> Decode)? DecoderOf(string type) =>
        type switch
        {
            "f8" or "c16" => (8, bytes => BitConverter.ToDouble(bytes)),
            "f4" or "c8" => (4, bytes => BitConverter.ToSingle(bytes)),
            "f2" => (2, bytes => (double)BitConverter.ToHalf(bytes)),
            "i8" => (8, bytes => BitConverter.ToInt64(bytes)),
            "i4" => (4, bytes => BitConverter.ToInt32(bytes)),
            "i2" => (2, bytes => BitConverter.ToInt16(bytes)),
            "i1" => (1, bytes => (sbyte)bytes[0]),
            "u8" => (8, bytes => BitConverter.ToUInt64(bytes)),
            "u4" => (4, bytes => BitConverter.ToUInt32(bytes)),
            "u2" => (2, bytes => BitConverter.ToUInt16(bytes)),
            "u1" => (1, bytes => bytes[0]),
            _ => null,
        };

    [GeneratedRegex(@"'descr':\s*'(?<order>[<>|=])(?<type>[a-z][0-9]+)'")]
    private static partial Regex TypePattern();

    [GeneratedRegex(@"'shape':\s*\((?:\s*(?<length>[0-9]{1,18})L?\s*(?:,|(?=\)))){0,64}\s*\)")]
    private static partial Regex ShapePattern();
}
