namespace NomaBer;

/// <summary>
/// The noise level, w ~ CN(0, N0), as a ratio taken at the transmitter: before power coefficients and channel gains.
/// </summary>
public sealed record Noise
{
    private Noise(double db, SnrUnit unit) => (Db, Unit) = (db, unit);

    /// <summary>The signal-to-noise ratio in decibels.</summary>
    public double Db { get; }

    /// <summary>Whether the ratio is per bit or per symbol.</summary>
    public SnrUnit Unit { get; }

    /// <summary>The variance of the complex noise: N0/2 on each axis.</summary>
    public double N0 => Decibel.ToLinear(-Db);

    /// <summary>Eb = 1 for every user, so a symbol of M-QAM has energy log2 M.</summary>
    public static Noise FromEbN0Db(double db) => From(db, SnrUnit.EbN0);

    /// <summary>Es = 1 for every user.</summary>
    public static Noise FromEsN0Db(double db) => From(db, SnrUnit.EsN0);

    /// <summary>A level at which the weakest user arrives with the given mean SNR. It may lie past the limits on input.</summary>
    internal static Noise ForWeakest(Uplink uplink, SnrUnit unit, double receivedDb) =>
        new(receivedDb - Decibel.FromLinear(uplink.Powers.Min() * uplink.Users.Min(user => user.Gain.Linear)), unit);

    internal static Noise From(double db, SnrUnit unit) => new(Limits.CheckDecibels(db, "an SNR"), Limits.CheckDefined(unit));
}
