namespace NomaBer;

/// <summary>The powers that make the worst user's error rate or outage least, or its mean rate greatest. They sum to 1.</summary>
public sealed class PowerDesign
{
    private PowerDesign(double ratioDb, Powers powers, Estimates rates, Estimates? atThreshold) =>
        (RatioDb, Powers, Estimates, AtFloorThreshold) = (ratioDb, powers, rates, atThreshold);

    /// <summary>The best ratio between neighbouring powers; with three or more users, whose ratios differ, their mean in dB.</summary>
    public double RatioDb { get; }

    /// <summary>The best powers. Under the dynamic order they belong to positions, not users.</summary>
    public Powers Powers { get; }

    /// <summary>The rates with those powers. A simulation draws them afresh, so the search does not flatter them.</summary>
    /// <exception cref="InvalidOperationException">The design was for <see cref="Metric.Rate"/>, and has <see cref="DataRates"/> instead.</exception>
    public ErrorRates Rates => DataRates is null ? new(Estimates) : throw new InvalidOperationException("a mean rate is not a probability; read DataRates");

    /// <summary>The mean rates with those powers; null unless the design was for <see cref="Metric.Rate"/>.</summary>
    public DataRates? DataRates => Estimates.Method.Quantity.IsProbability ? null : new(Estimates);

    /// <summary>The rates at <see cref="ErrorFloor.MinimumPowerRatioDb(Link, SnrUnit)"/>; null where there is none, or it is past the limits of the input or the method.</summary>
    public ErrorRates? RatesAtFloorThreshold => AtFloorThreshold is null ? null : new(AtFloorThreshold);

    /// <summary>The worst user's rate at the floor threshold over that with the best powers.</summary>
    public double? GainOverFloorThreshold => AtFloorThreshold?.Worst.Known / Estimates.Worst.Known;

    /// <summary>The values with those powers, of any metric.</summary>
    internal Estimates Estimates { get; }

    internal Estimates? AtFloorThreshold { get; }

    /// <summary>Searches the whole range of ratios, since the worst rate has more than one valley, and then each power by itself.</summary>
    /// <param name="link">Two or more users; its own powers are not used.</param>
    /// <param name="noise">The noise level.</param>
    /// <param name="method">Exact or a simulation, with the metric to design for; unless given, the bit error rate by exact where it applies and importance where not.</param>
    /// <param name="progress">Told an estimate of the share done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static PowerDesign Find(
        Link link,
        Noise noise,
        ErrorRateMethod? method = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(link);
        ArgumentNullException.ThrowIfNull(noise);
        method = MethodChoice.ForSearch(method, link, Noise.ForWeakest(link, noise.Unit, 0));
        int users = link.Users.Count;
        double threshold = Threshold(link, noise.Unit, method.Metric);
        int[] listing = Listing(link);
        var listed = link.WithUsers((_, place) => link.Users[listing[place]]);
        var objective = new PowerObjective(listed, noise, method, cancellationToken);
        double[]? even = OutagePowers.Coverage.Covers(Problem.Of(listed, method.Metric))
            ? OutagePowers.RatiosDb(listed, noise, cancellationToken)
            : null;
        double anchor = even is [var ratio] ? ratio : double.IsFinite(threshold) ? threshold : 0;
        double common = new RatioSearch(objective, progress).Minimise(anchor);
        double[] ratios = users == 2 ? [common] : new SimplexSearch(objective, progress).Minimise(common, even);
        var found = PowerObjective.PowersOf(ratios)!;
        var best = link with { Powers = Powers.FromLinear(listing.Select((_, user) => found[Array.IndexOf(listing, user)])) };
        Link At(double ratioDb) => link with { Powers = Powers.FromRatioDb(ratioDb, users) };
        bool comparable = Math.Abs(threshold) <= Powers.LargestRatioDb(users) && method.WhyNotCovered(At(threshold), noise) is null;
        return new(
            users == 2 ? common : Decibel.FromLinear(best.Powers[0] / best.Powers[^1]) / (users - 1),
            best.Powers,
            method.Evaluate(best, noise, null, cancellationToken),
            comparable ? method.Evaluate(At(threshold), noise, null, cancellationToken) : null
        );
    }

    /// <inheritdoc cref="Find(Link, Noise, ErrorRateMethod, IProgress{double}, CancellationToken)"/>
    public static PowerDesign Find(
        Uplink uplink,
        Noise noise,
        ErrorRateMethod? method = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) => Find(link: uplink, noise, method, progress, cancellationToken);

    /// <summary>The floor threshold, which only error rates have. It refuses a link whose powers cannot be designed.</summary>
    internal static double Threshold(Link link, SnrUnit unit, Metric metric)
    {
        if (link.FindConflict(metric, unit) is var (setting, message))
        {
            throw new InvalidInputException(message, setting);
        }

        if (link.TakesTurns)
        {
            throw new InvalidInputException(
                "users who take turns each send with all the power, so there is none to share out; design for noma", "access");
        }

        ErrorFloor.CheckHasRatio(link);
        return Quantity.Of(metric).HasFloorThreshold ? ErrorFloor.MinimumPowerRatioDb(link, unit) : double.PositiveInfinity;
    }

    /// <summary>
    /// The users as the search takes them. Where their order means nothing they are sorted, so it cannot change the answer:
    /// the likely first is an uplink's strongest user, and a downlink's weakest.
    /// </summary>
    private static int[] Listing(Link link)
    {
        var users = link.Users.Index();
        bool sorts = link is { Order: DecodingOrder.ReceivedPower or DecodingOrder.Sinr, Users.Count: > 2 };
        var listed = sorts ? users.OrderBy(user => (link is Downlink ? user.Item.Gain.Db : -user.Item.Gain.Db, (user.Item.Input as Modulation)?.Size)) : users;
        return [.. listed.Select(user => user.Index)];
    }
}
