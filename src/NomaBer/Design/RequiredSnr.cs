namespace NomaBer;

/// <summary>The SNR at which one user reaches a target: an error rate, a probability of outage or a mean rate.</summary>
public sealed class RequiredSnr
{
    // The most that the logarithm of a rate may differ from its target's.
    private const double CloseGap = 0.05;

    private RequiredSnr(Noise? noise, ErrorRate rate, bool isBelowFloor) => (Noise, Estimate, IsBelowFloor) = (noise, rate, isBelowFloor);

    /// <summary>The noise level; null where the target is below the floor, or is not crossed within ±300 dB.</summary>
    public Noise? Noise { get; }

    /// <summary>The rate at that level, whose interval says how sure the level is; or else the floor, or the rate at the limit.</summary>
    /// <exception cref="InvalidOperationException">The target was a mean rate, which is in <see cref="DataRate"/> instead.</exception>
    public ErrorRate Rate => Estimate.AsProbability();

    /// <summary>The same for <see cref="Metric.Rate"/>; null for any other metric.</summary>
    public DataRate? DataRate => Estimate.AsDataRate();

    /// <summary>Whether the user's floor is at or above the target; for a mean rate, whether its ceiling is at or below it.</summary>
    public bool IsBelowFloor { get; }

    /// <summary>The value of any metric.</summary>
    internal ErrorRate Estimate { get; }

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

    internal static double CheckTarget(double target, Metric metric) =>
        metric == Metric.Rate
            ? Limits.CheckRange(target, 1e-6, Limits.TargetRate, "a target rate in bit/s/Hz")
            : Limits.CheckRange(target, 1e-30, 0.45, metric == Metric.Outage ? "a target outage" : "a target rate");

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
        var method = DesignMethod.Choose(link, ErrorFloor.ReadAt(link, unit), given);
        Array.ForEach(targets, target => CheckTarget(target, method.Metric));
        var floors = method.Metric.CountsErrors() ? ErrorFloor.Heights(link, unit, method, cancellation) : null;
        Dictionary<double, ErrorRates> known = [];
        ErrorRates At(double db) =>
            known.TryGetValue(db, out var rates) ? rates : known[db] = method.Evaluate(link, Noise.From(db, unit), null, cancellation);
        bool Allowed(double db) => Math.Abs(db) <= Limits.Decibels && method.WhyNotCovered(link, Noise.From(db, unit)) is null;

        RequiredSnr For(double target, int user)
        {
            progress?.Report((double)user / targets.Length);
            if (floors?[user] is { } floor && floor.Value >= target)
            {
                return new(null, floor, isBelowFloor: true);
            }

            // The start is where the user's mean SNR is about 10 dB.
            double start = Math.Clamp(10 * Math.Round(1 - (link.Users[user].Gain.Db / 10)), -Limits.Decibels, Limits.Decibels);
            bool isPastCeiling = method.Metric == Metric.Rate && IsNeverReached(link, user, target);
            var (db, found) = Cross(level => At(level).Users[user], Allowed, start, isPastCeiling ? 2 * target : target);
            var rate = At(db).Users[user];

            // The search has gone as high as the method can, and so has read the floor or the ceiling.
            bool isHeld = !found && method.Metric switch
            {
                Metric.Outage => rate.Value > target && StageLimit.LeavesFloor(link, user),
                Metric.Rate => isPastCeiling || (rate.Value < target && StageLimit.LeavesCeiling(link, user)),
                _ => false,
            };
            return new(found ? Noise.From(db, unit) : null, rate, isHeld);
        }

        return [.. targets.Select(For)];
    }

    /// <summary>Whether no channel gives a user that rate. Rounding would let a mean rate touch such a ceiling.</summary>
    private static bool IsNeverReached(Link link, int user, double rate) =>
        !link.TakesTurns && StageLimit.Of(link.WithUsers((each, _) => each with { TargetRate = rate })).Where(stage => stage.User == user).All(stage => stage.IsHopeless);

    /// <summary>
    /// Brackets the crossing in steps of 10 dB, then narrows it by false position on the logarithm. It stops within
    /// the rate's own uncertainty, where a root finder for noiseless functions would go on.
    /// </summary>
    private static (double Db, bool Found) Cross(Func<double, ErrorRate> rate, Func<double, bool> allowed, double start, double target)
    {
        double Gap(double db) => Math.Log(DesignMethod.Cost(rate(db)) / (rate(db).IsDataRate ? 1 / target : target));
        double step = Gap(start) > 0 ? 10 : -10,
            near = start,
            far = start;
        while (Gap(far) * step > 0)
        {
            if (!allowed(far + step) || (step > 0 && rate(far).IsUpperBound))
            {
                return (far, false);
            }

            (near, far) = (far, far + step);
        }

        double nearGap = Gap(near),
            farGap = Gap(far);
        while (Math.Abs(farGap) > Math.Min(CloseGap, rate(far).RelativeError / 2) && Math.Abs(far - near) > 1e-4)
        {
            double next = Elementary.Lerp(far, near, Math.Clamp(farGap / (farGap - nearGap), 0, 0.98)),
                nextGap = Gap(next);
            (near, nearGap) = nextGap * farGap < 0 ? (far, farGap) : (near, nearGap / 2);
            (far, farGap) = (next, nextGap);
        }

        // An outage without fading steps past the target, and only one end of the bracket meets it.
        return (farGap > CloseGap ? near : far, true);
    }
}
