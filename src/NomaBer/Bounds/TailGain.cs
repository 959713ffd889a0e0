using System.Collections.Concurrent;

namespace NomaBer;

/// <summary>
/// The factor φ(x) by which a crossing's weight can differ from exp(−x), where x is half the squared distance to a boundary over the mean
/// variance of an axis. The noise gains the factor of a Gaussian tail. The rest is a sum of K random signs, one for each bit of an
/// interferer's grid. That is worst where they are equal, and ends at √K deviations, so even BPSK along one axis costs only a constant.
/// </summary>
internal sealed class TailGain
{
    // The nodes are even in ln(1 + x), up to where nothing is left of a double.
    private const double Spacing = 0.1;
    private const int Nodes = 82;

    // The most is sought at so many places, and raised by what can lie between them.
    private const int Tried = 32;
    private const double Slack = 0.03;

    private static readonly ConcurrentDictionary<(int, double, double), TailGain> Known = new();

    private readonly double signs;
    private readonly double eccentricity;
    private readonly double[] logs;

    // For a tilt that peaks at x: the most over all smaller x, and over all x.
    private readonly double[] belowPeak;
    private readonly double[] aroundPeak;

    private TailGain(int antennas, double signs, double eccentricity)
    {
        (this.signs, this.eccentricity) = (signs, eccentricity);
        double[] xs = [.. Enumerable.Range(0, Nodes).Select(node => Math.Exp(node * Spacing) - 1)];
        logs = Array.ConvertAll(xs, x => Math.Min(x, Most(root => LogWith(x, root * root * Math.Min(1, 4 * signs * eccentricity / (x + 1e-9))))));

        // A step δ down from its peak costs a tilt at least (1 − δ/A)^A·exp(δ), for either sign.
        double Beside(double x, double delta) => LogAt(x - delta) + (antennas * Math.Log(1 - (delta / antennas))) + delta;
        belowPeak = Array.ConvertAll(xs, x => Most(share => Beside(x, share * Math.Min(x, 0.99 * antennas))));
        aroundPeak = [.. xs.Zip(belowPeak, (x, below) => Math.Max(below, Most(share => Beside(x, -share * 1.5 * antennas))))];
    }

    /// <param name="antennas">A.</param>
    /// <param name="signs">K; infinite where the interferers are no grids.</param>
    /// <param name="eccentricity">The most by which their variance along one axis exceeds the mean of both.</param>
    public static TailGain Of(int antennas, double signs, double eccentricity) =>
        Known.GetOrAdd((antennas, signs, eccentricity), _ => new(antennas, signs, eccentricity));

    /// <summary>
    /// The tilt of the interferers' symbols: that of a Gaussian of their variance, or the one at which the noise alone closes what their
    /// worst leaves. Neither passes the best, so the larger does better than both.
    /// </summary>
    public static double Lambda(double distance, double noise, double interference, double worst) =>
        Math.Max(distance / (noise + interference), distance > worst ? (distance - worst) / noise : 0);

    /// <summary>ln φ(x).</summary>
    public double LogAt(double x) => Read(logs, x);

    /// <summary>The same for a <see cref="NullingTilt"/> whose bound peaks at x, which may be the largest that there is.</summary>
    public double LogAtPeak(double x, bool isLargest) => Read(isLargest ? belowPeak : aroundPeak, x);

    private static double Most(Func<double, double> log)
    {
        double most = log(0);
        for (double step = 1; step <= Tried; step++)
        {
            most = Math.Max(most, log(step / Tried));
        }

        return most + Slack;
    }

    private static double Read(double[] table, double x)
    {
        double place = Math.Min(Math.Log(1 + x) / Spacing, Nodes - 1.001);
        return Elementary.Lerp(table[(int)place], table[(int)place + 1], place - (int)place);
    }

    /// <summary>ln φ where the interferers have a share of the mean variance.</summary>
    private double LogWith(double x, double share)
    {
        var (distance, noise, interference) = (Math.Sqrt(2 * x), Math.Max(1e-6, 1 - share), eccentricity * share);
        double lambda = Lambda(distance, noise, interference, double.IsFinite(signs) ? Math.Sqrt(signs * interference) : signs);
        double each = signs > 0 ? lambda * Math.Sqrt(interference / signs) : 0;
        double ofSigns = double.IsFinite(signs) ? signs * (each + Math.Log((1 + Math.Exp(-2 * each)) / 2)) : lambda * lambda * interference / 2;

        // The first term holds where the noise is weaker than the tilt took it to be.
        double squared = lambda * lambda * noise;
        return x - (lambda * distance) + ofSigns + Math.Max(0, (squared - Math.Log(1 + (Math.Tau * squared))) / 2);
    }
}
