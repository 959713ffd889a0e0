namespace NomaBer.Cli;

/// <summary>Reads lines as bytes. A request can hold a hundred megabytes of samples, which as a string would take twice that.</summary>
internal sealed class RequestLines(Stream input)
{
    private readonly byte[] buffer = new byte[1 << 16];
    private ReadOnlyMemory<byte> unread;

    /// <summary>The next line, without a byte order mark; null at the end of the input.</summary>
    public ReadOnlyMemory<byte>? Read()
    {
        using var line = new MemoryStream();
        int end;
        while ((end = unread.Span.IndexOf((byte)'\n')) < 0)
        {
            line.Write(unread.Span);
            unread = buffer.AsMemory(0, input.Read(buffer));
            if (unread.IsEmpty)
            {
                return line.Length == 0 ? default(ReadOnlyMemory<byte>?) : Bytes(line);
            }
        }

        line.Write(unread.Span[..end]);
        unread = unread[(end + 1)..];
        return Bytes(line);
    }

    private static ReadOnlyMemory<byte> Bytes(MemoryStream line)
    {
        var bytes = line.GetBuffer().AsMemory(0, (int)line.Length);
        return bytes.Span.StartsWith("\uFEFF"u8) ? bytes[3..] : bytes;
    }
}
