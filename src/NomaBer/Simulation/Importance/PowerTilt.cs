using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NomaBer;

/// <summary>
/// Exponential tilts of a power: a ladder of ever deeper fades, or of ever louder noise. Neighbouring rungs
/// overlap, so every level between the mean and the noise is drawn often, whichever of them the errors come from.
/// </summary>
internal class PowerTilt : Tilt
{
    private const int MostRungs = 32,
        RungsUpwards = 3;

    // Standard deviations between neighbouring rungs, and the −ln(probability) past which no rung can matter.
    private const double Stride = 2,
        Unreachable = 280;

    private readonly Row power;
    private readonly float[] shrinks,
        rates,
        logScales;

    /// <summary>Spare rungs draw from the true law, for a subclass to change afterwards.</summary>
    protected PowerTilt(Fading law, int antennas, IEnumerable<double> ladder, Row power, RowPool pool, int spareRungs = 0)
        : base(pool)
    {
        (this.power, Shrink) = (power, pool.Take());
        shrinks = [1, .. ladder.Select(shrink => (float)shrink), .. Enumerable.Repeat(1f, spareRungs)];
        rates = [.. shrinks.Select(shrink => (float)law.Tilt(shrink).Rate)];
        logScales = [.. shrinks.Select(shrink => (float)(antennas * law.Tilt(shrink).LogScale))];
    }

    public override int Rungs => shrinks.Length;

    /// <summary>The tilt that each trial is to be drawn with.</summary>
    public Row Shrink { get; }

    public static PowerTilt ForFade(Scene scene, int user, Row total, RowPool pool) =>
        new(scene.Uplink.Users[user].Fading, scene.Antennas, FadeLadder(scene, user), total, pool);

    public static List<double> FadeLadder(Scene scene, int user)
    {
        var law = scene.Uplink.Users[user].Fading;
        double Step(double shrink, double stride) => Math.Exp(stride / Math.Sqrt(scene.Antennas * law.Concentration(shrink)));

        // Deep enough to reach the noise at the highest power, and to fall below the weakest other user.
        double snr = scene.Strengths[user] * scene.LargestPositionPower * Math.Pow(scene.Spacings[user] / 2, 2);
        double rivalry =
            scene.Users == 1 ? 0 : scene.Strengths[user] / scene.Strengths.Min() * scene.Uplink.Users.Max(other => other.Fading.Concentration(1));
        double deepestRate = Math.Min(1e32, Math.Max(snr, rivalry));
        List<double> ladder = [];
        for (double stride = Stride; ladder.Count is 0 or > MostRungs; stride *= 1.25)
        {
            ladder = [1 / Step(1, stride)];
            while (
                law.Tilt(ladder[^1]) is var (rate, logScale) && rate < deepestRate && Cost(law, ladder[^1], logScale) * scene.Antennas < Unreachable
            )
            {
                ladder.Add(ladder[^1] / Step(ladder[^1], stride));
            }
        }

        // Where deep fades are hard to come by, an interferer that rises is as likely a cause.
        double rise = 1;
        for (int rung = 0; rung < RungsUpwards && scene.Users > 1 && Diversity(scene) > 1; rung++)
        {
            ladder.Add(rise *= Math.Min(2, Step(rise, Stride)));
        }

        return ladder;
    }

    public static PowerTilt ForNoise(Scene scene, Row power, RowPool pool) => new(Fading.Rayleigh, 1, NoiseLadder(scene), power, pool);

    /// <summary>Noise variances. At the fade that gives most errors the SNR is about the diversity, which the noise must overcome; users who must fade together add theirs.</summary>
    public static IEnumerable<double> NoiseLadder(Scene scene)
    {
        double diversity = Math.Min(Diversity(scene) * Math.Min(3, scene.Users), Math.Min(Unreachable, scene.Antennas * scene.PeakSnr * 2));
        for (double variance = 3; variance < 3 * diversity || (variance == 3 && diversity > 1); variance *= 3)
        {
            yield return variance;
        }
    }

    public override void Choose(ref RandomStream stream)
    {
        base.Choose(ref stream);
        LookUp(shrinks, Shrink);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void RungLogRatio(int rung, Row result)
    {
        Floats slope = Vector256.Create(-rates[rung]),
            offset = Vector256.Create(logScales[rung]);
        var powers = power;
        for (nint i = 0; i < Row.Length; i++)
        {
            result[i] = Vector256.MultiplyAddEstimate(powers[i], slope, offset);
        }
    }

    private static double Diversity(Scene scene) => scene.Antennas * scene.Uplink.Users.Max(user => user.Fading.Concentration(1));

    /// <summary>A lower bound on the Kullback–Leibler distance of a rung from the law.</summary>
    private static double Cost(Fading law, double shrink, double logScale) => logScale - law.Concentration(shrink);
}
