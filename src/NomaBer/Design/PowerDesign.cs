namespace NomaBer;

/// <summary>The powers that minimise the worst user's error rate. They sum to 1.</summary>
public sealed class PowerDesign
{
    private PowerDesign(double ratioDb, Powers powers, ErrorRates rates, ErrorRates? atThreshold) =>
        (RatioDb, Powers, Rates, RatesAtFloorThreshold) = (ratioDb, powers, rates, atThreshold);

    /// <summary>The best ratio between neighbouring powers; with three or more users, whose ratios differ, their mean in dB.</summary>
    public double RatioDb { get; }

    /// <summary>The best powers. Under the dynamic order they belong to positions, not users.</summary>
    public Powers Powers { get; }

    /// <summary>The rates with those powers. A simulation draws them afresh, so the search does not flatter them.</summary>
    public ErrorRates Rates { get; }

    /// <summary>The rates at <see cref="ErrorFloor.MinimumPowerRatioDb(Link, SnrUnit)"/>; null where there is none, or it is past the limits of the input or the method.</summary>
    public ErrorRates? RatesAtFloorThreshold { get; }

    /// <summary>The worst user's rate at the floor threshold over that with the best powers.</summary>
    public double? GainOverFloorThreshold =>
        RatesAtFloorThreshold is { } rates ? DesignMethod.Known(DesignMethod.Worst(rates)) / DesignMethod.Known(DesignMethod.Worst(Rates)) : null;

    /// <summary>Searches the whole range of ratios, since the worst rate has more than one valley, and then each power by itself.</summary>
    /// <param name="link">Two or more users; its own powers are not used.</param>
    /// <param name="noise">The noise level.</param>
    /// <param name="method">Exact or a simulation; unless given, exact where it applies and importance where not.</param>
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
        method = DesignMethod.Choose(link, Noise.ForWeakest(link, noise.Unit, 0), method);
        int users = link.Users.Count;
        double threshold = ErrorFloor.MinimumPowerRatioDb(link, noise.Unit);
        int[] listing = Listing(link);
        var listed = link.WithUsers((_, place) => link.Users[listing[place]]);
        var objective = new PowerObjective(listed, noise, method, cancellationToken);
        double common = new RatioSearch(objective, progress).Minimise(double.IsFinite(threshold) ? threshold : 0);
        double[] ratios = users == 2 ? [common] : new SimplexSearch(objective, progress).Minimise(common);
        var found = PowerObjective.PowersOf(ratios)!;
        var best = link with { Powers = Powers.FromLinear(listing.Select((_, user) => found[Array.IndexOf(listing, user)])) };
        Link At(double ratioDb) => link with { Powers = Powers.FromRatioDb(ratioDb, users) };
        bool comparable = Math.Abs(threshold) <= Powers.LargestRatioDb(users) && method.WhyNotCovered(At(threshold), noise) is null;
        return new(
            users == 2 ? common : Decibel.FromLinear(best.Powers[0] / best.Powers[^1]) / (users - 1),
            best.Powers,
            method.Compute(best, noise, null, cancellationToken),
            comparable ? method.Compute(At(threshold), noise, null, cancellationToken) : null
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

    /// <summary>
    /// The users as the search takes them. Where their order means nothing they are sorted, so it cannot change the answer:
    /// the likely first is an uplink's strongest user, and a downlink's weakest.
    /// </summary>
    private static int[] Listing(Link link)
    {
        var users = link.Users.Index();
        bool sorts = link is { Order: DecodingOrder.ReceivedPower or DecodingOrder.Sinr, Users.Count: > 2 };
        var listed = sorts ? users.OrderBy(user => (link is Downlink ? user.Item.Gain.Db : -user.Item.Gain.Db, user.Item.Modulation.Size)) : users;
        return [.. listed.Select(user => user.Index)];
    }
}
