namespace NomaBer;

/// <summary>Every user's value against the SNR in dB. Each point is computed once, when it is asked for.</summary>
internal sealed class SnrCurves(Link link, SnrUnit unit, ErrorRateMethod method, CancellationToken cancellation)
{
    /// <summary>The spacing of the levels at which every search starts, so that the users' searches share them.</summary>
    public const double StepDb = 10;

    private readonly Dictionary<double, Estimates> known = [];
    private Estimate?[]? floors;

    public Link Link => link;

    public Quantity Quantity => method.Quantity;

    /// <summary>The level at which the weakest signal arrives with 10 dB.</summary>
    public double WeakestMiddle => Noise.ForWeakest(link, unit, StepDb).Db;

    public Estimate At(double db, int user) =>
        (
            known.TryGetValue(db, out var found)
                ? found
                : known[db] = method.Evaluate(link, Noise.From(db, unit), null, cancellation)
        ).Users[user];

    public bool Reaches(double db) =>
        Math.Abs(db) <= Limits.Decibels && double.IsFinite(method.Seconds(link, Noise.From(db, unit)));

    /// <summary>The level at which a user's channel gives it about 10 dB.</summary>
    public double Middle(int user) =>
        Math.Clamp(StepDb * Math.Round(1 - (link.Users[user].Gain.Db / StepDb)), -Limits.Decibels, Limits.Decibels);

    /// <summary>Whether the noise outweighs every signal. Up to there no curve turns back.</summary>
    public bool IsDrowned(double db) =>
        link.Antennas * new ScaledLink(link, Noise.From(db, unit), method.Metric).PeakSnr <= 1;

    /// <summary>A user's floor or ceiling; null where it has none.</summary>
    public Estimate? Limit(int user)
    {
        if (Quantity.HasFloorThreshold)
        {
            return (floors ??= ErrorFloor.Read(link, unit, method, cancellation))[user];
        }

        if (!Quantity.HasLimit(link, unit, user))
        {
            return null;
        }

        // Any interference leaves packets a floor, but it may lie far below a curve that is still falling.
        const double DropDb = 4 * StepDb;
        double highest = Highest(user);
        return Quantity is { IsOfPackets: true, IsProbability: true } && Reaches(highest - DropDb)
            ? ErrorFloor.LessNoise(At(highest, user), At(highest - DropDb, user), DropDb)
            : At(highest, user);
    }

    private double Highest(int user)
    {
        double db = Middle(user);
        while (Reaches(db + StepDb))
        {
            db += StepDb;
        }

        return db;
    }
}
