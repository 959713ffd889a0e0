namespace NomaBer;

/// <summary>The range of inputs over which every method keeps its accuracy.</summary>
internal static class Limits
{
    public const int Users = 16;
    public const int Antennas = 64;
    public const int Pool = 1000;
    public const double ShadowingDb = 20;
    public const int Threads = 4096;
    public const double Decibels = 300;
    public const int SuperposedLevels = 4096;
    public const int Samples = 10_000_000;
    public const int Payload = 1_000_000;

    /// <summary>In bit/s/Hz. It needs an SINR of 300 dB.</summary>
    public const double TargetRate = 100;

    /// <summary>How far apart a power ratio, a design or a downlink may put the powers.</summary>
    public const double PowerSpreadDb = 150;

    public const int JointHypotheses = 65_536;
    public const long Trials = 1_000_000_000_000_000;

    /// <summary>A weighted simulation gives a rate below this as that bound, since the squares of its weights would underflow.</summary>
    public const double SmallestRate = 1e-280;

    /// <summary>
    /// The highest mean received SNR in single precision. zf and mmse square the channels and divide by them. Samples of 0 make channels
    /// exactly parallel, as own draws may be, and their rounding then soon looks like a direction of its own. Packets square
    /// the ratios of channels.
    /// </summary>
    public static double HighestSimulatedDb(Link simplified) =>
        simplified.Packets is not null ? 120
        : simplified.Combiner == Combiner.Mrc ? (simplified.PowerRule.Drawn is null ? 300 : 200)
        : simplified.Draws is not null || simplified.Channels.Any(law => law.Fading.CanVanish) ? 120
        : 200;

    public static double CheckDecibels(double value, string what) =>
        Math.Abs(value) <= Decibels
            ? value
            : throw new InvalidInputException(Invariant($"{what} of {value} dB is past the limit; give a value within ±{Decibels} dB"));

    public static double CheckLinear(double value, string what) =>
        value is >= 1e-30 and <= 1e30
            ? value
            : throw new InvalidInputException(
                Invariant($"{what} of {value} is not possible; give a positive linear value from 1e-30 to 1e30 (±{Decibels} dB)")
            );

    public static double CheckRange(double value, double least, double most, string what) =>
        value >= least && value <= most
            ? value
            : throw new InvalidInputException(Invariant($"{what} of {value} is out of range; give a value from {least} to {most}"));

    public static T CheckDefined<T>(T value)
        where T : struct, Enum =>
        Enum.IsDefined(value)
            ? value
            : throw new InvalidInputException($"{value} is not a {typeof(T).Name}; use one of {string.Join(", ", Enum.GetNames<T>())}");
}
