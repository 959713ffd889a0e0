using System.Numerics;

namespace NomaBer;

/// <summary>
/// A constellation. Most are a grid of I × Q points, with Gray-labelled levels ±d, ±3d, … on each axis: BPSK is 2 × 1, M-PAM is
/// M × 1, and square QAM has I = Q. PSK and your own points are decided by the nearest one.
/// </summary>
public sealed record Modulation : IChannelInput
{
    internal const int MostLevels = 64;

    private readonly (int InPhase, int Quadrature) levels;

    private Modulation(int levels, int quadratureLevels) => this.levels = (levels, quadratureLevels);

    private Modulation(PointSet points) => Listed = points;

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
    public int Size => Listed?.Points.Length ?? Levels * QuadratureLevels;

    /// <summary>log2 M.</summary>
    public int BitsPerSymbol => BitOperations.Log2((uint)Size);

    /// <summary>The grids whose name is not I × Q.</summary>
    internal static IReadOnlyList<Modulation> All { get; } =
        [Bpsk, Qam4, Qam(4, 2), Qam16, Qam64, Qam256, Qam1024, Qam(64, 64), Pam(4), Pam(8), Pam(16), Pam(32), Pam(64)];

    /// <summary>Its points, where they are no grid; else null.</summary>
    internal PointSet? Listed { get; }

    /// <summary>I, the number of in-phase levels.</summary>
    internal int Levels => Grid.InPhase;

    /// <summary>Q.</summary>
    internal int QuadratureLevels => Grid.Quadrature;

    /// <summary>The axes that carry bits.</summary>
    internal Axis[] Axes => IsReal ? [Axis.InPhase] : [Axis.InPhase, Axis.Quadrature];

    internal bool IsReal => QuadratureLevels == 1;

    internal bool IsSquare => Levels == QuadratureLevels;

    /// <summary>The mean |x|², where the nearest points lie one unit apart.</summary>
    internal double Energy => Listed?.Energy ?? GridVariance(Axis.InPhase) + GridVariance(Axis.Quadrature);

    /// <summary>The largest |x|² in the same unit.</summary>
    internal double PeakEnergy =>
        Listed?.PeakEnergy ?? (((Levels - 1) * (Levels - 1)) + ((QuadratureLevels - 1) * (QuadratureLevels - 1))) / 4.0;

    /// <summary>The name in options and files.</summary>
    internal string Name =>
        Listed?.ToString() ?? ToString().Replace("-", "", StringComparison.Ordinal).Replace('×', 'x').ToLowerInvariant();

    string IChannelInput.Key => Name;

    double IChannelInput.Energy => Energy;

    private (int InPhase, int Quadrature) Grid => Listed is null ? levels : throw new InvalidOperationException($"{this} has no levels");

    /// <summary>The points e^(j2πk/M), each labelled with the Gray code of k, for M = 8, 16, 32 or 64.</summary>
    public static Modulation Psk(int size) =>
        size is >= 8 and <= PointSet.MostPhases && BitOperations.IsPow2(size)
            ? new(PointSet.Psk(size))
            : throw new InvalidInputException(Invariant($"{size}-PSK is not covered; use 8, 16, 32 or 64 points, or BPSK or QPSK"));

    /// <summary>From 2 to 256 points, a power of two. They are scaled to the symbol's energy, and each one's label is its place, from 0.</summary>
    public static Modulation FromPoints(ReadOnlySpan<Complex> points) => new(PointSet.Labelled([.. points]));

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
        levels switch
        {
            _ when Listed is not null => Listed.IsPsk ? Invariant($"{Size}-PSK") : Invariant($"{Size} own points"),
            (2, 1) => "BPSK",
            (_, 1) => Invariant($"{Size}-PAM"),
            (4, 2) => "8-QAM",
            _ => IsSquare ? Invariant($"{Size}-QAM") : Invariant($"{Levels}×{QuadratureLevels}-QAM"),
        };

    double IChannelInput.Spacing(SnrUnit unit) => 2 * HalfSpacing(unit);

    /// <summary>Every point, in the unit of <see cref="Energy"/>.</summary>
    internal Symbol[] Symbols() =>
        Listed is { Points: var points }
            ? [.. points.Select((point, k) => new Symbol(k, point, GrayCode.Label(k)))]
            :
            [
                .. from up in Enumerable.Range(0, QuadratureLevels)
                from across in Enumerable.Range(0, Levels)
                let point = new Complex(across - ((Levels - 1) / 2.0), up - ((QuadratureLevels - 1) / 2.0))
                select new Symbol(Symbol.WordOf(across, up), point, (GrayCode.Label(across) * QuadratureLevels) + GrayCode.Label(up)),
            ];

    /// <summary>The directions in which a point can leave its cell, each with the shortest way out over the half spacing.</summary>
    internal IEnumerable<(Complex Normal, double Distance)> Exits() =>
        Listed is null
            ? Axes.SelectMany(axis => (Complex[])(axis == Axis.InPhase ? [1, -1] : [new(0, 1), new(0, -1)])).Select(normal => (normal, 1.0))
            : from side in Listed.Sides
              group side by Math.Round(side.Normal.Phase, 12) into parallel
              select (parallel.First().Normal, 2 * parallel.Min(side => side.Distance));

    internal int LevelsOn(Axis axis) => axis == Axis.InPhase ? Levels : QuadratureLevels;

    /// <summary>The mean of a coordinate's square on an axis, for points that lie one unit apart.</summary>
    internal double GridVariance(Axis axis) => ((LevelsOn(axis) * LevelsOn(axis)) - 1) / 12.0;

    /// <summary>The mean number of neighbours that a level has on an axis.</summary>
    internal double Neighbours(Axis axis) => 2.0 * (LevelsOn(axis) - 1) / LevelsOn(axis);

    /// <summary>The least distance d from a point to a boundary. For a grid it is √(3·Es / (I² + Q² − 2)).</summary>
    internal double HalfSpacing(SnrUnit unit)
    {
        double energy = unit == SnrUnit.EbN0 ? BitsPerSymbol : 1;
        return Listed is null
            ? Math.Sqrt(3 * energy / ((Levels * Levels) + (QuadratureLevels * QuadratureLevels) - 2))
            : Math.Sqrt(energy / Energy) / 2;
    }

    /// <summary>The magnitude of the outermost point, or the furthest that any point reaches in a direction.</summary>
    internal double Peak(SnrUnit unit, Complex? along = null) =>
        HalfSpacing(unit) * (Listed, along) switch
        {
            (null, null) => double.Hypot(Levels - 1, QuadratureLevels - 1),
            (null, { } normal) => (Math.Abs(normal.Real) * (Levels - 1)) + (Math.Abs(normal.Imaginary) * (QuadratureLevels - 1)),
            (_, null) => 2 * Math.Sqrt(PeakEnergy),
            ({ Points: var points }, { } normal) => 2 * points.Max(point => (point * Complex.Conjugate(normal)).Real),
        };

    /// <summary>The most errors that one symbol can hold.</summary>
    internal int Units(Metric metric) => metric == Metric.Ber ? BitsPerSymbol : 1;
}
