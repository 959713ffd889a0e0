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
    public static int DrawDepth(ScalarRandom random, double tilt, int levels, ref double logRatio)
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
}
