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
            : File.Exists(path) && IsDevice(Target(path)) ? null
            : Probe(() => Path.GetDirectoryName(Target(path))!);
        return fault is null ? path : throw new InvalidInputException($"'{path}' cannot be written: {fault}; choose another path");
    }

    /// <summary>Where a result goes. A partial one never replaces a file, which may hold a whole one, but goes beside it.</summary>
    public static string For(string path, bool isComplete)
    {
        string name = path;
        for (int count = 1; !isComplete && File.Exists(name); count++)
        {
            name = Path.ChangeExtension(path, (count == 1 ? ".partial" : Invariant($".partial-{count}")) + Path.GetExtension(path));
        }

        return name;
    }

    /// <summary>Makes a folder if it is missing, and checks that it can be written.</summary>
    public static string PrepareFolder(string path) =>
        Probe(() => Directory.CreateDirectory(path).FullName) is { } fault
            ? throw new InvalidInputException($"the folder '{path}' cannot be written: {fault}; choose another path")
            : Path.GetFullPath(path);

    public static void Write(string path, string text) => Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <summary>Writes a file. One that is replaced keeps its permissions. Any failure is an IOException that names the path.</summary>
    public static void Write(string path, Action<Stream> write) =>
        Writing($"'{path}'", () =>
        {
            string target = Target(path);
            if (IsDevice(target))
            {
                using var device = new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
                write(device);
            }
            else
            {
                Replace(target, write);
            }
        });

    /// <summary>Runs something that writes, and turns each way in which the system can refuse into one IOException.</summary>
    public static void Writing(string what, Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (IsRefusal(error))
        {
            string cause = error is ArgumentOutOfRangeException
                ? "it is past the limit on a file's size"
                : error.Message.Split(" : ")[0].TrimEnd('.');
            throw new IOException($"{what} could not be written: {cause}", error);
        }
    }

    /// <summary>Whether the system refused a write. .NET reports a file past its size limit as an argument out of range.</summary>
    public static bool IsRefusal(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException { ParamName: "value" };

    /// <summary>The file behind a link, so that writing keeps the link.</summary>
    public static string Target(string path) =>
        new FileInfo(path) is var file && file.LinkTarget is not null ? file.ResolveLinkTarget(returnFinalTarget: true)!.FullName : file.FullName;

    /// <summary>A device, such as /dev/null, must be written to and not replaced.</summary>
    private static bool IsDevice(string target) => Path.GetDirectoryName(target) == "/dev" && File.Exists(target);

    private static void Replace(string target, Action<Stream> write)
    {
        string temporary = TemporaryIn(Path.GetDirectoryName(target)!);
        try
        {
            using (var file = File.Create(temporary))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target) && File.GetUnixFileMode(target) != File.GetUnixFileMode(temporary))
                {
                    File.SetUnixFileMode(file.SafeFileHandle, File.GetUnixFileMode(target));
                }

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
