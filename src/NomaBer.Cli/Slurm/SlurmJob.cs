namespace NomaBer.Cli;

/// <summary>A job as <c>sbatch --parsable</c> names it. The number alone means a job of the local cluster, which may be someone else's.</summary>
internal sealed record SlurmJob(string Number, string? Cluster)
{
    /// <summary>The words that name it to scancel.</summary>
    public string[] Arguments => Cluster is null ? [Number] : [$"--clusters={Cluster}", Number];

    /// <summary>Reads "77" or "77;other"; null for any other line.</summary>
    public static SlurmJob? TryParse(string line) =>
        line.Split(';', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } number, .. var cluster] && number.All(char.IsAsciiDigit)
            ? new(number, Array.Find(cluster, name => name != ""))
            : null;

    public override string ToString() => Cluster is null ? Number : $"{Number} on {Cluster}";
}
