namespace NomaBer.Studies;

/// <summary>A name that the command line, study files and requests share.</summary>
/// <param name="Name">The key, and the option without its dashes.</param>
/// <param name="Value">What its value looks like in help; null for a switch.</param>
/// <param name="Help">What it means.</param>
/// <param name="Repeats">Whether it may be given more than once, each time as a whole item.</param>
internal sealed record SettingKey(string Name, string? Value, string Help, bool Repeats = false)
{
    /// <summary>What describes a study.</summary>
    public static IReadOnlyList<SettingKey> OfStudy { get; } =
    [
        new("gain-db", "LIST", "Mean channel gain E|h|² of each user, in dB. Its length is the number of users."),
        new("modulation", "LIST", "For each user, or one for all: bpsk, 4qam (qpsk), 16qam, 64qam, 256qam, 1024qam."),
        new("power", "LIST", "Linear power coefficients: by position under the dynamic order, else by user."),
        new("power-db", "LIST", "The same in dB."),
        new("power-ratio-db", "DB", "The ratio between neighbouring powers, which then sum to 1."),
        new("ebn0", "RANGE", "Eb/N0 at the transmitter, in dB: a value, a list or start:step:stop. [0:2:40]"),
        new("esn0", "RANGE", "Es/N0 instead."),
        new("order", "LIST", "Decoding orders: dynamic, fixed, received-power. [dynamic]"),
        new("method", "LIST", "exact, paper, asymptote, montecarlo, importance; or auto: exact where it applies, else importance. [auto]"),
        new("sweep", "NAME=RANGE", "Another axis: power-ratio-db, gain-db.N, csi-error or antennas. Repeatable.", Repeats: true),
        new("metric", "ber|ser", "Count wrong bits or wrong symbols. [ber]"),
        new("by-position", null, "Give the rate in each decoding position."),
        new("fading", "LIST", "For each user, or one for all: rayleigh, nakagami:M, rician:K (K linear). [rayleigh]"),
        new("receiver", "NAME", "sic, perfect-sic or joint-ml. [sic]"),
        new("antennas", "N", "Receive antennas, with maximum-ratio combining. [1]"),
        new("csi-error", "SHARE", "The share of each channel's power that the receiver does not know. [0]"),
        new("tolerance", "SHARE", "Relative error of exact. [1e-4]"),
        new("precision", "SHARE", "A simulation stops when every interval has this relative half-width. [0.05]"),
        new("confidence", "SHARE", "Confidence of the intervals. [0.95]"),
        new("max-trials", "N", "A simulation stops here at the latest. [1e8]"),
        new("trials", "N", "Exactly this many trials for each point, instead."),
        new("seed", "N", "Chooses the random numbers. The result depends on it, never on the threads. [1]"),
        new("mixture", "exact|fit", "The real-part densities that the paper method uses. [exact]"),
        new("threads", "N", "The most threads to use. [all cores]"),
        new("title", "TEXT", "A title for figures."),
    ];

    /// <summary>Where the work and its results go. A request over HTTP cannot set these.</summary>
    public static IReadOnlyList<SettingKey> OfRun { get; } =
    [
        new("format", "table|csv|json", "The format of standard output. [table]"),
        new("output", "FILE", "Also write the results to a .csv or .json file. Repeatable.", Repeats: true),
        new("plot", "FILE", "Draw a figure as .png, .svg, .pdf or .tex (pgfplots). Repeatable.", Repeats: true),
        new("checkpoint", "DIR", "Keep finished work in this folder, and go on from what is there."),
        new("shard", "I/N", "Do only part I of N, counted from 0, into the checkpoint folder."),
        new("slurm", "N", "Run as a Slurm job array of N tasks, wait, and gather. Options after -- go to sbatch."),
    ];

    public static IReadOnlyList<SettingKey> All { get; } = [.. OfStudy, .. OfRun];
}
