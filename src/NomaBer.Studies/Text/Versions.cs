namespace NomaBer.Studies;

/// <summary>The versions that saved files carry.</summary>
internal static class Versions
{
    /// <summary>Of study files, JSON results and checkpoints. Every earlier version must keep opening.</summary>
    public const int Format = 1;

    /// <summary>Its name among a study's settings.</summary>
    public const string Key = "format-version";

    public static string Product { get; } = typeof(Versions).Assembly.GetName().Version!.ToString(3);

    public static bool IsKey(string name) => name.Replace('_', '-') == Key;

    public static void Check(string place, string version)
    {
        if (!Numbers.TryParse(version, out double number) || number < 1 || number % 1 != 0)
        {
            throw new InvalidInputException(Invariant($"{place}: {Text.Quote(version)} is not a format version; write {Format}"));
        }

        if (number > Format)
        {
            throw new InvalidInputException(
                Invariant($"{place} has format version {number}, and nomaber {Product} reads up to version {Format}; update nomaber")
            );
        }
    }
}
