namespace NomaBer.Cli;

/// <summary>A progress bar as text. The time left comes from the recent pace, since a study's quick points usually come before its slow ones.</summary>
internal sealed class ProgressLine
{
    private const int BarWidth = 30;

    // The pace over a shorter time than this is mostly chance.
    private const double LeastSeconds = 1;

    // The pace is taken since the older mark. The marks move each time that the run has lasted half as long again.
    private const double Growth = 1.5;

    private (double Seconds, double Share)? older;
    private (double Seconds, double Share)? newer;

    public string At(double seconds, double share)
    {
        string bar = new string('#', (int)(Math.Clamp(share, 0, 1) * BarWidth)).PadRight(BarWidth, '.');
        return Invariant($"[{bar}] {share * 100,3:0}%  {seconds:0} s{TimeLeft(seconds, share)}");
    }

    /// <summary>Notes the share that is done after some time, and returns words for what is left; none until there is a pace.</summary>
    public string TimeLeft(double seconds, double share)
    {
        if (newer is not { } last || (seconds >= Growth * last.Seconds && seconds >= last.Seconds + LeastSeconds))
        {
            older = newer;
            newer = (seconds, share);
        }

        return older is { } start && share > start.Share && share < 1
            ? $", about {Describe((1 - share) * (seconds - start.Seconds) / (share - start.Share))} left"
            : "";
    }

    private static string Describe(double seconds) =>
        seconds switch
        {
            < 100 => Invariant($"{Math.Ceiling(seconds)} s"),
            < 100 * 60 => Invariant($"{seconds / 60:0} min"),
            < 48 * 3600 => Invariant($"{seconds / 3600:0.#} h"),
            _ => Invariant($"{seconds / 86400:0} days"),
        };
}
