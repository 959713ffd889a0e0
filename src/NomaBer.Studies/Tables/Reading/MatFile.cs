using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace NomaBer.Studies;

/// <summary>MATLAB's files of versions 5 to 7, as its "MAT-File Format" describes them: arrays of numbers, also within structs and cells.</summary>
internal sealed class MatFile
{
    private const int HeaderBytes = 128;
    private const int MostDepth = 8;

    // Only this much of a variable that is too large is unpacked, for its name.
    private const int OpeningBytes = 512;

    // Types of elements.
    private const int MatrixType = 14;
    private const int CompressedType = 15;

    // Classes of arrays, and the flag of a complex one.
    private const int CellClass = 1;
    private const int StructClass = 2;
    private const int DoubleClass = 6;
    private const int LastNumericClass = 15;
    private const int OpaqueClass = 17;
    private const int ComplexFlag = 0x800;

    // NumPy's name for each numeric type of element.
    private static readonly string?[] NumberTypes = [null, "i1", "u1", "i2", "u2", "i4", "u4", "f4", null, "f8", null, null, "i8", "u8"];

    private readonly string path;
    private readonly bool isBigEndian;
    private readonly IArraySink arrays;
    private long unpacked;

    private MatFile(string path, bool isBigEndian, IArraySink arrays)
    {
        this.path = path;
        this.isBigEndian = isBigEndian;
        this.arrays = arrays;
    }

    public static bool Starts(ReadOnlySpan<byte> bytes) => bytes.StartsWith("MATLAB 5.0 MAT-file"u8);

    public static void Read(string path, byte[] bytes, IArraySink arrays)
    {
        var order = bytes.AsSpan(Math.Min(bytes.Length, HeaderBytes - 2));
        var file = new MatFile(path, order.StartsWith("MI"u8), arrays);
        ArraySegment<byte> rest = file.isBigEndian || order.StartsWith("IM"u8) ? new ArraySegment<byte>(bytes)[HeaderBytes..] : throw file.Damaged();
        while (rest.Count > 0)
        {
            var (type, data) = file.Next(ref rest);
            var (matrix, isWhole) = type == CompressedType ? file.Unpack(data) : type == MatrixType ? (data, true) : throw file.Damaged();
            file.ReadArray(matrix, null, isWhole, 0);
        }
    }

    private InvalidInputException Damaged() => new($"{path} is a damaged or cut MATLAB file; save it again with save('name.mat', '-v7')");

    private uint Word(ReadOnlySpan<byte> bytes) =>
        bytes.Length < 4 ? throw Damaged()
        : isBigEndian ? BinaryPrimitives.ReadUInt32BigEndian(bytes)
        : BinaryPrimitives.ReadUInt32LittleEndian(bytes);

    /// <summary>Takes one element from the front. Up to four bytes of data can share eight with their type and length.</summary>
    private (int Type, ArraySegment<byte> Data) Next(ref ArraySegment<byte> rest)
    {
        uint tag = rest.Count < 8 ? throw Damaged() : Word(rest);
        bool isSmall = tag >> 16 != 0;
        long length = isSmall ? tag >> 16 : Word(rest[4..]);
        int start = isSmall ? 4 : 8;
        var data = start + length > (isSmall ? 8 : rest.Count) ? throw Damaged() : rest.Slice(start, (int)length);
        long end = tag == CompressedType ? start + length : (start + length + 7) / 8 * 8;
        rest = rest[(int)Math.Min(end, rest.Count)..];
        return ((int)(tag & 0xFFFF), data);
    }

    private (ArraySegment<byte> Matrix, bool IsWhole) Unpack(ArraySegment<byte> packed)
    {
        try
        {
            using var stream = new ZLibStream(new MemoryStream(packed.Array!, packed.Offset, packed.Count), CompressionMode.Decompress);
            byte[] tag = new byte[8];
            stream.ReadExactly(tag);
            uint length = Word(tag) == MatrixType ? Word(tag.AsSpan(4)) : throw Damaged();
            bool isWhole = length <= arrays.MostMegabytesOfOne << 20;
            unpacked += isWhole ? length : OpeningBytes;
            byte[] matrix = unpacked > arrays.MostMegabytes << 20 ? throw Archive.TooLarge(path, arrays.MostMegabytes) : new byte[isWhole ? length : OpeningBytes];
            stream.ReadExactly(matrix);

            // Reading to the end checks the sum.
            return isWhole && stream.ReadAtLeast(tag, tag.Length, throwOnEndOfStream: false) == tag.Length ? throw Damaged() : (matrix, isWhole);
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw Damaged();
        }
    }

    /// <summary>An array within another is named by its place there.</summary>
    private void ReadArray(ArraySegment<byte> rest, string? place, bool isWhole, int depth)
    {
        if (rest.Count == 0)
        {
            arrays.Skip(place ?? "", "is empty");
            return;
        }

        uint flags = Word(Next(ref rest).Data);
        uint kind = flags & 0xFF;
        bool isComplex = (flags & ComplexFlag) != 0;
        var sizes = kind == OpaqueClass ? [] : Next(ref rest).Data;
        long[] shape = sizes.Count > OpeningBytes ? throw Damaged() : [.. sizes.Chunk(4).Select(size => (long)Word(size))];
        string own = NameIn(Next(ref rest).Data);
        string name = place ?? own;
        if (name == "")
        {
            // MATLAB keeps the insides of tables and other objects in a variable without a name.
            return;
        }

        if (!isWhole || depth > MostDepth)
        {
            arrays.Skip(name, "is too large");
        }
        else if (kind is CellClass or StructClass)
        {
            ReadMembers(rest, name, kind == StructClass, shape.All(length => length == 1), depth);
        }
        else if (kind is < DoubleClass or > LastNumericClass)
        {
            arrays.Skip(name, kind == OpaqueClass ? "is a table or another object (writetable saves a table as CSV)" : "holds no plain numbers");
        }
        else if (arrays.Admits(name, shape, isComplex))
        {
            double[] real = ReadNumbers(ref rest, shape);
            arrays.Add(new(name, shape, isComplex ? Interleaved(real, ReadNumbers(ref rest, shape)) : real, isComplex, IsByRows: false));
        }
    }

    private static double[] Interleaved(double[] real, double[] imaginary)
    {
        double[] both = new double[2 * real.Length];
        for (int index = 0; index < real.Length; index++)
        {
            (both[2 * index], both[(2 * index) + 1]) = (real[index], imaginary[index]);
        }

        return both;
    }

    private double[] ReadNumbers(ref ArraySegment<byte> rest, long[] shape)
    {
        var (type, data) = Next(ref rest);
        var numbers = BinaryNumbers.Of(NumberTypes.ElementAtOrDefault(type) ?? "", isBigEndian);
        double[] values = data.Count == numbers?.Size * NumberArray.CountOf(shape) ? new double[data.Count / numbers!.Size] : throw Damaged();
        numbers.Read(isBigEndian ? data.ToArray() : data, values);
        return values;
    }

    private void ReadMembers(ArraySegment<byte> rest, string name, bool isStruct, bool isSingle, int depth)
    {
        string[] fields = [""];
        if (isStruct)
        {
            int length = (int)Math.Clamp(Word(Next(ref rest).Data), 1, OpeningBytes);
            fields = [.. Next(ref rest).Data.Chunk(length).Take(DataFile.MostSeries).Select(field => "." + NameIn(field))];
        }

        for (int member = 0; rest.Count > 0 && fields.Length > 0; member++)
        {
            string index = isSingle ? "" : Invariant($"({(member / fields.Length) + 1})");
            ReadArray(Next(ref rest).Data, name + index + fields[member % fields.Length], isWhole: true, depth + 1);
        }
    }

    private static string NameIn(ArraySegment<byte> bytes) => Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Count, OpeningBytes)]).Split('\0')[0];
}
