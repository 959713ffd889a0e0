using System.IO.Compression;
using System.Text;

namespace NomaBer.Studies;

/// <summary>
/// MATLAB's files of versions 5 to 7, as its "MAT-File Format" describes them: arrays of numbers, also within structs and cells. A
/// variable that is not wanted is passed over after its name, so a saved workspace costs little, however large it is.
/// </summary>
internal sealed class MatFile
{
    private const int HeaderBytes = 128;
    private const int MostDepth = 12;

    // Within a packed struct, what is passed over must still be unpacked. This much takes about a second.
    private const long MostPassedBytes = 1L << 30;
    private const int SmallPackedBytes = 1024;
    private const int MostMembers = 100_000;

    // Types of elements.
    private const int MatrixType = 14;
    private const int CompressedType = 15;

    // Classes of arrays, and the flags of a complex and a logical one.
    private const int CellClass = 1;
    private const int StructClass = 2;
    private const int TextClass = 4;
    private const int SparseClass = 5;
    private const int LastNumericClass = 15;
    private const int OpaqueClass = 17;
    private const int ComplexFlag = 0x800;
    private const int LogicalFlag = 0x200;

    // NumPy's name for each numeric type of element.
    private static readonly string?[] NumberTypes = [null, "i1", "u1", "i2", "u2", "i4", "u4", "f4", null, "f8", null, null, "i8", "u8"];

    private readonly string path;
    private readonly bool isBigEndian;
    private readonly IArraySink arrays;
    private long passed;
    private int members;

    private MatFile(string path, bool isBigEndian, IArraySink arrays) => (this.path, this.isBigEndian, this.arrays) = (path, isBigEndian, arrays);

    public static bool Starts(ReadOnlySpan<byte> bytes) => bytes.StartsWith("MATLAB 5.0 MAT-file"u8);

    /// <summary>The stream must be able to seek.</summary>
    public static void Read(string path, Stream stream, IArraySink arrays)
    {
        stream.Position = Math.Min(stream.Length, HeaderBytes - 2);
        var order = ((char)stream.ReadByte(), (char)stream.ReadByte());
        var file = new MatFile(path, order == ('M', 'I'), arrays);
        try
        {
            while (order is ('M', 'I') or ('I', 'M') ? stream.Position < stream.Length : throw file.Damaged())
            {
                file.ReadVariable(stream);
            }
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw file.Damaged();
        }
    }

    private InvalidInputException Damaged() => new($"{path} is a damaged or cut MATLAB file; save it again with save('name.mat', '-v7')");

    private void ReadVariable(Stream stream)
    {
        var elements = new MatElements(stream, isBigEndian, Damaged);
        long start = stream.Position;
        var (type, length, _) = elements.Tag();

        // Octave counts four bytes too many for a short text, so only a packed length is exact.
        if (type is not (MatrixType or CompressedType) || stream.Position + (type == MatrixType ? length - (length / 8) - 4 : length) > stream.Length)
        {
            throw Damaged();
        }

        if (type == MatrixType)
        {
            stream.Position = ReadArray(elements, length, null, 0) ? stream.Position : start + 8 + (length / 8 * 8);
            return;
        }

        using (var unpacked = new ZLibStream(stream, CompressionMode.Decompress, leaveOpen: true))
        {
            elements = new(unpacked, isBigEndian, Damaged);
            long size = elements.Tag() is (MatrixType, var stated, _) ? stated : throw Damaged();
            bool isAtEnd = ReadArray(elements, size, null, 0);

            // Reading to the end checks the sum. That is done for every small variable, since damage may be why it was passed over.
            for (int piece = 0; !isAtEnd && (size <= MatElements.MostSmallBytes || length <= SmallPackedBytes) && piece <= SmallPackedBytes; piece++)
            {
                isAtEnd = unpacked.Read(new byte[SmallPackedBytes]) == 0;
            }

            if (isAtEnd && unpacked.ReadAtLeast(new byte[8], 8, throwOnEndOfStream: false) == 8)
            {
                throw Damaged();
            }
        }

        stream.Position = start + 8 + length;
    }

    /// <summary>An array within another is named by its place there. It returns false where the rest of the variable is left unread.</summary>
    private bool ReadArray(MatElements elements, long length, string? place, int depth)
    {
        long end = elements.Position + (length / 8 * 8);
        if (length == 0)
        {
            arrays.Skip(place ?? "", "is empty");
            return true;
        }

        uint flags = elements.Word(elements.Next().Data);
        uint kind = flags & 0xFF;
        long[] shape = kind == OpaqueClass ? [] : [.. elements.Next(256).Data.Chunk(4).Select(size => (long)elements.Word(size))];
        string own = NameIn(elements.Next().Data);
        string name = place ?? own;
        double count = NumberArray.CountOf(shape);
        if (name == "")
        {
            // MATLAB keeps the insides of tables and other objects in a variable without a name.
            return false;
        }

        if (kind is CellClass or StructClass && count <= DataFile.MostSeries && depth < MostDepth)
        {
            return ReadMembers(elements, name, kind == StructClass, (int)count, depth);
        }

        if (kind == TextClass && length < MatElements.MostSmallBytes && arrays.WantsText(name))
        {
            var (type, data) = elements.Next();
            arrays.AddText(name, (type is 4 or 17 ? isBigEndian ? Encoding.BigEndianUnicode : Encoding.Unicode : Encoding.UTF8).GetString(data));
        }
        else if (WhyNotNumbers(flags) is { } why)
        {
            arrays.Skip(name, why);
        }
        else if (arrays.Admits(name, shape, (flags & ComplexFlag) != 0))
        {
            double[] real = ReadNumbers(elements, count);
            arrays.Add(new(name, shape, (flags & ComplexFlag) != 0 ? Interleaved(real, ReadNumbers(elements, count)) : real, (flags & ComplexFlag) != 0, IsByRows: false));
        }

        bool goesOn = end <= elements.Position || (place is not null && (passed += end - elements.Position) <= MostPassedBytes);
        elements.SkipTo(goesOn ? Math.Max(end, elements.Position) : elements.Position);
        return goesOn;
    }

    private static string? WhyNotNumbers(uint flags) =>
        (flags & 0xFF) switch
        {
            CellClass or StructClass => "has too many members",
            TextClass => "is text",
            SparseClass => "is sparse",
            OpaqueClass => "is a table or another object (writetable saves a table as CSV)",
            < SparseClass or > LastNumericClass => "holds no plain numbers",
            _ => (flags & LogicalFlag) != 0 ? "is logical" : null,
        };

    private static double[] Interleaved(double[] real, double[] imaginary)
    {
        double[] both = new double[2 * real.Length];
        for (int index = 0; index < real.Length; index++)
        {
            (both[2 * index], both[(2 * index) + 1]) = (real[index], imaginary[index]);
        }

        return both;
    }

    private double[] ReadNumbers(MatElements elements, double count)
    {
        var (type, data) = elements.Next(count * sizeof(double));
        var numbers = BinaryNumbers.Of(NumberTypes.ElementAtOrDefault(type) ?? "", isBigEndian);
        double[] values = data.Length == numbers?.Size * count ? new double[(int)count] : throw Damaged();
        numbers!.Read(data, values);
        return values;
    }

    private bool ReadMembers(MatElements elements, string name, bool isStruct, int count, int depth)
    {
        string[] fields = [""];
        if (isStruct)
        {
            int length = (int)Math.Clamp(elements.Word(elements.Next().Data), 1, MatElements.MostSmallBytes);
            fields = [.. elements.Next(16 * MatElements.MostSmallBytes).Data.Chunk(length).Take(MostMembers).Select(field => "." + NameIn(field))];
        }

        foreach (string member in from index in Enumerable.Range(1, count) from field in fields select name + (count == 1 ? "" : Invariant($"({index})")) + field)
        {
            if (++members > MostMembers || !ReadArray(elements, elements.Tag() is (MatrixType, var length, _) ? length : throw Damaged(), member, depth + 1))
            {
                arrays.Skip(name, "is too large to be read to its end");
                return false;
            }
        }

        return true;
    }

    private static string NameIn(byte[] bytes) => Encoding.Latin1.GetString(bytes, 0, Math.Min(bytes.Length, 128)).Split('\0')[0];
}
