namespace NomaBer;

/// <summary>The SNR at which one user reaches a target: an error rate, a probability of outage or a mean rate.</summary>
public sealed class RequiredSnr
{
    private readonly Quantity quantity;

    private RequiredSnr(Quantity quantity, Estimate estimate) => (this.quantity, Estimate) = (quantity, estimate);

    /// <summary>The noise level of the least SNR that meets the target; null where none within ±300 dB does.</summary>
    public Noise? Noise { get; private init; }

    /// <summary>
    /// The level from which less noise misses the target again; null where it stays met. Noise can undo an error that interference
    /// makes, so a curve can dip under its own floor.
    /// </summary>
    public Noise? LostAgainAt { get; private init; }

    /// <summary>The rate at <see cref="Noise"/>, whose interval says how sure the level is; or else the floor, or the rate at the limit.</summary>
    /// <exception cref="InvalidOperationException">The target was a mean rate, which is in <see cref="DataRate"/> instead.</exception>
    public ErrorRate Rate => quantity.AsProbability(Estimate);

    /// <summary>The same for <see cref="Metric.Rate"/>; null for any other metric.</summary>
    public DataRate? DataRate => quantity.AsDataRate(Estimate);

    /// <summary>Whether no SNR meets the target, since the user's floor is at or above it, or its ceiling at or below it.</summary>
    public bool IsBelowFloor { get; private init; }

    /// <summary>The value of any metric.</summary>
    internal Estimate Estimate { get; }

    /// <summary>Finds the level for each user.</summary>
    /// <param name="link">The link.</param>
    /// <param name="target">The probability to reach, from 1e-30 to 0.45, or for <see cref="Metric.Rate"/> the bit/s/Hz.</param>
    /// <param name="unit">Whether to answer in Eb/N0 or Es/N0.</param>
    /// <param name="method">Exact or a simulation, with the metric; unless given, the bit error rate by exact where it applies and importance where not.</param>
    /// <param name="progress">Told an estimate of the share done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static IReadOnlyList<RequiredSnr> Find(
        Link link,
        double target,
        SnrUnit unit = SnrUnit.EbN0,
        ErrorRateMethod? method = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(link);
        return Find(link, [.. link.Users.Select(_ => target)], unit, method, progress, cancellationToken);
    }

    /// <inheritdoc cref="Find(Link, double, SnrUnit, ErrorRateMethod, IProgress{double}, CancellationToken)"/>
    public static IReadOnlyList<RequiredSnr> Find(
        Uplink uplink,
        double target,
        SnrUnit unit = SnrUnit.EbN0,
        ErrorRateMethod? method = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) => Find(link: uplink, target, unit, method, progress, cancellationToken);

    /// <summary>The same with a target for each user.</summary>
    internal static List<RequiredSnr> Find(
        Link link,
        double[] targets,
        SnrUnit unit,
        ErrorRateMethod? given,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        var method = MethodChoice.ForSearch(given, link, ErrorFloor.ReadAt(link, unit));
        var quantity = method.Quantity;
        Array.ForEach(targets, target => quantity.CheckTarget(target));
        var curves = new SnrCurves(link, unit, method, cancellation);
        RequiredSnr For(double target, int user)
        {
            progress?.Report((double)user / targets.Length);
            var search = new CrossingSearch(curves, user, target);
            var (db, isMet) = search.FindFirst();
            if (isMet)
            {
                var lost = search.FindLoss() is { } lostDb ? Noise.From(lostDb, unit) : null;
                return new(quantity, curves.At(db, user)) { Noise = Noise.From(db, unit), LostAgainAt = lost };
            }

            return search.IsPastLimit ? new(quantity, curves.Limit(user)!) { IsBelowFloor = true } : new(quantity, curves.At(db, user));
        }

        return [.. targets.Select(For)];
    }
}
