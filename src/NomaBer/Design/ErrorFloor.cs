using MathNet.Numerics.RootFinding;

namespace NomaBer;

/// <summary>The errors that remain however high the SNR.</summary>
public static class ErrorFloor
{
    // The mean SNRs of the weakest user at which a floor is read: by exact, and at most by a simulation.
    private const double ExactDb = 600;
    private const double SimulatedDb = 230;

    // A threshold is looked for among the ratios that spread the powers over no more than this.
    private const double WidestSpreadDb = 1500;

    // A simulation keeps the strongest user this far below the highest SNR that it can resolve.
    private const double HeadroomDb = 5;

    // A second, rough reading at a lower SNR shows how much noise is left in the first. It is this far below, if it can be.
    private const double ExactDropDb = 120;
    private const double SimulatedDropDb = 60;
    private const double LowestDb = 60;

    /// <summary>Whether any user's error rate stays above 0 as the noise vanishes.</summary>
    public static bool Exists(Link link, SnrUnit unit = SnrUnit.EbN0)
    {
        ArgumentNullException.ThrowIfNull(link);
        return FloorCondition.HasFloor(CheckKnown(link), Limits.CheckDefined(unit));
    }

    /// <inheritdoc cref="Exists(Link, SnrUnit)"/>
    public static bool Exists(Uplink uplink, SnrUnit unit = SnrUnit.EbN0) => Exists(link: uplink, unit);

    /// <summary>
    /// The least ratio between neighbouring powers at which a faded uplink's dynamic order has no floor: 2·(L−1)² for two
    /// users of the same square QAM with L levels. It depends on the modulations alone.
    /// </summary>
    public static double MinimumPowerRatioDb(IEnumerable<User> users, SnrUnit unit = SnrUnit.EbN0)
    {
        var faded = Link.CheckUsers(users).Select(user => user with { Fading = Fading.Rayleigh, Rank = null }).ToList();
        return MinimumPowerRatioDb(new Uplink(faded, Powers.FromRatioDb(0, faded.Count)), unit);
    }

    /// <summary>
    /// The least ratio between neighbouring powers at which successive cancellation has no floor, with perfect channel
    /// knowledge. It is for the link's own order, unless that has a floor at any powers, and then for the dynamic order.
    /// It is −∞ where the combiner leaves no floor at any powers, and +∞ where a linear receiver has one at all of them.
    /// </summary>
    public static double MinimumPowerRatioDb(Link link, SnrUnit unit = SnrUnit.EbN0)
    {
        ArgumentNullException.ThrowIfNull(link);
        CheckHasRatio(CheckKnown(link));
        if (NullsEveryone(link) || link.Receiver == Receiver.Linear)
        {
            return NullsEveryone(link) ? double.NegativeInfinity : double.PositiveInfinity;
        }

        // Where the ratio is large enough to matter, the received-power order is that of the list.
        var order = ThresholdOrder(link);
        var ranked = new FixedRanking(link with { Order = order == DecodingOrder.Dynamic ? order : DecodingOrder.Fixed }).Link;
        double Excess(double ratioDb) =>
            Math.Log(FloorCondition.WorstInterference(ranked, [.. link.Users.Select((_, place) => Decibel.ToLinear(-ratioDb * place / 2))], unit));

        // A downlink's later layers may lie along the boundaries of the earlier ones, and then never cross them.
        if (link is Downlink && !(Excess(0) > Math.Log(PointSums.Tie)))
        {
            return double.NegativeInfinity;
        }

        double reach = WidestSpreadDb / (link.Users.Count - 1);
        double threshold = Excess(reach) > 0 ? reach : Excess(-reach) < 0 ? -reach : Brent.FindRoot(Excess, -reach, reach, 1e-13, 1000);
        threshold = order == DecodingOrder.ReceivedPower ? Math.Max(threshold, OvertakingDb(link)) : threshold;

        // Rounded up, so that the answer itself has no floor. A downlink has one on the threshold itself.
        return (Math.Ceiling((threshold * 1e10) + (link is Downlink ? 1.5 : -0.01)) / 1e10) + 0;
    }

    internal static Link CheckKnown(Link link) =>
        link.HasKnownFloors ? link
        : link.PowerRule.IsFixed ? throw new InvalidInputException("iterative-sic is for outage, which has no floor threshold; use sic", "receiver")
        : throw new InvalidInputException(
            $"the floor condition is for fixed powers, and {(link.PowerRule.Drawn is null ? link.PowerRule : "each draw")} moves them; "
                + "leave it out, or ask ber for the rates at a high SNR",
            link.PowerRule.Drawn is null ? "power-rule" : "channel-powers"
        );

    internal static void CheckHasRatio(Link link)
    {
        if (link.Users.Count == 1)
        {
            throw new InvalidInputException("1 user has no power ratio, and no interference; give two or more");
        }
    }

    /// <summary>The order that <see cref="MinimumPowerRatioDb(Link, SnrUnit)"/> is for.</summary>
    internal static DecodingOrder ThresholdOrder(Link link)
    {
        var order = link.Simplified().Order;
        var all = Enumerable.Range(0, link.Users.Count);
        bool isBounded = all.All(user => link.ChannelRange(user) is ( > 0, < double.PositiveInfinity))
            || (order == DecodingOrder.Fixed && all.Skip(1).All(user => link.IsRankedBelow(user, user - 1)));
        return link is Downlink || (isBounded && order != DecodingOrder.Sinr) ? order : DecodingOrder.Dynamic;
    }

    /// <summary>Whether there is no interference, or the combiner has antennas enough to remove it all.</summary>
    internal static bool NullsEveryone(Link link) =>
        link.Checked().TakesTurns || (link.Combiner != Combiner.Mrc && link.NullingAntennas >= link.Users.Count);

    /// <summary>The height of each user's floor, or null for a user who has none.</summary>
    /// <param name="link">The link.</param>
    /// <param name="unit">Which energy is equal between users.</param>
    /// <param name="method">Exact or a simulation; unless given, exact where it applies and importance where not.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static IReadOnlyList<ErrorRate?> Heights(
        Link link,
        SnrUnit unit = SnrUnit.EbN0,
        ErrorRateMethod? method = null,
        CancellationToken cancellationToken = default
    ) => [.. Read(CheckKnown(link), unit, method, cancellationToken).Select(floor => floor is null ? null : new ErrorRate(floor))];

    /// <inheritdoc cref="Heights(Link, SnrUnit, ErrorRateMethod, CancellationToken)"/>
    public static IReadOnlyList<ErrorRate?> Heights(
        Uplink uplink,
        SnrUnit unit = SnrUnit.EbN0,
        ErrorRateMethod? method = null,
        CancellationToken cancellationToken = default
    ) => Heights(link: uplink, unit, method, cancellationToken);

    /// <summary>The same as estimates.</summary>
    internal static Estimate?[] Read(Link link, SnrUnit unit, ErrorRateMethod? method, CancellationToken cancellation)
    {
        if (method?.Quantity.HasFloorThreshold == false)
        {
            throw new InvalidInputException("this floor is that of an error rate; for outage or rate, compute them at a high SNR", "metric");
        }

        if (!FloorCondition.HasFloor(link, unit))
        {
            return new Estimate?[link.Users.Count];
        }

        method = MethodChoice.ForSearch(method, link, ReadAt(link, unit));
        double spread =
            Decibel.FromLinear(link.Powers.Max() / link.Powers.Min())
            + Decibel.FromLinear(ScaledLink.ReachOf(link))
            + link.Users.Max(user => user.Gain.Db)
            - link.Users.Min(user => user.Gain.Db);
        double highestDb = Limits.HighestSimulatedDb(new FixedRanking(link).Link) - HeadroomDb;
        double readDb = method is ExactMethod ? ExactDb : Math.Min(SimulatedDb, highestDb - spread);
        double dropDb = method is ExactMethod ? ExactDropDb : Math.Min(SimulatedDropDb, readDb - LowestDb);
        if (dropDb < SimulatedDropDb / 2)
        {
            throw new InvalidInputException(
                Invariant($"received powers {spread:0} dB apart are too far apart to simulate a floor; keep them within {highestDb - LowestDb - (SimulatedDropDb / 2) - HeadroomDb} dB")
            );
        }

        IReadOnlyList<Estimate> At(double db, ErrorRateMethod by) =>
            by.Evaluate(link, Noise.ForWeakest(link, unit, db), null, cancellation).Users;
        var check = At(
            readDb - dropDb,
            method is SimulationMethod simulation ? simulation.ForSearch(0.3, 3_000_000) : new ExactMethod { Metric = method.Metric, Tolerance = 0.1 }
        );
        var floors = At(readDb, method);
        return [.. FloorCondition.Floored(link, unit).Select((hasFloor, user) => hasFloor ? LessNoise(floors[user], check[user], dropDb) : null)];
    }

    /// <summary>The least noise at which any method reads a floor.</summary>
    internal static Noise ReadAt(Link link, SnrUnit unit) => Noise.ForWeakest(link, unit, ExactDb);

    /// <summary>The ratio from which the received-power order is always that of the list.</summary>
    private static double OvertakingDb(Link link)
    {
        var equal = link.Simplified() with { Powers = Powers.FromRatioDb(0, link.Users.Count) };
        return Enumerable.Range(1, link.Users.Count - 1).Max(user => Decibel.FromLinear(equal.RankingKey(user).Most / equal.RankingKey(user - 1).Least));
    }

    /// <summary>
    /// Lowers a reading's lower end by the errors that noise may still add to it, which fall at least as √N0. Where
    /// they outweigh its own uncertainty, the floor lies below all that was measured.
    /// </summary>
    internal static Estimate LessNoise(Estimate floor, Estimate noisier, double dropDb)
    {
        double low = floor.Low!.Value;
        double leftOver = Math.Max(0, noisier.High!.Value - low) / (Decibel.ToLinear(dropDb / 2) - 1);
        return leftOver <= Math.Max(floor.Value - low, 1e-6 * floor.Value)
            ? floor with { Low = Math.Max(0, low - leftOver) }
            : new Estimate(0, RateStatus.NoErrors) { Low = 0, High = floor.High };
    }
}
