using System.Text;

namespace NomaBer.Studies;

/// <summary>The one place where users' files are read and decoded.</summary>
internal static class InputFile
{
    private const int MostBytes = 16 << 20;

    /// <summary>The text, with \n for every kind of line end. UTF-8, UTF-16 and UTF-32 are recognised; anything else is read as Windows-1252.</summary>
    public static string ReadText(string path) => ReadText(path, out _);

    public static string ReadText(string path, out bool guessedCodePage)
    {
        byte[] bytes = ReadBytes(path);
        var unicode = WideEncoding(bytes) ?? (System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : null);
        guessedCodePage = unicode is null;
        string text = (unicode ?? CodePagesEncodingProvider.Instance.GetEncoding(1252)!)
            .GetString(bytes)
            .Replace("\uFEFF", "", StringComparison.Ordinal)
            .TrimEnd('\x1A');
        return text.Any(letter => letter < ' ' && letter is not ('\t' or '\n' or '\r' or '\f'))
            ? throw new InvalidInputException($"{path} is a binary file, not text; save it as CSV or plain text")
            : text.Replace("\r\r\n", "\n", StringComparison.Ordinal).ReplaceLineEndings("\n");
    }

    /// <summary>
    /// A file past a size, as a stream of UTF-8 and its opening text; null for a smaller one or a pipe, which
    /// <see cref="ReadText(string)"/> takes. Only results are so large, and they are read a piece at a time.
    /// </summary>
    public static (Stream Utf8, string Opening)? OpenIfLarger(string path, long size) =>
        Reading<(Stream, string)?>(path, () =>
        {
            if (!File.Exists(path) || new FileInfo(OutputFile.Target(path)) is not { Exists: true } info || info.Length <= size)
            {
                return null;
            }

            var file = Open(path);
            byte[] opening = new byte[4096];
            file.ReadExactly(opening);
            var encoding = WideEncoding(opening) ?? Encoding.UTF8;
            file.Position = opening.AsSpan().StartsWith(encoding.Preamble) ? encoding.Preamble.Length : 0;
            string text = encoding.GetString(opening.AsSpan((int)file.Position));
            return (encoding == Encoding.UTF8 ? file : Encoding.CreateTranscodingStream(file, encoding, Encoding.UTF8), text);
        });

    private static FileStream Open(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);

    private static Encoding? WideEncoding(byte[] bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    private static byte[] ReadBytes(string path) =>
        Reading(path, () =>
        {
            // The length is not trusted, since a pipe or a device has none.
            using var file = Open(path);
            using var bytes = new MemoryStream();
            var buffer = new byte[1 << 16];
            for (int read; bytes.Length <= MostBytes && (read = file.Read(buffer)) > 0;)
            {
                bytes.Write(buffer, 0, read);
            }

            return bytes.Length <= MostBytes
                ? bytes.ToArray()
                : throw new InvalidInputException($"{path} is past the limit of 16 MB for an input file; keep only the rows needed");
        });

    private static T Reading<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException and not InvalidInputException)
        {
            string cause =
                Directory.Exists(path) ? "it is a folder"
                : !File.Exists(path) ? "there is no such file"
                : error.Message.TrimEnd('.');
            throw new InvalidInputException($"'{path}' cannot be read: {cause}; check the path");
        }
    }
}
