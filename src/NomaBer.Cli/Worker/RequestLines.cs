using System.Buffers;

namespace NomaBer.Cli;

/// <summary>Reads lines as bytes. A request can hold a hundred megabytes of samples, which as a string would take twice that.</summary>
internal sealed class RequestLines(Stream input)
{
    private readonly byte[] buffer = new byte[1 << 16];
    private readonly ArrayBufferWriter<byte> line = new();
    private ReadOnlyMemory<byte> unread;

    /// <summary>The next line, without a byte order mark; null at the end of the input. It takes the place of the one before.</summary>
    public ReadOnlyMemory<byte>? Read()
    {
        line.ResetWrittenCount();
        int end;
        while ((end = unread.Span.IndexOf((byte)'\n')) < 0)
        {
            line.Write(unread.Span);
            unread = buffer.AsMemory(0, input.Read(buffer));
            if (unread.IsEmpty)
            {
                return line.WrittenCount == 0 ? default(ReadOnlyMemory<byte>?) : Bytes();
            }
        }

        line.Write(unread.Span[..end]);
        unread = unread[(end + 1)..];
        return Bytes();
    }

    private ReadOnlyMemory<byte> Bytes() => line.WrittenSpan.StartsWith("\uFEFF"u8) ? line.WrittenMemory[3..] : line.WrittenMemory;
}
