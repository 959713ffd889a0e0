using System.Threading.RateLimiting;

namespace NomaBer.Cli;

/// <summary>Limits the work that requests can ask for, and remembers the last few results so that a download is what was on screen.</summary>
internal sealed class StudyQueue(CancellationToken serverStop) : IDisposable
{
    public const int MostRunning = 2,
        MostWaiting = 16,
        MostJobs = 5000,
        MostSeconds = 120;
    public const long MostTrials = 1_000_000_000;

    public const string Closing = "the server was stopped before the study was done; start nomaber serve again";

    private const int Remembered = 4;

    private readonly ConcurrencyLimiter limiter = new(new() { PermitLimit = MostRunning, QueueLimit = MostWaiting });
    private readonly List<(string Key, StudyResult Result)> recent = [];

    public static string OutOfTime { get; } =
        Invariant($"the study was stopped after the server's limit of {MostSeconds} s; ask for less, or use the command line");

    public bool IsClosing => serverStop.IsCancellationRequested;

    /// <summary>A study, if it is within the limits of a request.</summary>
    public static Study Admit(SettingSet settings)
    {
        settings.Files.AreForbidden = true;
        var study = new Study(settings);
        var longest = study.Cases.Select(each => each.Methods.Simulation).MaxBy(method => method.Trials ?? method.MaxTrials)!;
        string trialsKey = longest.Trials is null ? "max-trials" : "trials";
        long trials = longest.Trials ?? longest.MaxTrials;
        return settings.Has(FigureSettings.Overlay.Name)
                ? throw settings.Error(FigureSettings.Overlay.Name, "it names a file, which a request cannot; use the command line for your own curves")
            : study.Jobs.Count > MostJobs
                ? throw settings.Error(
                    study.Plan.Sweeps.Length > 0 ? "sweep" : study.Plan.Axis.Key,
                    Invariant(
                        $"{study.Jobs.Count} points, orders and methods together is past the server's limit of {MostJobs}; ask for fewer, or use the command line"
                    )
                )
            : trials > MostTrials
                ? throw settings.Error(
                    trialsKey,
                    Invariant($"{trials} trials is past the server's limit of 1e9 a point; ask for fewer, or use the command line")
                )
            : study;
    }

    /// <summary>Waits for a turn, which lasts until it is disposed. It is not acquired if too many are waiting.</summary>
    public ValueTask<RateLimitLease> WaitAsync(CancellationToken closed) => limiter.AcquireAsync(1, closed);

    /// <summary>Asks <c>ber</c> for a study. <paramref name="watch"/> is given its runner before that starts.</summary>
    public async Task<(Answer? Answer, StudyResult Result)> AskAsync(
        Study study,
        Action<StudyRunner>? watch,
        IProgress<double>? progress,
        CancellationToken closed
    )
    {
        StudyResult? result = null;
        StudyResult RunStudy(StudyRunner runner)
        {
            watch?.Invoke(runner);
            return result = Run(runner, closed);
        }

        var caller = new Caller(progress, closed) { RunStudy = RunStudy };
        var answer = await Task.Run(() => BerQuestion.Declaration.Ask(study.Settings, caller), CancellationToken.None);
        return (answer, result!);
    }

    /// <summary>Stops some work when its time is up, or its connection or the server closes.</summary>
    public CancellationTokenSource Limit(CancellationToken closed)
    {
        var stop = CancellationTokenSource.CreateLinkedTokenSource(closed, serverStop);
        stop.CancelAfter(TimeSpan.FromSeconds(MostSeconds));
        return stop;
    }

    public void Dispose() => limiter.Dispose();

    /// <summary>Returns what was finished within the limit. A study that is only drawn differently is not run again.</summary>
    private StudyResult Run(StudyRunner runner, CancellationToken closed)
    {
        var record = StudyRecord.Of(runner.Study);
        FigureSettings.WithTitle.ToList().ForEach(setting => record.Remove(setting.Name));
        string key = record.ToJsonString();
        lock (recent)
        {
            if (recent.Find(entry => entry.Key == key).Result is { } known)
            {
                return known.For(runner.Study);
            }
        }

        using var stop = Limit(closed);
        var result = runner.Run(stop.Token);
        lock (recent)
        {
            recent.AddRange(result.IsComplete ? [(key, result)] : []);
            recent.RemoveRange(0, Math.Max(0, recent.Count - Remembered));
        }

        return result;
    }
}
