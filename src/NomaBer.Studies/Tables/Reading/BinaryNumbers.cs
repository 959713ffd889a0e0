using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace NomaBer.Studies;

/// <summary>How a type of real number is stored.</summary>
internal sealed class BinaryNumbers(int size, BinaryNumbers.Decoder decode, bool swaps)
{
    public delegate void Decoder(ReadOnlySpan<byte> bytes, Span<double> values);

    /// <summary>The bytes of one number.</summary>
    public int Size => size;

    /// <summary>A type by NumPy's name, such as f8; for a complex one, that of its parts. It is null for any other.</summary>
    public static BinaryNumbers? Of(string type, bool isBigEndian)
    {
        BinaryNumbers Stored<T>()
            where T : unmanaged, System.Numerics.INumber<T> => new(Unsafe.SizeOf<T>(), Widen<T>, isBigEndian == BitConverter.IsLittleEndian);
        return type switch
        {
            "f8" or "c16" => Stored<double>(),
            "f4" or "c8" => Stored<float>(),
            "f2" => Stored<Half>(),
            "i8" => Stored<long>(),
            "i4" => Stored<int>(),
            "i2" => Stored<short>(),
            "i1" => Stored<sbyte>(),
            "u8" => Stored<ulong>(),
            "u4" => Stored<uint>(),
            "u2" => Stored<ushort>(),
            "u1" => Stored<byte>(),
            _ => null,
        };
    }

    /// <summary>Writes the numbers in some bytes, which it may reorder.</summary>
    public void Read(Span<byte> bytes, Span<double> values)
    {
        for (int start = 0; swaps && start < bytes.Length; start += size)
        {
            bytes.Slice(start, size).Reverse();
        }

        decode(bytes, values);
    }

    private static void Widen<T>(ReadOnlySpan<byte> bytes, Span<double> values)
        where T : unmanaged, System.Numerics.INumber<T>
    {
        for (int index = 0; index < values.Length; index++)
        {
            values[index] = double.CreateTruncating(MemoryMarshal.Read<T>(bytes[(index * Unsafe.SizeOf<T>())..]));
        }
    }
}
