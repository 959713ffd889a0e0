namespace NomaBer.Studies;

/// <summary>A fading law as a setting names it: a law of its own, or a file of samples that has not been read yet.</summary>
internal sealed record FadingName
{
    private const string HashMark = "#sha256:";

    /// <summary>The law; null for a file.</summary>
    public Fading? Law { get; private init; }

    public bool IsAmplitudes { get; private init; }

    public string Path { get; init; } = "";

    /// <summary>The SHA-256 that the file must have, if one was given.</summary>
    public string? Hash { get; init; }

    public string Kind => IsAmplitudes ? "amplitudes" : "powers";

    public string InPrint =>
        Law?.ToString().Split(':') switch
        {
            null => System.IO.Path.GetFileName(Path),
            ["nakagami", var m] => $"m = {m}",
            ["rician", var k] => $"K = {k}",
            ["awgn"] => "No fading",
            var words => Text.Capitalised(words[0]),
        };

    public static FadingName Parse(string text)
    {
        string[] parts = text.Split(':', 2, StringSplitOptions.TrimEntries);
        if (parts[0].ToLowerInvariant() is not ("amplitudes" or "powers") || parts is not [var kind, { Length: > 0 } file])
        {
            return new() { Law = Names.ParseFading(text) };
        }

        string[] pinned = file.Split(HashMark, 2);
        return new()
        {
            IsAmplitudes = kind.Equals("amplitudes", StringComparison.OrdinalIgnoreCase),
            Path = pinned[0],
            Hash = pinned.ElementAtOrDefault(1)?.ToLowerInvariant(),
        };
    }

    public override string ToString() => Law?.ToString() ?? $"{Kind}:{Path}{(Hash is null ? "" : HashMark + Hash)}";
}
