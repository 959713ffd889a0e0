namespace NomaBer.Studies;

/// <summary>Computes a study's jobs. Formulas run side by side, one to a thread; a simulation takes all the threads.</summary>
internal sealed class StudyRunner(Study study)
{
    private readonly Estimates?[] results = new Estimates?[study.Jobs.Count];
    private int done;

    public Study Study => study;

    public IProgress<double>? Progress { get; init; }

    public Checkpoint? Checkpoint { get; init; }

    /// <summary>A wait before the simulations, which leaves the cores free to show the formulas first.</summary>
    public TimeSpan Pause { get; set; }

    /// <summary>The jobs dealt with so far.</summary>
    public int Done => Volatile.Read(ref done);

    /// <summary>The result so far. Any thread may ask while the work goes on.</summary>
    public StudyResult Snapshot() => new(study, results);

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

        return Snapshot();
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
