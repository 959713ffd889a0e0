using MathNet.Numerics.Statistics;

namespace NomaBer;

/// <summary>
/// The correction of <see cref="ErrorPropagation"/> by scrambled Sobol points, whose cost does not grow with the constellations.
/// Independent scramblings give its standard error, and the points are doubled until that is small enough.
/// </summary>
internal static class SampledPropagation
{
    private const int Scramblings = 32;

    // Student's law with 31 degrees of freedom passes this once in 46,000 times.
    private const double Deviations = 5;

    // A region that no point has met holds at most about this many points' worth, with the same confidence.
    private const double UnseenPoints = 10;

    // Single precision and the vector functions stay within this share of the correction.
    private const double Rounding = 1e-5;

    // The error falls about as the points to this power, which lies between a smooth integrand's and a random sample's.
    private const double Convergence = -0.65;

    // The points that take as long as the quadrature takes for one shift and one symbol.
    private const double PointsPerTerm = 3e5;

    /// <summary>The correction; null where the quadrature is likely to be quicker, or single precision is not enough.</summary>
    /// <param name="branch">The order.</param>
    /// <param name="metric">What is counted.</param>
    /// <param name="allowed">The error that is allowed in a correction of a given size.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static Bounded? Correction(Branch branch, Metric metric, Func<double, double> allowed, CancellationToken cancellation)
    {
        const int PointsPerGroup = PropagationRows.RowsPerRatio * Row.Trials;
        using var pool = new RowPool();
        var ratios = new RatioQuantiles(branch);
        var rows = new PropagationRows(branch, metric, ratios, pool);
        var random = new BufferedRandom(pool) { Stream = new(RandomStream.KeyOf(Invariant($"{ratios.Mass:e5}")), 0) };
        Sobol[] copies = [.. Enumerable.Range(0, Scramblings).Select(_ => new Sobol(PropagationRows.Dimensions, random, pool))];
        double[] sums = new double[Scramblings];
        double farOff = 0;
        for (long done = 0, groups = 1; groups * PropagationRows.RowsPerRatio <= Sobol.Rows; done = groups, groups *= 2)
        {
            for (int copy = 0; copy < Scramblings; copy++)
            {
                for (long group = done; group < groups; group++)
                {
                    cancellation.ThrowIfCancellationRequested();
                    var part = rows.Sum(copies[copy], group);
                    sums[copy] += part.Added;
                    farOff += part.FarOff;
                }
            }

            double points = (double)Scramblings * groups * PointsPerGroup;
            double share = ratios.Mass / points;
            double correction = sums.Sum() * share;
            double error = ((Deviations * Math.Sqrt(Scramblings) * sums.StandardDeviation()) + UnseenPoints) * share;
            double room = allowed(correction) - (Rounding * Math.Abs(correction));
            if (error <= room)
            {
                return new(correction, error + (Rounding * Math.Abs(correction)));
            }

            if (!(room > 0 && points * Math.Pow(room / error, 1 / Convergence) < PointsPerTerm * CountTerms(branch, farOff * share > room)))
            {
                break;
            }
        }

        return null;
    }

    /// <summary>The terms that the quadrature would have to work on: every shift, or where errors go only to neighbours, those.</summary>
    private static double CountTerms(Branch branch, bool isFarOff)
    {
        int Shifts(int levels) => Math.Min((2 * levels) - 1, isFarOff ? int.MaxValue : 3);
        return Shifts(branch.First.Levels) * Shifts(branch.First.QuadratureLevels) * branch.Second.Size / 4.0;
    }
}
