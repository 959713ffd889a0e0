namespace NomaBer.Studies;

/// <summary>How a type of real number is stored.</summary>
internal sealed class BinaryNumbers
{
    private readonly Func<byte[], double> decode;
    private readonly bool swaps;

    private BinaryNumbers(int size, Func<byte[], double> decode, bool swaps)
    {
        Size = size;
        this.decode = decode;
        this.swaps = swaps;
    }

    /// <summary>The bytes of one number.</summary>
    public int Size { get; }

    /// <summary>A type by NumPy's name, such as f8; for a complex one, that of its parts. It is null for any other.</summary>
    public static BinaryNumbers? Of(string type, bool isBigEndian)
    {
        BinaryNumbers Stored(int size, Func<byte[], double> decode) => new(size, decode, isBigEndian == BitConverter.IsLittleEndian);
        return type switch
        {
            "f8" or "c16" => Stored(8, bytes => BitConverter.ToDouble(bytes)),
            "f4" or "c8" => Stored(4, bytes => BitConverter.ToSingle(bytes)),
            "f2" => Stored(2, bytes => (double)BitConverter.ToHalf(bytes)),
            "i8" => Stored(8, bytes => BitConverter.ToInt64(bytes)),
            "i4" => Stored(4, bytes => BitConverter.ToInt32(bytes)),
            "i2" => Stored(2, bytes => BitConverter.ToInt16(bytes)),
            "i1" => Stored(1, bytes => (sbyte)bytes[0]),
            "u8" => Stored(8, bytes => BitConverter.ToUInt64(bytes)),
            "u4" => Stored(4, bytes => BitConverter.ToUInt32(bytes)),
            "u2" => Stored(2, bytes => BitConverter.ToUInt16(bytes)),
            "u1" => Stored(1, bytes => bytes[0]),
            _ => null,
        };
    }

    /// <summary>The number in some bytes, which it may reorder.</summary>
    public double Read(byte[] bytes)
    {
        bytes.AsSpan(0, swaps ? Size : 0).Reverse();
        return decode(bytes);
    }
}
