namespace NomaBer;

/// <summary>
/// The noise level, w ~ CN(0, N0), as a ratio taken at the transmitter: before power coefficients and channel gains.
/// </summary>
public sealed record Noise
{
    private const double ThermalDensityDbm = -174;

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

    /// <summary>Es/N0 as a transmit power over a noise power, so that a user sends p times that power.</summary>
    public static Noise FromDbm(double transmitPowerDbm, double noiseDbm) => FromEsN0Db(transmitPowerDbm - noiseDbm);

    /// <summary>The noise power of a receiver at room temperature: −174 + 10·log10(bandwidth) + noise figure.</summary>
    public static double ThermalDbm(double bandwidthHz, double noiseFigureDb = 0) =>
        ThermalDensityDbm + Decibel.FromLinear(CheckBandwidth(bandwidthHz)) + CheckFigure(noiseFigureDb);

    internal static double CheckBandwidth(double hertz) => Limits.CheckRange(hertz, 1, 1e13, "a bandwidth in Hz");

    internal static double CheckFigure(double db) => Limits.CheckRange(db, 0, 100, "a noise figure in dB");

    /// <summary>A level at which the weakest user arrives with the given mean SNR. It may lie past the limits on input.</summary>
    internal static Noise ForWeakest(Link link, SnrUnit unit, double receivedDb) =>
        new(receivedDb - Decibel.FromLinear(link.Powers.Min() * link.Users.Min(user => user.Gain.Linear)), unit);

    internal static Noise From(double db, SnrUnit unit) => new(Limits.CheckDecibels(db, "an SNR"), Limits.CheckDefined(unit));
}
