namespace NomaBer.Studies;

/// <summary>A fading law as a setting names it: a law of its own, or a file of samples that has not been read yet.</summary>
internal sealed record FadingName(Fading? Law, FileName? File = null, bool IsAmplitudes = false)
{
    public string Kind => IsAmplitudes ? "amplitudes" : "powers";

    public string InPrint =>
        Law?.ToString().Split(':') switch
        {
            null => File!.InPrint,
            ["nakagami", var m] => $"m = {m}",
            ["rician", var k] => $"K = {k}",
            ["awgn"] => "No fading",
            var words => Text.Capitalised(words[0]),
        };

    public static FadingName Parse(string text) =>
        FileName.After("amplitudes", text) is { } amplitudes ? new(null, amplitudes, IsAmplitudes: true)
        : FileName.After("powers", text) is { } powers ? new(null, powers)
        : new(Names.ParseFading(text));

    public override string ToString() => Law?.ToString() ?? $"{Kind}:{File}";
}
