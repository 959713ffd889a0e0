namespace NomaBer;

/// <summary>A way to find the error rates, the outage or the mean rates of a link.</summary>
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

    /// <summary>Why this method does not cover the case, and which one does; null where it covers it.</summary>
    public string? WhyNotCovered(Link link, Noise noise)
    {
        ArgumentNullException.ThrowIfNull(link);
        ArgumentNullException.ThrowIfNull(noise);
        if (link.FindConflict(Metric, noise.Unit) is { } conflict)
        {
            return conflict.Message;
        }

        string? gap = link.TakesTurns ? FindTurnGap(link, noise) : link.FindGap() ?? FindGap(link.For(Metric), noise);
        return gap is null ? null : $"{Name} does not cover {gap}";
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
        Metric == Metric.Rate
            ? throw new InvalidInputException("a mean rate is not a probability; ask for it with ComputeDataRates", "metric")
            : Evaluate(link, noise, progress, cancellationToken);

    /// <inheritdoc cref="Compute(Link, Noise, IProgress{double}, CancellationToken)"/>
    public ErrorRates Compute(Uplink uplink, Noise noise, IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        Compute(link: uplink, noise, progress, cancellationToken);

    /// <summary>Finds the mean rates at one noise level, whatever <see cref="Metric"/> is set to.</summary>
    /// <inheritdoc cref="Compute(Link, Noise, IProgress{double}, CancellationToken)"/>
    public DataRates ComputeDataRates(Link link, Noise noise, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        var copy = (ErrorRateMethod)MemberwiseClone();
        copy.metric = Metric.Rate;
        return new(copy.Evaluate(link, noise, progress, cancellationToken));
    }

    /// <summary>Computes any metric.</summary>
    internal ErrorRates Evaluate(Link link, Noise noise, IProgress<double>? progress, CancellationToken cancellation)
    {
        if (WhyNotCovered(link, noise) is { } reason)
        {
            throw new InvalidInputException(reason, link.FindConflict(Metric, noise.Unit)?.Setting ?? "method");
        }

        cancellation.ThrowIfCancellationRequested();
        var rates = link.TakesTurns
            ? Turns.Join(this, link, Turns.Of(link, Metric, noise.Unit).Select(turn => ComputeCovered(turn, noise, null, cancellation)))
            : ComputeCovered(link.For(Metric), noise, progress, cancellation);
        progress?.Report(1);
        return rates;
    }

    /// <summary>The status that a rate with these bounds earns from this method.</summary>
    internal virtual RateStatus Judge(ErrorRate rate) => RateStatus.Approximate;

    /// <summary>The part of the case that is not covered, followed by what to use instead.</summary>
    private protected abstract string? FindGap(Link link, Noise noise);

    /// <summary>The same for users who take turns.</summary>
    private protected virtual string? FindTurnGap(Link link, Noise noise) =>
        Turns.Of(link, Metric, noise.Unit).Select(turn => FindGap(turn, noise)).FirstOrDefault(gap => gap is not null);

    private protected abstract ErrorRates ComputeCovered(Link link, Noise noise, IProgress<double>? progress, CancellationToken cancellation);
}
