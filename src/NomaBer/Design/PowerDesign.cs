namespace NomaBer;

/// <summary>The powers that make the worst user's error rate or outage least, or its mean rate greatest; or the least that meet targets.</summary>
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
    public ErrorRates Rates =>
        DataRates is null
            ? new(Estimates)
            : throw new InvalidOperationException("a mean rate is not a probability; read DataRates");

    /// <summary>The mean rates with those powers; null unless the design was for <see cref="Metric.Rate"/>.</summary>
    public DataRates? DataRates => Estimates.Method.Quantity.IsProbability ? null : new(Estimates);

    /// <summary>The rates at <see cref="ErrorFloor.MinimumPowerRatioDb(Link, SnrUnit)"/>; null where there is none, or it is past the limits of the input or the method.</summary>
    public ErrorRates? RatesAtFloorThreshold => AtFloorThreshold is null ? null : new(AtFloorThreshold);

    /// <summary>The worst user's rate at the floor threshold over that with the best powers.</summary>
    public double? GainOverFloorThreshold => AtFloorThreshold?.Worst.Known / Estimates.Worst.Known;

    /// <summary>False where no powers within the limit meet the goal's targets. The powers are then those that come nearest.</summary>
    public bool IsFeasible { get; private init; } = true;

    /// <summary>The values with those powers, of any metric.</summary>
    internal Estimates Estimates { get; }

    internal Estimates? AtFloorThreshold { get; }

    /// <summary>The best powers for the worst user that sum to 1.</summary>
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
    ) => For(link, noise, new(), method, progress, cancellationToken);

    /// <summary>The best powers for a goal. It searches the whole range of ratios, since the worst rate has several valleys.</summary>
    /// <param name="link">Two or more users; its own powers are not used.</param>
    /// <param name="noise">The noise level at a power of 1.</param>
    /// <param name="goal">The limit on the powers, and any targets.</param>
    /// <param name="method">Exact or a simulation, with the metric; unless given, the bit error rate by the cheapest.</param>
    /// <param name="progress">Told an estimate of the share done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static PowerDesign For(
        Link link,
        Noise noise,
        PowerGoal goal,
        ErrorRateMethod? method = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(link);
        ArgumentNullException.ThrowIfNull(noise);
        ArgumentNullException.ThrowIfNull(goal);
        method = MethodChoice.ForSearch(method, link, Noise.ForWeakest(link, noise.Unit, 0));
        return Find(new(link, noise, method, goal, cancellationToken), progress);
    }

    /// <inheritdoc cref="Find(Link, Noise, ErrorRateMethod, IProgress{double}, CancellationToken)"/>
    public static PowerDesign Find(
        Uplink uplink,
        Noise noise,
        ErrorRateMethod? method = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) => Find(link: uplink, noise, method, progress, cancellationToken);

    internal static PowerDesign Find(PowerObjective given, IProgress<double>? progress)
    {
        var (link, noise, method, goal, cancellation) = given;
        int users = link.Users.Count;
        double threshold = Threshold(link, noise.Unit, method.Metric);
        if (goal.Targets is { Count: var count } && count != users)
        {
            throw new InvalidInputException(Invariant($"{count} target(s) do not fit {users} users; give one for each"));
        }

        int[] listing = Listing(link);
        double[]? targets = goal.Targets is null
            ? null
            : Array.ConvertAll(listing, user => method.Quantity.CheckTarget(goal.Targets[user]));
        var listed = link.WithUsers((_, place) => link.Users[listing[place]]);
        var objective = given with
        {
            Link = listed,
            Goal = new() { Limit = goal.Limit, Targets = targets },
        };
        var (levels, isFeasible) = goal.SavesPower ? new LeastPower(objective, threshold, progress).Find() : (null, true);
        double[] ratios = levels is null
            ? new PowerSearch(objective, progress).Minimise(threshold)
            : PowerObjective.RatiosOf(levels);
        var found = levels is null ? objective.PowersOf(ratios)! : Powers.FromDb(levels);
        var best = link with { Powers = found.Reordered(listing.Select((_, user) => Array.IndexOf(listing, user))) };

        var atThreshold =
            double.IsFinite(threshold) && !goal.SavesPower ? given.PowersOf([.. ratios.Select(_ => threshold)]) : null;
        var compared = atThreshold is null ? null : link with { Powers = atThreshold };
        return new(
            users == 2 ? ratios[0] : Decibel.FromLinear(best.Powers[0] / best.Powers[^1]) / (users - 1),
            best.Powers,
            method.Evaluate(best, noise, null, cancellation),
            compared is not null && method.WhyNotCovered(compared, noise) is null
                ? method.Evaluate(compared, noise, null, cancellation)
                : null
        )
        {
            IsFeasible = isFeasible,
        };
    }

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
                "users who take turns each send with all the power, so there is none to share out; give the access noma, and do not sweep it",
                "access"
            );
        }

        if (link.PowerRule == PowerRule.Targets)
        {
            throw new InvalidInputException(
                "the rule targets shares the power out by itself; for the power that it needs use design ebn0, or leave it out",
                "power-rule"
            );
        }

        if (link.PowerRule.Drawn is not null)
        {
            throw new InvalidInputException("the powers are what this design finds, and these draws have their own; leave those out", "channel-powers");
        }

        ErrorFloor.CheckHasRatio(link);
        return Quantity.Of(metric).HasFloorThreshold && link.HasKnownFloors ? ErrorFloor.MinimumPowerRatioDb(link, unit) : double.PositiveInfinity;
    }

    /// <summary>
    /// The users as the search takes them. Where their order means nothing they are sorted, so it cannot change the answer:
    /// the likely first is an uplink's strongest user, and a downlink's weakest.
    /// </summary>
    private static int[] Listing(Link link)
    {
        var users = link.Users.Index();
        bool sorts = link is { Order: DecodingOrder.ReceivedPower or DecodingOrder.Sinr, Users.Count: > 2 };
        var listed = sorts
            ? users.OrderBy(user =>
                (link is Downlink ? user.Item.Gain.Db : -user.Item.Gain.Db, (user.Item.Input as Modulation)?.Size)
            )
            : users;
        return [.. listed.Select(user => user.Index)];
    }
}
