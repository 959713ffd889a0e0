namespace NomaBer;

/// <summary>A way to find the error rates of a link.</summary>
public abstract class ErrorRateMethod
{
    private protected ErrorRateMethod() { }

    /// <summary>The name in options and results, such as <c>exact</c>.</summary>
    public abstract string Name { get; }

    /// <summary>Whether bits or symbols are counted; bits unless set.</summary>
    public Metric Metric
    {
        get;
        init => field = Limits.CheckDefined(value);
    }

    /// <summary>Whether to find the rate in each decoding position too.</summary>
    public bool ByPosition { get; init; }

    /// <summary>Why this method does not cover the case, and which one does; null where it covers it.</summary>
    public string? WhyNotCovered(Link link, Noise noise)
    {
        ArgumentNullException.ThrowIfNull(link);
        ArgumentNullException.ThrowIfNull(noise);
        return link.FindConflict()?.Message ?? ((link.FindGap() ?? FindGap(link.Simplified(), noise)) is { } gap ? $"{Name} does not cover {gap}" : null);
    }

    /// <inheritdoc cref="WhyNotCovered(Link, Noise)"/>
    public string? WhyNotCovered(Uplink uplink, Noise noise) => WhyNotCovered(link: uplink, noise);

    /// <summary>Finds the error rates at one noise level.</summary>
    /// <param name="link">The users, powers and receiver.</param>
    /// <param name="noise">The noise level.</param>
    /// <param name="progress">Told an estimate of the share done, from 0 to 1, on any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The method does not cover the case.</exception>
    public ErrorRates Compute(Link link, Noise noise, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        if (WhyNotCovered(link, noise) is { } reason)
        {
            throw new InvalidInputException(reason, link.FindConflict()?.Setting ?? "method");
        }

        cancellationToken.ThrowIfCancellationRequested();
        var rates = ComputeCovered(link.Simplified(), noise, progress, cancellationToken);
        progress?.Report(1);
        return rates;
    }

    /// <inheritdoc cref="Compute(Link, Noise, IProgress{double}, CancellationToken)"/>
    public ErrorRates Compute(Uplink uplink, Noise noise, IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        Compute(link: uplink, noise, progress, cancellationToken);

    /// <summary>The status that a rate with these bounds earns from this method.</summary>
    internal virtual RateStatus Judge(ErrorRate rate) => RateStatus.Approximate;

    /// <summary>The part of the case that is not covered, followed by what to use instead.</summary>
    private protected abstract string? FindGap(Link link, Noise noise);

    private protected abstract ErrorRates ComputeCovered(Link link, Noise noise, IProgress<double>? progress, CancellationToken cancellation);
}
