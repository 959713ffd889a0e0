namespace NomaBer;

/// <summary>The SNR at which one user reaches a target error rate.</summary>
public sealed class RequiredSnr
{
    private RequiredSnr(Noise? noise, ErrorRate rate, bool isBelowFloor) => (Noise, Rate, IsBelowFloor) = (noise, rate, isBelowFloor);

    /// <summary>The noise level; null where the target is below the floor, or is not crossed within ±300 dB.</summary>
    public Noise? Noise { get; }

    /// <summary>The rate at that level, whose interval says how sure the level is; or else the floor, or the rate at the limit.</summary>
    public ErrorRate Rate { get; }

    /// <summary>Whether the user's floor is at or above the target.</summary>
    public bool IsBelowFloor { get; }

    /// <summary>Finds the level for each user.</summary>
    /// <param name="link">The link.</param>
    /// <param name="target">The error rate to reach, from 1e-30 to 0.45.</param>
    /// <param name="unit">Whether to answer in Eb/N0 or Es/N0.</param>
    /// <param name="method">Exact or a simulation; unless given, exact where it applies and importance where not.</param>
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
        CheckTarget(target);
        method = DesignMethod.Choose(link, ErrorFloor.ReadAt(link, unit), method);
        var floors = ErrorFloor.Heights(link, unit, method, cancellationToken);
        Dictionary<double, ErrorRates> known = [];
        ErrorRates At(double db) =>
            known.TryGetValue(db, out var rates) ? rates : known[db] = method.Compute(link, Noise.From(db, unit), null, cancellationToken);
        bool Allowed(double db) => Math.Abs(db) <= Limits.Decibels && method.WhyNotCovered(link, Noise.From(db, unit)) is null;

        return
        [
            .. floors.Select(
                (floor, user) =>
                {
                    progress?.Report((double)user / floors.Count);
                    if (floor?.Value >= target)
                    {
                        return new RequiredSnr(null, floor, isBelowFloor: true);
                    }

                    // The start is where the user's mean SNR is about 10 dB.
                    double start = Math.Clamp(10 * Math.Round(1 - (link.Users[user].Gain.Db / 10)), -Limits.Decibels, Limits.Decibels);
                    var (db, found) = Cross(level => At(level).Users[user], Allowed, start, target);
                    return new RequiredSnr(found ? Noise.From(db, unit) : null, At(db).Users[user], isBelowFloor: false);
                }
            ),
        ];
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

    internal static double CheckTarget(double target) => Limits.CheckRange(target, 1e-30, 0.45, "a target rate");

    /// <summary>
    /// Brackets the crossing in steps of 10 dB, then narrows it by false position on the logarithm. It stops within
    /// the rate's own uncertainty, where a root finder for noiseless functions would go on.
    /// </summary>
    private static (double Db, bool Found) Cross(Func<double, ErrorRate> rate, Func<double, bool> allowed, double start, double target)
    {
        double Gap(double db) => Math.Log(DesignMethod.Known(rate(db)) / target);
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
        while (Math.Abs(farGap) > Math.Min(0.05, rate(far).RelativeError / 2) && Math.Abs(far - near) > 1e-4)
        {
            double next = double.Lerp(far, near, Math.Clamp(farGap / (farGap - nearGap), 0, 0.98)),
                nextGap = Gap(next);
            (near, nearGap) = nextGap * farGap < 0 ? (far, farGap) : (near, nearGap / 2);
            (far, farGap) = (next, nextGap);
        }

        return (far, true);
    }
}
