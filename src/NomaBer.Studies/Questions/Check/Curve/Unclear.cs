namespace NomaBer.Studies;

/// <summary>A fault in a file that naming its columns can mend. <see cref="CurveFile"/> adds names that it has tried.</summary>
internal static class Unclear
{
    private const string Key = "columns";

    public static InvalidInputException Because(string cause) => new(cause, Key);

    public static bool Is(InvalidInputException error) => error.Setting == Key && !error.Message.StartsWith("--", StringComparison.Ordinal);
}
