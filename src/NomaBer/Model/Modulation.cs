using System.Numerics;

namespace NomaBer;

/// <summary>
/// A grid of I × Q points, with Gray-labelled levels ±d, ±3d, … on each axis. BPSK is 2 × 1, M-PAM is M × 1, and
/// square QAM has I = Q.
/// </summary>
public sealed record Modulation : IChannelInput
{
    internal const int MostLevels = 64;

    private Modulation(int levels, int quadratureLevels)
    {
        Levels = levels;
        QuadratureLevels = quadratureLevels;
    }

    /// <summary>Two points on the real axis.</summary>
    public static Modulation Bpsk { get; } = new(2, 1);

    /// <summary>4-QAM, also called QPSK.</summary>
    public static Modulation Qam4 { get; } = new(2, 2);

    /// <summary>16-QAM.</summary>
    public static Modulation Qam16 { get; } = new(4, 4);

    /// <summary>64-QAM.</summary>
    public static Modulation Qam64 { get; } = new(8, 8);

    /// <summary>256-QAM.</summary>
    public static Modulation Qam256 { get; } = new(16, 16);

    /// <summary>1024-QAM.</summary>
    public static Modulation Qam1024 { get; } = new(32, 32);

    /// <summary>The number of points, M.</summary>
    public int Size => Levels * QuadratureLevels;

    /// <summary>log2 M.</summary>
    public int BitsPerSymbol => BitOperations.Log2((uint)Size);

    /// <summary>Those whose name is not I × Q.</summary>
    internal static IReadOnlyList<Modulation> All { get; } =
        [Bpsk, Qam4, Qam(4, 2), Qam16, Qam64, Qam256, Qam1024, Qam(64, 64), Pam(4), Pam(8), Pam(16), Pam(32), Pam(64)];

    /// <summary>I, the number of in-phase levels.</summary>
    internal int Levels { get; }

    /// <summary>Q.</summary>
    internal int QuadratureLevels { get; }

    /// <summary>The axes that carry bits.</summary>
    internal Axis[] Axes => IsReal ? [Axis.InPhase] : [Axis.InPhase, Axis.Quadrature];

    internal bool IsReal => QuadratureLevels == 1;

    internal bool IsSquare => Levels == QuadratureLevels;

    /// <summary>The mean |x|², for points that lie one unit apart.</summary>
    internal double GridEnergy => GridVariance(Axis.InPhase) + GridVariance(Axis.Quadrature);

    /// <summary>The largest |x|² in the same unit.</summary>
    internal double GridPeakEnergy => (((Levels - 1) * (Levels - 1)) + ((QuadratureLevels - 1) * (QuadratureLevels - 1))) / 4.0;

    /// <summary>The name in options and files.</summary>
    internal string Name => ToString().Replace("-", "", StringComparison.Ordinal).Replace('×', 'x').ToLowerInvariant();

    string IChannelInput.Key => Name;

    double IChannelInput.Energy => GridEnergy;

    /// <summary>Levels on the real axis alone: a power of two from 2 to 64.</summary>
    public static Modulation Pam(int levels) => Qam(levels, 1);

    /// <summary>Rectangular QAM. Each axis has a power of two up to 64 levels, and the in-phase axis at least 2. 8-QAM is 4 × 2.</summary>
    public static Modulation Qam(int inPhaseLevels, int quadratureLevels)
    {
        static bool Fits(int levels) => BitOperations.IsPow2(levels) && levels <= MostLevels;
        return Fits(inPhaseLevels) && Fits(quadratureLevels) && inPhaseLevels > 1
            ? new(inPhaseLevels, quadratureLevels)
            : throw new InvalidInputException(
                Invariant($"{inPhaseLevels} by {quadratureLevels} levels is not a constellation; ")
                    + Invariant($"give each axis a power of two up to {MostLevels}, and the first at least 2")
            );
    }

    /// <summary>The name in print, such as <c>16-QAM</c>.</summary>
    public override string ToString() =>
        (Levels, QuadratureLevels) switch
        {
            (2, 1) => "BPSK",
            (_, 1) => Invariant($"{Size}-PAM"),
            (4, 2) => "8-QAM",
            _ => IsSquare ? Invariant($"{Size}-QAM") : Invariant($"{Levels}×{QuadratureLevels}-QAM"),
        };

    double IChannelInput.Spacing(SnrUnit unit) => 2 * HalfSpacing(unit);

    internal int LevelsOn(Axis axis) => axis == Axis.InPhase ? Levels : QuadratureLevels;

    /// <summary>The mean of a coordinate's square on an axis, for points that lie one unit apart.</summary>
    internal double GridVariance(Axis axis) => ((LevelsOn(axis) * LevelsOn(axis)) - 1) / 12.0;

    /// <summary>The mean number of neighbours that a level has on an axis.</summary>
    internal double Neighbours(Axis axis) => 2.0 * (LevelsOn(axis) - 1) / LevelsOn(axis);

    /// <summary>d = √(3·Es / (I² + Q² − 2)): the distance from a point to its nearest boundary.</summary>
    internal double HalfSpacing(SnrUnit unit)
    {
        double energy = unit == SnrUnit.EbN0 ? BitsPerSymbol : 1;
        return Math.Sqrt(3 * energy / ((Levels * Levels) + (QuadratureLevels * QuadratureLevels) - 2));
    }

    /// <summary>The magnitude of the outermost point, or its part along one axis.</summary>
    internal double Peak(SnrUnit unit, Axis? along = null) =>
        HalfSpacing(unit) * (along is { } axis ? LevelsOn(axis) - 1 : double.Hypot(Levels - 1, QuadratureLevels - 1));

    /// <summary>The most errors that one symbol can hold.</summary>
    internal int Units(Metric metric) => metric == Metric.Ber ? BitsPerSymbol : 1;
}
