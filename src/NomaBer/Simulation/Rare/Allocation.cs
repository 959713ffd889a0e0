namespace NomaBer;

/// <summary>
/// Shares the trials among the causes. Every rate of <see cref="RateCells"/> gets an equal part, which it spends on
/// its causes in proportion to their bounds. So a tiny rate is found as well as a large one beside it.
/// </summary>
internal sealed class Allocation
{
    /// <param name="masses">The bound on each cause.</param>
    /// <param name="cells">The number of rates.</param>
    /// <param name="fillShares">Sets, for a cause, the chance that it bears on each rate. The rest are 0.</param>
    /// <param name="evenShare">
    /// The share of the trials that is spread evenly over the causes instead. A cause with a tiny bound is then drawn so far
    /// beyond it that it no longer sets the largest weight, which helps where the bounds are loose.
    /// </param>
    public Allocation(double[] masses, int cells, Action<int, double[]> fillShares, double evenShare = 0)
    {
        RateBounds = new double[cells];
        LargestWeights = new double[cells];
        Boosts = new double[masses.Length];
        double[] shares = new double[cells];
        for (int cause = 0; cause < masses.Length; cause++)
        {
            Array.Clear(shares);
            fillShares(cause, shares);
            for (int cell = 0; cell < cells; cell++)
            {
                RateBounds[cell] += masses[cause] * shares[cell];
            }
        }

        double[] emphases = Array.ConvertAll(RateBounds, bound => 1 / Math.Max(bound, Limits.SmallestRate));
        double total = RateBounds.Zip(emphases, (bound, emphasis) => bound * emphasis).Sum();

        // A cause below the range takes less than its even part, and the probabilities must still add up to 1.
        double evenParts = masses.Sum(mass => Math.Min(1, mass / Limits.SmallestRate));
        for (int cause = 0; cause < masses.Length; cause++)
        {
            Array.Clear(shares);
            fillShares(cause, shares);
            for (int cell = 0; cell < cells; cell++)
            {
                Boosts[cause] += shares[cell] * emphases[cell] / total;
            }

            Boosts[cause] = Elementary.Lerp(Boosts[cause], 1 / (evenParts * Math.Max(masses[cause], Limits.SmallestRate)), evenShare);

            for (int cell = 0; cell < cells; cell++)
            {
                LargestWeights[cell] = Math.Max(LargestWeights[cell], shares[cell] > 0 ? 1 / Boosts[cause] : 0);
            }
        }
    }

    /// <summary>That of a mixture which shares out its trials itself.</summary>
    public Allocation(double[] rateBounds, double[] largestWeights) => (RateBounds, LargestWeights, Boosts) = (rateBounds, largestWeights, []);

    /// <summary>For each rate, a bound on the probability of a wrong symbol.</summary>
    public double[] RateBounds { get; }

    /// <summary>For each rate, the most that a trial can weigh; 0 for a position that the user never has.</summary>
    public double[] LargestWeights { get; }

    /// <summary>For each cause, the probability of drawing it over its mass.</summary>
    public double[] Boosts { get; }
}
