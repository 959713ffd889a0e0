namespace NomaBer.Studies;

/// <summary>A file as a setting names it.</summary>
/// <param name="Path">Its path, perhaps with a colon and the name of an array in it.</param>
/// <param name="Hash">The SHA-256 that it must have, if one was given.</param>
internal sealed record FileName(string Path, string? Hash = null)
{
    private const string HashMark = "#sha256:";

    /// <summary>Its name in a legend.</summary>
    public string InPrint => System.IO.Path.GetFileName(Path);

    public static FileName Parse(string text) =>
        text.Trim().Split(HashMark, 2) switch
        {
            ["", ..] => throw new InvalidInputException($"{Text.Quote(text)} names no file; give its path"),
            [var path, var hash] => new(path, hash.ToLowerInvariant()),
            var whole => new(whole[0]),
        };

    /// <summary>The file after a word and a colon, as in <c>points:FILE</c>; null for any other text.</summary>
    public static FileName? After(string word, string text) =>
        text.Split(':', 2, StringSplitOptions.TrimEntries) is [var first, { Length: > 0 } file] && first.Equals(word, StringComparison.OrdinalIgnoreCase)
            ? Parse(file)
            : null;

    /// <summary>A value without any hash, as a result's column has it.</summary>
    public static string Unpinned(string value) => value.Split(HashMark, 2)[0];

    public override string ToString() => Hash is null ? Path : Path + HashMark + Hash;
}
