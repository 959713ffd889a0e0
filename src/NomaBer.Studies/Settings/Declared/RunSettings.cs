namespace NomaBer.Studies;

/// <summary>The settings that say where work and results go. A request over HTTP cannot give these.</summary>
internal static class RunSettings
{
    public static Setting<string> Format { get; } =
        new("format", Shapes.OneOf("table", "csv", "json"), "The format of standard output.") { Default = "table" };

    public static Setting<string> Output { get; } =
        new("output", Shapes.Words("FILE"), "Also write the results to a .csv or .json file. Repeatable.") { Repeats = true };

    public static Setting<string> Plot { get; } =
        new("plot", Shapes.Words("FILE"), "Draw a figure as .png, .svg, .pdf or .tex (pgfplots). Repeatable.") { Repeats = true };

    /// <summary>Reading it makes the folder.</summary>
    public static Setting<string> CheckpointFolder { get; } =
        new("checkpoint", new("DIR", OutputFile.PrepareFolder, path => path), "Keep finished work in this folder, and go on from what is there.");

    public static Setting<Shard> Part { get; } =
        new("shard", new("I/N", Shard.Parse, _ => null), "Do only part I of N, counted from 0, into the checkpoint folder.");

    public static Setting<int> Slurm { get; } =
        new(
            "slurm",
            Shapes.Whole(1, Shard.Most, "a number of tasks"),
            "Run as a Slurm job array of N tasks, wait, and gather. Options after -- go to sbatch."
        )
        {
            Excludes = ["shard"],
        };

    /// <summary>What the tool takes without an option's name: the files that a command reads.</summary>
    public static Setting<string> Files { get; } = new("file", Shapes.Words("FILE"), "A file to read.") { Repeats = true };

    public static IReadOnlyList<Setting> All { get; } = [Format, Output, Plot, CheckpointFolder, Part, Slurm];
}
