using System.Text;
using System.Text.RegularExpressions;

namespace NomaBer.Studies;

/// <summary>The one place where users' files are read and decoded.</summary>
internal static class InputFile
{
    private const int MostTextMegabytes = 16;

    /// <summary>What a program has sent in place of files, by the names that its settings give them.</summary>
    public static AsyncLocal<IReadOnlyDictionary<string, Func<Stream>>?> Attached { get; } = new();

    public static bool Exists(string path) => Attached.Value?.ContainsKey(path) == true || Path.Exists(path);

    /// <summary>The text, with \n for every kind of line end. UTF-8, UTF-16 and UTF-32 are recognised; anything else is read as Windows-1252.</summary>
    public static string ReadText(string path) => ReadText(path, out _);

    public static string ReadText(string path, out bool guessedCodePage) => Decode(path, ReadBytes(path, MostTextMegabytes), out guessedCodePage);

    public static string Decode(string path, Stream stream) => Decode(path, ReadAll(path, stream, MostTextMegabytes), out _);

    public static string Decode(string path, byte[] bytes, out bool guessedCodePage)
    {
        CheckSize(path, bytes.Length, MostTextMegabytes);
        var unicode = WideEncoding(bytes) ?? (System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : null);
        guessedCodePage = unicode is null;
        string text = Clean(path, (unicode ?? CodePagesEncodingProvider.Instance.GetEncoding(1252)!).GetString(bytes), "CSV or plain text");
        return text.Replace("\r\r\n", "\n", StringComparison.Ordinal).ReplaceLineEndings("\n");
    }

    /// <summary>The lines of a stream from its start, one at a time, in UTF-8, UTF-16 or UTF-32.</summary>
    /// <param name="path">Its name.</param>
    /// <param name="stream">A stream that can seek.</param>
    /// <param name="formats">What to save a binary file as.</param>
    public static IEnumerable<string> Lines(string path, Stream stream, string formats)
    {
        byte[] opening = new byte[4];
        stream.Position = 0;
        bool isWhole = stream.ReadAtLeast(opening, opening.Length, throwOnEndOfStream: false) == opening.Length;
        stream.Position = 0;
        using var reader = new StreamReader(stream, (isWhole ? WideEncoding(opening) : null) ?? Encoding.UTF8, true, 1 << 16, leaveOpen: true);
        while (reader.ReadLine() is { } line)
        {
            yield return Clean(path, line, formats);
        }
    }

    /// <summary>
    /// A file past a size, as a stream of UTF-8 and its opening text; null for a smaller one or a pipe, which
    /// <see cref="ReadText(string)"/> takes. Only results are so large, and they are read a piece at a time.
    /// </summary>
    public static (Stream Utf8, string Opening)? OpenIfLarger(string path, long size) =>
        Reading<(Stream, string)?>(path, () =>
        {
            bool isFile = File.Exists(path) && Attached.Value?.ContainsKey(path) != true;
            if (!isFile || new FileInfo(OutputFile.Target(path)) is not { Exists: true } info || info.Length <= size)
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

    /// <summary>Reads a file of any kind that is too large to hold whole, and may be read twice. A pipe is held whole for that.</summary>
    public static T ReadLarge<T>(string path, int mostMegabytes, Func<Stream, T> read) =>
        Reading(path, () =>
        {
            using var opened = Open(path);
            using var file = opened is { CanSeek: true, Length: > 0 } ? opened : new MemoryStream(ReadAll(path, opened, MostTextMegabytes));
            return file.Length == 0 ? throw new InvalidInputException($"{path} is empty, so it holds no values; give a file that has them")
                : file.Length <= (long)mostMegabytes << 20 ? read(file)
                : throw new InvalidInputException(Invariant($"{path} is past the limit of {mostMegabytes} MB; keep only the values needed"));
        });

    /// <summary>Text without the marks that editors and terminals leave in it. Any other control character shows a binary file.</summary>
    private static string Clean(string path, string text, string formats)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        text = text.Replace("\uFEFF", "", StringComparison.Ordinal).TrimEnd('\x1A');
        text = text.Contains('\e') ? Regex.Replace(text, @"\e\[[0-9;]{0,20}[mK]", "") : text;
        return text.Any(letter => letter < ' ' && letter is not ('\t' or '\n' or '\r' or '\f'))
            ? throw new InvalidInputException($"{path} is a binary file, not text; save it as {formats}")
            : text;
    }

    private static Stream Open(string path) =>
        Attached.Value?.GetValueOrDefault(path) is { } open ? open() : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);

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
            using var file = Open(path);
            return ReadAll(path, file, mostMegabytes);
        });

    /// <summary>The length is not trusted, since a pipe or a device has none.</summary>
    private static byte[] ReadAll(string path, Stream file, int mostMegabytes)
    {
        using var bytes = new MemoryStream();
        var buffer = new byte[1 << 16];
        for (int read; bytes.Length <= mostMegabytes << 20 && (read = file.Read(buffer)) > 0;)
        {
            bytes.Write(buffer, 0, read);
        }

        CheckSize(path, bytes.Length, mostMegabytes);
        return bytes.ToArray();
    }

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
