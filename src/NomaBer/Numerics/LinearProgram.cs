namespace NomaBer;

/// <summary>Dantzig's simplex method, for the small programs in which 0 is feasible.</summary>
internal static class LinearProgram
{
    private const double Tiny = 1e-11;

    /// <summary>The x ≥ 0 that makes gains·x greatest, where each row times x is at most its bound. The bounds are not negative.</summary>
    public static double[] Maximise(double[] gains, IReadOnlyList<(double[] Row, double Bound)> limits)
    {
        // Each line of the tableau has the variables, a slack for each limit, and the bound.
        double[] Line(double[] row, int slack, double bound) =>
            [.. row, .. limits.Select((_, index) => index == slack ? 1.0 : 0), bound];
        double[][] lines = [.. limits.Select((limit, index) => Line(limit.Row, index, Math.Max(0, limit.Bound)))];
        double[] costs = Line(Array.ConvertAll(gains, gain => -gain), -1, 0);
        int[] basis = [.. limits.Select((_, index) => gains.Length + index)];

        // Bland's rule, the least index on both sides, cannot cycle.
        for (int entering; (entering = Array.FindIndex(costs, 0, costs.Length - 1, cost => cost < -Tiny)) >= 0;)
        {
            var blocking = Enumerable.Range(0, lines.Length).Where(index => lines[index][entering] > Tiny).ToList();
            if (blocking.Count == 0)
            {
                break;
            }

            int leaving = blocking.MinBy(index => (lines[index][^1] / lines[index][entering], basis[index]));
            double[] pivot = lines[leaving] = Array.ConvertAll(lines[leaving], entry => entry / lines[leaving][entering]);
            foreach (double[] line in lines.Append(costs).Where(line => line != pivot))
            {
                double factor = line[entering];
                for (int column = 0; column < line.Length; column++)
                {
                    line[column] -= factor * pivot[column];
                }
            }

            basis[leaving] = entering;
        }

        return
        [
            .. gains.Select((_, variable) => Array.IndexOf(basis, variable) is >= 0 and var line ? lines[line][^1] : 0),
        ];
    }
}
