using System.Text;

namespace NomaBer.Studies;

/// <summary>The one place where files are written. A file appears whole or not at all.</summary>
internal static class OutputFile
{
    public static string Extension(string path) => Path.GetExtension(path).ToLowerInvariant();

    /// <summary>Refuses a path that could not be written later, so that no work is lost to it.</summary>
    public static string Check(string path, string[] extensions)
    {
        if (!extensions.Contains(Extension(path)))
        {
            throw new InvalidInputException($"{Text.Quote(path)} is not of a known file type; end its name with {string.Join(", ", extensions)}");
        }

        string? fault =
            Directory.Exists(path) ? "it is a folder"
            : Encoding.UTF8.GetByteCount(Path.GetFileName(path)) > 255 ? "its name is too long"
            : File.Exists(path) && new FileInfo(path).IsReadOnly ? "it is read-only"
            : Probe(() => Path.GetDirectoryName(Target(path))!);
        return fault is null ? path : throw new InvalidInputException($"'{path}' cannot be written: {fault}; choose another path");
    }

    /// <summary>Makes a folder if it is missing, and checks that it can be written.</summary>
    public static string PrepareFolder(string path) =>
        Probe(() => Directory.CreateDirectory(path).FullName) is { } fault
            ? throw new InvalidInputException($"the folder '{path}' cannot be written: {fault}; choose another path")
            : Path.GetFullPath(path);

    public static void Write(string path, string text) => Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    public static void Write(string path, Action<Stream> write)
    {
        string target = Target(path),
            temporary = TemporaryIn(Path.GetDirectoryName(target)!);
        try
        {
            using (var file = File.Create(temporary))
            {
                write(file);
                file.Flush(flushToDisk: true);
            }

            File.Move(temporary, target, overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    /// <summary>The file behind a link, so that writing keeps the link.</summary>
    private static string Target(string path) =>
        new FileInfo(path) is var file && file.LinkTarget is not null ? file.ResolveLinkTarget(returnFinalTarget: true)!.FullName : file.FullName;

    private static string TemporaryIn(string folder) => Path.Combine(folder, $".nomaber-{Guid.NewGuid():N}.tmp");

    private static string? Probe(Func<string> folder)
    {
        try
        {
            File.Create(TemporaryIn(folder()), 1, FileOptions.DeleteOnClose).Dispose();
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return error switch
            {
                DirectoryNotFoundException => "its folder does not exist",
                ArgumentException => "it is not a valid path",
                _ => "no file can be made there",
            };
        }
    }
}
