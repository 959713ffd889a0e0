namespace NomaBer.Studies;

/// <summary>Computes a study's jobs. Formulas run side by side, one to a thread; a simulation takes all the threads.</summary>
internal sealed class StudyRunner(Study study)
{
    // Each draft of a point is this much more precise than the last, and the result than all. So together they cost a fifth of it.
    private const double DraftStep = 2.4;
    private const double RoughestDraft = 0.6;

    private readonly Estimates?[] results = new Estimates?[study.Jobs.Count];
    private readonly Estimates?[] drafts = new Estimates?[study.Jobs.Count];
    private int done;
    private int drafted;

    public Study Study => study;

    public IProgress<double>? Progress { get; init; }

    public Checkpoint? Checkpoint { get; init; }

    /// <summary>A wait before the simulations, which leaves the cores free to show the formulas first.</summary>
    public TimeSpan Pause { get; set; }

    /// <summary>Whether every point of coded packets is first simulated roughly, for someone who is watching.</summary>
    public bool MakesDrafts { get; set; }

    /// <summary>The drafts made so far.</summary>
    public int Drafted => Volatile.Read(ref drafted);

    /// <summary>The jobs dealt with so far.</summary>
    public int Done => Volatile.Read(ref done);

    /// <summary>The result so far, with its drafts. Any thread may ask while the work goes on.</summary>
    public StudyResult Snapshot() => new(study, results, drafts);

    /// <summary>Runs until all is done or it is cancelled, and returns what was finished.</summary>
    public StudyResult Run(CancellationToken cancellation)
    {
        // Approximations come first: they take no time, and someone may be watching.
        var jobs = study.Jobs.Index().ToLookup(job => job.Item.Method is SimulationMethod);
        var formulas = jobs[false].OrderBy(job => job.Item.Method is ExactMethod).ToList();
        try
        {
            Workers.For(
                formulas.Count,
                study.Methods.Simulation.Threads,
                next => Finish(formulas[next].Index, Evaluate(formulas[next].Index, cancellation))
            );
            cancellation.WaitHandle.WaitOne(jobs.Count == 2 ? Pause : TimeSpan.Zero);
            Draft([.. jobs[true].Where(job => MakesDrafts && job.Item.Link.Packets?.IsCoded == true)], cancellation);
            foreach (var (index, job) in jobs[true])
            {
                var within = new InlineProgress(share => Progress?.Report((done + share) / results.Length));
                Finish(index, job.Method.Run(job.Link, job.Noise, new(within, Checkpoint?.BlocksOf(job, index), cancellation) { CurvePoints = job.CurvePoints }));
            }
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // What is finished is the result.
        }

        return new(study, results);
    }

    private void Draft(List<(int Index, Job Item)> jobs, CancellationToken cancellation)
    {
        double finest = jobs.Select(job => ((SimulationMethod)job.Item.Method).Precision).DefaultIfEmpty(1).Min();
        for (double precision = RoughestDraft; precision >= DraftStep * finest; precision /= DraftStep)
        {
            foreach (var (index, job) in jobs)
            {
                var method = (SimulationMethod)job.Method;
                var rough = method.ForSearch(precision, (long)Math.Ceiling(method.MaxTrials * Math.Pow(finest / precision, 2)));
                Volatile.Write(ref drafts[index], rough.Evaluate(job.Link, job.Noise, null, cancellation));
                Interlocked.Increment(ref drafted);
            }
        }
    }

    private Estimates? Evaluate(int index, CancellationToken cancellation)
    {
        var job = study.Jobs[index];

        // A stored value has no slope, and one reading serves all of an asymptote's points.
        var store = job.Method is AsymptoteMethod ? null : Checkpoint;
        var rates = store?.Find(job);
        if (rates is null && Checkpoint?.Shard.Owns(index) != false)
        {
            rates = job.Method.Evaluate(job.Link, job.Noise, null, cancellation);
            store?.Add(job, rates);
        }

        return rates;
    }

    private void Finish(int index, Estimates? rates)
    {
        Volatile.Write(ref results[index], rates);
        double finished = Interlocked.Increment(ref done);
        Progress?.Report(finished / results.Length);
    }
}
