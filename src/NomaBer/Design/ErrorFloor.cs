using MathNet.Numerics.RootFinding;

namespace NomaBer;

/// <summary>The errors that remain however high the SNR.</summary>
public static class ErrorFloor
{
    // The mean SNRs of the weakest user at which a floor is read: by exact, and at most by a simulation.
    private const double ExactDb = 600;
    private const double SimulatedDb = 230;

    // A simulation takes the strongest user no higher than this.
    private const double HighestDb = 295;

    // A second, rough reading at a lower SNR shows how much noise is left in the first. It is this far below, if it can be.
    private const double ExactDropDb = 120;
    private const double SimulatedDropDb = 60;
    private const double LowestDb = 60;

    /// <summary>Whether any user's error rate stays above 0 as the noise vanishes.</summary>
    public static bool Exists(Uplink uplink, SnrUnit unit = SnrUnit.EbN0)
    {
        ArgumentNullException.ThrowIfNull(uplink);
        return FloorCondition.HasFloor(uplink, Limits.CheckDefined(unit));
    }

    /// <summary>
    /// The least ratio between neighbouring powers at which the dynamic order has no floor: 2·(L−1)² for two users of
    /// the same square QAM with L levels. It depends on the modulations alone.
    /// </summary>
    public static double MinimumPowerRatioDb(IEnumerable<User> users, SnrUnit unit = SnrUnit.EbN0)
    {
        var all = Uplink.CheckUsers(users);
        if (all.Count == 1)
        {
            throw new InvalidInputException("1 user has no power ratio, and no interference; give two or more");
        }

        double Excess(double ratioDb) =>
            FloorCondition.WorstInterference(all, [.. all.Select((_, position) => Decibel.ToLinear(-ratioDb * position / 2))], unit) - 1;
        double threshold = Brent.FindRoot(Excess, -10, 80, 1e-13);

        // Rounded up, so that the answer itself has no floor.
        return (Math.Ceiling((threshold * 1e10) - 0.01) / 1e10) + 0;
    }

    /// <summary>The height of each user's floor, or null for a user who has none.</summary>
    /// <param name="uplink">The uplink.</param>
    /// <param name="unit">Which energy is equal between users.</param>
    /// <param name="method">Exact or a simulation; unless given, exact where it applies and importance where not.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static IReadOnlyList<ErrorRate?> Heights(
        Uplink uplink,
        SnrUnit unit = SnrUnit.EbN0,
        ErrorRateMethod? method = null,
        CancellationToken cancellationToken = default
    )
    {
        if (!Exists(uplink, unit))
        {
            return new ErrorRate?[uplink.Users.Count];
        }

        method = DesignMethod.Choose(uplink, ReadAt(uplink, unit), method);
        double spread =
            Decibel.FromLinear(uplink.Powers.Max() / uplink.Powers.Min())
            + uplink.Users.Max(user => user.Gain.Db)
            - uplink.Users.Min(user => user.Gain.Db);
        double readDb = method is ExactMethod ? ExactDb : Math.Min(SimulatedDb, HighestDb - spread);
        double dropDb = method is ExactMethod ? ExactDropDb : Math.Min(SimulatedDropDb, readDb - LowestDb);
        if (dropDb < SimulatedDropDb / 2)
        {
            throw new InvalidInputException(
                Invariant($"received powers {spread:0} dB apart are too far apart to simulate a floor; keep them within 200 dB")
            );
        }

        IReadOnlyList<ErrorRate> At(double db, ErrorRateMethod by) =>
            by.Compute(uplink, Noise.ForWeakest(uplink, unit, db), null, cancellationToken).Users;
        var check = At(
            readDb - dropDb,
            method is SimulationMethod simulation ? simulation.ForSearch(0.3, 3_000_000) : new ExactMethod { Metric = method.Metric, Tolerance = 0.1 }
        );
        var floors = At(readDb, method);
        return [.. floors.Select((floor, user) => FloorCondition.HasFloor(uplink, unit, user) ? LessNoise(floor, check[user], dropDb) : null)];
    }

    /// <summary>The least noise at which any method reads a floor.</summary>
    internal static Noise ReadAt(Uplink uplink, SnrUnit unit) => Noise.ForWeakest(uplink, unit, ExactDb);

    /// <summary>
    /// Lowers a reading's lower end by the errors that noise may still add to it, which fall at least as √N0. Where
    /// they outweigh its own uncertainty, the floor lies below all that was measured.
    /// </summary>
    private static ErrorRate LessNoise(ErrorRate floor, ErrorRate noisier, double dropDb)
    {
        double low = floor.Low!.Value;
        double leftOver = Math.Max(0, noisier.High!.Value - low) / (Decibel.ToLinear(dropDb / 2) - 1);
        return leftOver <= Math.Max(floor.Value - low, 1e-6 * floor.Value)
            ? floor with { Low = Math.Max(0, low - leftOver) }
            : new ErrorRate(0, RateStatus.NoErrors) { Low = 0, High = floor.High };
    }
}
