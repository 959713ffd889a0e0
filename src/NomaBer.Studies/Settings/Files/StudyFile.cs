namespace NomaBer.Studies;

/// <summary>Reads the settings of a TOML study or a JSON result, telling them apart by content.</summary>
internal static class StudyFile
{
    public static SettingSet Read(string path)
    {
        var settings = ReadSettings(path);
        settings.Files.StudyFolder = Path.GetDirectoryName(path);
        return settings;
    }

    private static SettingSet ReadSettings(string path)
    {
        if (InputFile.OpenIfLarger(path, TomlStudy.LargestFile) is var (stream, opening))
        {
            using (stream)
            {
                return JsonFile.LooksLikeJson(opening) ? JsonStudy.Read(path, stream, origin: path) : throw TomlStudy.TooLarge(path);
            }
        }

        string text = InputFile.ReadText(path, out bool guessedCodePage);
        var settings = JsonFile.LooksLikeJson(text) ? JsonStudy.Read(path, text, origin: path) : TomlStudy.Read(path, text);

        // Comments may be in any code page, but a title or a path would come out wrong from a wrong guess.
        return guessedCodePage && settings.Keys.FirstOrDefault(key => !settings.Items(key).All(item => System.Text.Ascii.IsValid(item))) is { } unsure
            ? throw settings.Error(unsure, "it has letters beyond ASCII in a code page that the file does not name; save the file as UTF-8")
            : settings;
    }
}
