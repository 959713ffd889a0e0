using System.Buffers.Binary;

namespace NomaBer.Studies;

/// <summary>Reads the tagged elements of a MATLAB file from front to back, from the file itself or as a variable is unpacked.</summary>
internal sealed class MatElements(Stream stream, bool isBigEndian, Func<InvalidInputException> damaged)
{
    /// <summary>The most bytes in a name, a shape or a label.</summary>
    public const int MostSmallBytes = 1 << 16;

    /// <summary>The bytes that were read or passed.</summary>
    public long Position { get; private set; }

    /// <summary>Up to four bytes of data share eight with their type and length. Other data is padded to a multiple of eight.</summary>
    public (int Type, long Length, long End) Tag()
    {
        uint tag = Word(Take(4));
        long length = tag >> 16 != 0 ? tag >> 16 : Word(Take(4));
        return tag >> 16 > 4 ? throw damaged() : ((int)(tag & 0xFFFF), length, Position + (tag >> 16 != 0 ? 4 : (length + 7) / 8 * 8));
    }

    /// <summary>A whole element, which may be no longer than given.</summary>
    public (int Type, byte[] Data) Next(double mostBytes = MostSmallBytes)
    {
        var (type, length, end) = Tag();
        byte[] data = length > mostBytes || length > Array.MaxLength || (stream.CanSeek && length > stream.Length) ? throw damaged() : Take((int)length);
        SkipTo(end);
        return (type, data);
    }

    public uint Word(ReadOnlySpan<byte> bytes) =>
        bytes.Length < 4 ? throw damaged() : isBigEndian ? BinaryPrimitives.ReadUInt32BigEndian(bytes) : BinaryPrimitives.ReadUInt32LittleEndian(bytes);

    public void SkipTo(long position)
    {
        long count = position < Position ? throw damaged() : position - Position;
        if (stream.CanSeek)
        {
            stream.Position += count;
        }

        byte[] passed = new byte[stream.CanSeek ? 0 : Math.Min(count, MostSmallBytes)];
        for (long left = passed.Length > 0 ? count : 0; left > 0; left -= passed.Length)
        {
            stream.ReadExactly(passed, 0, (int)Math.Min(left, passed.Length));
        }

        Position = position;
    }

    private byte[] Take(int count)
    {
        byte[] bytes = new byte[count];
        stream.ReadExactly(bytes);
        Position += count;
        return bytes;
    }
}
