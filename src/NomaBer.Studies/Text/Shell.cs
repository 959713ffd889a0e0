namespace NomaBer.Studies;

/// <summary>Words for a POSIX shell.</summary>
internal static class Shell
{
    /// <summary>One word that the shell passes on unchanged.</summary>
    public static string Quote(string word) =>
        word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "+,-./:=_".Contains(letter))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
