using MathNet.Numerics;
using MathNet.Numerics.Integration;

namespace NomaBer.Tests;

/// <summary>Formulas from Simon and Alouini, Digital Communication over Fading Channels, written apart from the code under test.</summary>
internal static class Textbook
{
    public static double Integral(Func<double, double> function, double from, double to, int panels = 8) =>
        Enumerable
            .Range(0, panels)
            .Sum(i =>
                GaussLegendreRule.Integrate(function, double.Lerp(from, to, (double)i / panels), double.Lerp(from, to, (i + 1.0) / panels), 32)
            );

    public static double Q(double z) => SpecialFunctions.Erfc(z / Math.Sqrt(2)) / 2;

    /// <summary>E exp(−s·power) of a unit-mean fade, named as in options.</summary>
    public static Func<double, double> Transform(string fading) =>
        fading.Split(':') switch
        {
            ["nakagami", var m] => s => Math.Pow(1 + (s / Number(m)), -Number(m)),
            ["rician", var k] => s => (1 + Number(k)) / (1 + Number(k) + s) * Math.Exp(-Number(k) * s / (1 + Number(k) + s)),
            _ => s => 1 / (1 + s),
        };

    /// <summary>E Q(√(2·snr·power)) over independent branches by Craig's form; with an end of π/4, E Q².</summary>
    public static double MeanQ(string fading, int branches, double snr, double end = Math.PI / 2) =>
        fading == "awgn" ? Math.Pow(Q(Math.Sqrt(2 * branches * snr)), Math.PI / 2 / end)
        : Integral(angle => Math.Pow(Transform(fading)(snr / Math.Pow(Math.Sin(angle), 2)), branches), 0, end) / Math.PI;

    /// <summary>The BER of one user of I × J QAM by the sum of Cho and Yoon (IEEE Trans. Commun. 50(7), 2002).</summary>
    public static double Ber(Modulation modulation, string fading, int branches, double ebN0Db) =>
        (
            from levels in (int[])[modulation.Levels, modulation.QuadratureLevels]
            from k in Enumerable.Range(1, (int)Math.Log2(levels))
            from i in Enumerable.Range(0, levels - (levels >> k))
            let share = i * Math.Pow(2, k - 1) / levels
            select Math.Pow(-1, Math.Floor(share))
                * (Math.Pow(2, k - 1) - Math.Floor(share + 0.5))
                * MeanQ(fading, branches, Math.Pow((2 * i) + 1, 2) * Snr(modulation, ebN0Db))
                * 2
                / levels
        ).Sum() / Math.Log2(modulation.Size);

    public static double Ser(Modulation modulation, string fading, double ebN0Db, int branches = 1)
    {
        double snr = Snr(modulation, ebN0Db);
        double across = 2 * (1 - (1.0 / modulation.Levels));
        double up = 2 * (1 - (1.0 / modulation.QuadratureLevels));
        return ((across + up) * MeanQ(fading, branches, snr)) - (across * up * MeanQ(fading, branches, snr, Math.PI / 4));
    }

    /// <summary>d²/N0.</summary>
    private static double Snr(Modulation modulation, double ebN0Db) =>
        3 * Math.Log2(modulation.Size) * Math.Pow(10, ebN0Db / 10) / (Math.Pow(modulation.Levels, 2) + Math.Pow(modulation.QuadratureLevels, 2) - 2);
}
