using System.Numerics;

namespace NomaBer;

/// <summary>BPSK, or Gray-labelled square QAM with levels ±d, ±3d, … on each axis.</summary>
public sealed record Modulation
{
    private Modulation(int size) => Size = size;

    /// <summary>Two points on the real axis.</summary>
    public static Modulation Bpsk { get; } = new(2);

    /// <summary>4-QAM, also called QPSK.</summary>
    public static Modulation Qam4 { get; } = new(4);

    /// <summary>16-QAM.</summary>
    public static Modulation Qam16 { get; } = new(16);

    /// <summary>64-QAM.</summary>
    public static Modulation Qam64 { get; } = new(64);

    /// <summary>256-QAM.</summary>
    public static Modulation Qam256 { get; } = new(256);

    /// <summary>1024-QAM.</summary>
    public static Modulation Qam1024 { get; } = new(1024);

    /// <summary>The number of points, M.</summary>
    public int Size { get; }

    /// <summary>log2 M.</summary>
    public int BitsPerSymbol => BitOperations.Log2((uint)Size);

    internal static IReadOnlyList<Modulation> All { get; } = [Bpsk, Qam4, Qam16, Qam64, Qam256, Qam1024];

    /// <summary>1 for BPSK, otherwise 2.</summary>
    internal int Axes => Size == 2 ? 1 : 2;

    /// <summary>L, the number of in-phase levels.</summary>
    internal int Levels => 1 << (BitsPerSymbol / Axes);

    internal int QuadratureLevels => Size / Levels;

    /// <summary>The name in options and files.</summary>
    internal string Name => Size == 2 ? "bpsk" : Invariant($"{Size}qam");

    /// <summary>The name in print, such as <c>16-QAM</c>.</summary>
    public override string ToString() => Size == 2 ? "BPSK" : Invariant($"{Size}-QAM");

    /// <summary>d = √(3·Es / (2(M−1))), or √Es for BPSK: the distance from a point to its nearest boundary.</summary>
    internal double HalfSpacing(SnrUnit unit)
    {
        double energy = unit == SnrUnit.EbN0 ? BitsPerSymbol : 1;
        return Math.Sqrt(3 * energy / (Axes * ((Levels * Levels) - 1)));
    }

    /// <summary>The magnitude of the outermost point.</summary>
    internal double Peak(SnrUnit unit) => HalfSpacing(unit) * (Levels - 1) * Math.Sqrt(Axes);

    /// <summary>The most errors that one symbol can hold.</summary>
    internal int Units(Metric metric) => metric == Metric.Ber ? BitsPerSymbol : 1;
}
