namespace NomaBer.Studies;

/// <summary>A constellation as a setting names it: one of its own, or a file of points that has not been read yet.</summary>
internal sealed record ModulationName(Modulation? Known, FileName? File = null)
{
    public string InPrint => Known?.ToString() ?? File!.InPrint;

    public static ModulationName Parse(string text) => FileName.After("points", text) is { } file ? new(null, file) : new(Names.ParseModulation(text));

    public override string ToString() => Known?.Name ?? $"points:{File}";
}
