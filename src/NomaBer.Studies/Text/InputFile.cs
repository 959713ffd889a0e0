using System.Text;
using System.Text.RegularExpressions;

namespace NomaBer.Studies;

/// <summary>The one place where users' files are read and decoded.</summary>
internal static class InputFile
{
    private const int MostTextMegabytes = 16;

    /// <summary>Contents that a program has sent in place of files, by the names that its settings give them.</summary>
    public static AsyncLocal<IReadOnlyDictionary<string, byte[]>?> Attached { get; } = new();

    /// <summary>The text, with \n for every kind of line end. UTF-8, UTF-16 and UTF-32 are recognised; anything else is read as Windows-1252.</summary>
    public static string ReadText(string path) => ReadText(path, out _);

    public static string ReadText(string path, out bool guessedCodePage) => Decode(path, ReadBytes(path, MostTextMegabytes), out guessedCodePage);

    public static string Decode(string path, byte[] bytes, out bool guessedCodePage)
    {
        CheckSize(path, bytes.Length, MostTextMegabytes);
        var unicode = WideEncoding(bytes) ?? (System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : null);
        guessedCodePage = unicode is null;
        string text = (unicode ?? CodePagesEncodingProvider.Instance.GetEncoding(1252)!)
            .GetString(bytes)
            .Replace("\uFEFF", "", StringComparison.Ordinal)
            .TrimEnd('\x1A');

        // A terminal's log keeps its colours.
        text = text.Contains('\e') ? Regex.Replace(text, @"\e\[[0-9;]{0,20}[mK]", "") : text;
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

    /// <summary>Reads a file of any kind that is too large to hold whole. It must be a true file, since it may be read twice.</summary>
    public static T ReadLarge<T>(string path, int mostMegabytes, Func<Stream, T> read) =>
        Reading(path, () =>
        {
            // Opening a pipe that nobody writes to would wait for ever, and like a device it has no length.
            if (File.Exists(path) && new FileInfo(OutputFile.Target(path)) is not { Exists: true, Length: > 0 })
            {
                throw new InvalidInputException($"{path} is empty, or is a pipe or a device; give a file that holds the values");
            }

            using var file = Open(path);
            return file.Length <= (long)mostMegabytes << 20
                ? read(file)
                : throw new InvalidInputException(Invariant($"{path} is past the limit of {mostMegabytes} MB; keep only the values needed"));
        });

    /// <summary>A stream from its start as text, in UTF-8, UTF-16 or UTF-32.</summary>
    public static StreamReader AsText(Stream stream)
    {
        byte[] opening = new byte[4];
        stream.Position = 0;
        stream.ReadAtLeast(opening, opening.Length, throwOnEndOfStream: false);
        stream.Position = 0;
        return new(stream, (stream.Length >= opening.Length ? WideEncoding(opening) : null) ?? Encoding.UTF8, true, 1 << 16, leaveOpen: true);
    }

    private static Stream Open(string path) =>
        Attached.Value?.GetValueOrDefault(path) is { } bytes ? new MemoryStream(bytes) : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);

    private static Encoding? WideEncoding(byte[] bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    public static byte[] ReadBytes(string path, int mostMegabytes) =>
        Reading(path, () =>
        {
            // The length is not trusted, since a pipe or a device has none.
            using var file = Open(path);
            using var bytes = new MemoryStream();
            var buffer = new byte[1 << 16];
            for (int read; bytes.Length <= mostMegabytes << 20 && (read = file.Read(buffer)) > 0;)
            {
                bytes.Write(buffer, 0, read);
            }

            CheckSize(path, bytes.Length, mostMegabytes);
            return bytes.ToArray();
        });

    private static void CheckSize(string path, long bytes, int mostMegabytes)
    {
        if (bytes > mostMegabytes << 20)
        {
            throw new InvalidInputException(Invariant($"{path} is past the limit of {mostMegabytes} MB for an input file; keep only the rows needed"));
        }
    }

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
