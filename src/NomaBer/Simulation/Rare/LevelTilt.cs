using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// The levels of one axis, tilted by exp(−tilt·depth), where the depth counts from the level that pushes hardest. The levels
/// are a power of two, so the bits of the depth are independent.
/// </summary>
internal static class LevelTilt
{
    /// <summary>ln of the mean of the tilt's factor over the levels.</summary>
    public static double LogMean(double tilt, int levels)
    {
        double mean = 1;
        for (double bit = 1, odds = Math.Exp(-tilt); bit < levels; bit *= 2, odds *= odds)
        {
            mean *= (1 + odds) / 2;
        }

        return Math.Log(mean);
    }

    /// <summary>Draws a depth under the tilt, and adds ln(true / drawn probability).</summary>
    public static int DrawDepth(BufferedRandom random, double tilt, int levels, ref double logRatio)
    {
        if (tilt == 0 || levels == 1)
        {
            return random.Below(levels);
        }

        int depth = 0;
        double mean = 1;
        double odds = Math.Exp(-tilt);
        for (int bit = 1; bit < levels; bit *= 2, odds *= odds)
        {
            depth += random.Uniform() * (1 + odds) < odds ? bit : 0;
            mean *= (1 + odds) / 2;
        }

        logRatio += Math.Log(mean) + (tilt * depth);
        return depth;
    }

    /// <summary>Draws a level in each lane in proportion to exp(tilt·level), for tilts of either sign, and adds the same.</summary>
    [MethodImpl(Compile.Apart)]
    public static Doubles DrawLevels(BufferedRandom random, Doubles tilt, int levels, ref Doubles logRatios)
    {
        bool isTilted = levels > 1 && tilt != Doubles.Zero;
        Doubles depth = default, mean = Doubles.One, odds = isTilted ? DoubleLanes.Exp(-Lanes.Abs(tilt)) : Doubles.One;
        for (int bit = 1; bit < levels; bit *= 2, odds *= odds)
        {
            depth += Lanes.Create((double)bit) & Lanes.LessThan(random.Uniforms() * (Doubles.One + odds), odds);
            mean *= (Doubles.One + odds) * 0.5;
        }

        logRatios += isTilted ? DoubleLanes.Log(mean) + (Lanes.Abs(tilt) * depth) : Doubles.Zero;
        return (Lanes.Create(levels - 1.0) - depth).Where(Lanes.GreaterThan(tilt, Doubles.Zero), depth);
    }
}
