namespace NomaBer;

/// <summary>A way to find the error rates, the outage, the mean rates or the throughput of a link.</summary>
public abstract class ErrorRateMethod
{
    private Metric metric;

    private protected ErrorRateMethod() { }

    /// <summary>The name in options and results, such as <c>exact</c>.</summary>
    public abstract string Name { get; }

    /// <summary>What is measured; the bit error rate unless set.</summary>
    public Metric Metric
    {
        get => metric;
        init => metric = Limits.CheckDefined(value);
    }

    /// <summary>Whether to find the rate in each decoding position too.</summary>
    public bool ByPosition { get; init; }

    internal Quantity Quantity => Quantity.Of(Metric);

    /// <summary>The ways in which it computes. It takes the cheapest that covers a problem, and refuses one that none covers.</summary>
    internal abstract IReadOnlyList<Solver> Solvers { get; }

    /// <summary>Why this method does not cover the case, and which one does; null where it covers it.</summary>
    public string? WhyNotCovered(Link link, Noise noise)
    {
        ArgumentNullException.ThrowIfNull(link);
        ArgumentNullException.ThrowIfNull(noise);
        return link.FindConflict(Metric, noise.Unit) is { } conflict ? conflict.Message
            : FindGap(link, noise) is { } gap ? $"{Name} does not cover {gap.What}; {gap.Mend ?? Instead(link)}"
            : null;
    }

    /// <inheritdoc cref="WhyNotCovered(Link, Noise)"/>
    public string? WhyNotCovered(Uplink uplink, Noise noise) => WhyNotCovered(link: uplink, noise);

    /// <summary>Finds the error rates, or the probabilities of outage, at one noise level.</summary>
    /// <param name="link">The users, powers and receiver.</param>
    /// <param name="noise">The noise level.</param>
    /// <param name="progress">Told an estimate of the share done, from 0 to 1, on any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The method does not cover the case.</exception>
    public ErrorRates Compute(Link link, Noise noise, IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        Quantity.IsProbability
            ? new(Evaluate(link, noise, progress, cancellationToken))
            : throw new InvalidInputException("a mean rate is not a probability; ask for it with ComputeDataRates", "metric");

    /// <inheritdoc cref="Compute(Link, Noise, IProgress{double}, CancellationToken)"/>
    public ErrorRates Compute(Uplink uplink, Noise noise, IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        Compute(link: uplink, noise, progress, cancellationToken);

    /// <summary>Finds the mean rates at one noise level; or the throughputs, where <see cref="Metric"/> is one of packets.</summary>
    /// <inheritdoc cref="Compute(Link, Noise, IProgress{double}, CancellationToken)"/>
    public DataRates ComputeDataRates(Link link, Noise noise, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        var copy = (ErrorRateMethod)MemberwiseClone();
        copy.metric = Quantity.IsOfPackets ? Metric.Throughput : Metric.Rate;
        return new(copy.Evaluate(link, noise, progress, cancellationToken));
    }

    /// <summary>Computes any metric.</summary>
    internal Estimates Evaluate(Link link, Noise noise, IProgress<double>? progress, CancellationToken cancellation) =>
        Run(link, noise, new(progress, null, cancellation))!;

    /// <summary>The same with a store. A process that shares the work with others gets no answer.</summary>
    internal Estimates? Run(Link link, Noise noise, Work work)
    {
        var plan = Plan(link, noise)
            ?? throw new InvalidInputException(WhyNotCovered(link, noise)!, link.FindConflict(Metric, noise.Unit)?.Setting ?? "method");
        List<Estimates?> answers = [];
        for (int turn = 0; turn < plan.Count; turn++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var (solver, problem) = plan[turn];
            answers.Add(solver.Solve(this, problem, link.TakesTurns ? work with { Progress = null, Store = work.Store?.OfTurn(turn) } : work));
            work.Progress?.Report((turn + 1.0) / plan.Count);
        }

        return answers.Contains(null) ? null : link.TakesTurns ? Turns.Join(this, link, answers!) : answers[0];
    }

    /// <summary>Roughly the seconds that its costliest part of a case takes; infinite where it does not cover the case.</summary>
    internal double Seconds(Link link, Noise noise) =>
        Plan(link, noise)?.Max(part => part.Solver.Seconds(this, part.Problem)) ?? double.PositiveInfinity;

    /// <summary>What it does not cover of a link that has no conflict; null for nothing.</summary>
    internal Gap? FindGap(Link link, Noise noise)
    {
        if (FindCommonGap(link, noise) is { } common)
        {
            return common;
        }

        if (Problems(link, noise).FirstOrDefault(problem => SolverOf(problem) is null) is not { } uncovered)
        {
            return null;
        }

        // A problem has a plainer link, so its gap is put into the words of the one that was given.
        var gap = Gap.Nearest(Solvers.Select(solver => solver.Coverage), uncovered);
        return gap with
        {
            What = link.TakesTurns && gap.Subject == nameof(Link.Users) ? "users who take turns"
                : gap.What.Replace(Coverage.OfOrder(link.Simplified().Order), Coverage.OfOrder(link.Order), StringComparison.Ordinal),
        };
    }

    /// <summary>The cheapest solver that covers a problem, or null.</summary>
    internal Solver? SolverOf(Problem problem) =>
        Solvers.Where(solver => solver.Coverage.Covers(problem)).ToList() switch
        {
            [] => null,
            [var only] => only,
            var several => several.MinBy(solver => solver.Seconds(this, problem)),
        };

    /// <summary>The status that a value with these bounds earns from this method.</summary>
    internal virtual RateStatus Judge(Estimate estimate) => RateStatus.Approximate;

    /// <summary>What to use for a link that it does not cover.</summary>
    private protected virtual string Instead(Link link) =>
        link.Users.All(user => user.Fading.HasDensity) ? "use importance or montecarlo" : "use auto";

    /// <summary>What keeps every solver from a link.</summary>
    private Gap? FindCommonGap(Link link, Noise noise) =>
        link.TakesTurns ? Turns.Coverage.Gaps(new(new(link, noise, Metric))).FirstOrDefault()
        : link.FindGap() is { } text ? Gap.Of(Coverage.Conditions, text)
        : null;

    private IEnumerable<Problem> Problems(Link link, Noise noise) =>
        (link.TakesTurns ? Turns.Of(link, Quantity, noise.Unit) : [link]).Select(part => new Problem(new(part, noise, Metric), ByPosition));

    /// <summary>The link, or each of its turns, with its solver; null where the case is not covered.</summary>
    private List<Step>? Plan(Link link, Noise noise)
    {
        ArgumentNullException.ThrowIfNull(link);
        ArgumentNullException.ThrowIfNull(noise);
        if (link.FindConflict(Metric, noise.Unit) is not null || FindCommonGap(link, noise) is not null)
        {
            return null;
        }

        List<Step> plan = [.. Problems(link, noise).Select(problem => new Step(SolverOf(problem)!, problem))];
        return plan.Exists(part => part.Solver is null) ? null : plan;
    }

    private sealed record Step(Solver Solver, Problem Problem);
}
