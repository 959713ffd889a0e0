namespace NomaBer.Studies;

/// <summary>A finished part of the report: a figure with its data, or a table where there is no figure.</summary>
internal sealed record Panel(string Id, string Section, string Caption, DataTable Data, Figure? Figure)
{
    /// <summary>The commands that give its numbers.</summary>
    public string[] Commands { get; init; } = [];
}
