using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace NomaBer;

/// <summary>
/// Given the erring user's norm, each other user lies above or below it on its own. This sums their masses by how many
/// lie above, with the Poisson-binomial recurrence, and draws them given that number. One user, the victim, must lie below.
/// </summary>
internal sealed class SideCounts
{
    // A tilted sum that underflows is unknown, not small, so it gets a logarithm that no other factor can offset.
    private const double Underflow = 1e-290;
    private const double LogUnknown = 1e30;

    private readonly NormGrid grid;
    private readonly bool isTilted;
    private readonly LogLinear[] below;
    private readonly LogLinear[] above;

    // By user and node: ln of its two masses' sum, and each one's share of that. The rows are padded to whole vectors.
    private readonly double[][] logTotals;
    private readonly double[][] lowerShares;
    private readonly double[][] upperShares;

    /// <summary>A tilt must be one whose factors do not depend on the position.</summary>
    public SideCounts(LinkLaws laws, Tilt? tilt)
    {
        grid = laws.Grid;
        isTilted = tilt is not null;
        double[] Logs(Role role, int user) =>
            [.. laws.LogDensities[user].Zip(tilt?.LogFactors(role, user, 0) ?? new double[grid.Nodes.Length], (density, factor) => density + factor)];
        var users = Enumerable.Range(0, laws.Link.Users);
        below = [.. users.Select(user => new LogLinear(grid.Nodes, Logs(Role.Later, user)))];
        above = [.. users.Select(user => new LogLinear(grid.Descending, [.. Enumerable.Reverse(Logs(Role.Earlier, user))]))];
        logTotals = Table((user, node) => Elementary.LogSum(LogBelow(user, node), LogAbove(user, node)));
        lowerShares = Table((user, node) => Math.Exp(LogBelow(user, node) - logTotals[user][node]));
        upperShares = Table((user, node) => Math.Exp(LogAbove(user, node) - logTotals[user][node]));
    }

    private int Users => below.Length;

    /// <summary>ln of the mass at each node, for each number of users above.</summary>
    public double[][] LogMasses(int erring, int victim)
    {
        double[][] counts = [.. Enumerable.Range(0, Users).Select(_ => new double[logTotals[0].Length])];
        double[] logScales = [.. grid.Nodes.Select((_, node) => victim == erring ? 0 : LogBelow(victim, node))];
        Array.Fill(counts[0], 1);
        int counted = 0;
        foreach (int user in Enumerable.Range(0, Users).Where(user => user != erring && user != victim))
        {
            Include(user, counts.AsSpan(0, ++counted + 1));
            for (int node = 0; node < logScales.Length; node++)
            {
                logScales[node] += logTotals[user][node];
            }
        }

        return Array.ConvertAll(counts, row => ToLogs(row, logScales));
    }

    /// <summary>One trial of <see cref="Ranking.Draw"/>, with as many users above as the erring user's position.</summary>
    public double Draw(BufferedRandom random, (int Erring, int Victim) pair, int position, Place erring, Span<int> ranked, Span<double> norms)
    {
        // counts[u·N + n] is the share of the mass in which n of the users from u on lie above.
        Span<double> counts = stackalloc double[(Users + 1) * Users];
        Span<(double LogLower, double LogUpper, double UpperShare)> sides = stackalloc (double, double, double)[Users];
        var mirrored = grid.Mirror(erring);
        double logRatio = 0;
        counts[Users * Users] = 1;
        for (int user = Users - 1; user >= 0; user--)
        {
            double lower = user == pair.Erring ? 0 : below[user].LogMassUpTo(erring);
            double upper = user == pair.Erring || user == pair.Victim ? double.NegativeInfinity : above[user].LogMassUpTo(mirrored);
            double total = Elementary.LogSum(lower, upper);
            double lowerShare = Math.Exp(lower - total);
            sides[user] = (lower, upper, Math.Exp(upper - total));
            logRatio += total;
            var after = counts.Slice((user + 1) * Users, Users);
            for (int n = 0; n <= position; n++)
            {
                counts[(user * Users) + n] = (lowerShare * after[n]) + (n > 0 ? sides[user].UpperShare * after[n - 1] : 0);
            }
        }

        logRatio += Math.Log(counts[position]);
        for (int user = 0, left = position; user < Users; user++)
        {
            ranked[user] = user;
            norms[user] = erring.At;
            if (user != pair.Erring)
            {
                double aboveMass = left > 0 ? sides[user].UpperShare * counts[((user + 1) * Users) + left - 1] : 0;
                bool isAbove = random.Uniform() * counts[(user * Users) + left] < aboveMass;
                var table = (isAbove ? above : below)[user];
                var place = isAbove ? table.Draw(random, mirrored, sides[user].LogUpper) : table.Draw(random, erring, sides[user].LogLower);
                norms[user] = Math.Abs(place.At);
                logRatio -= table.LogAt(place);
                left -= isAbove ? 1 : 0;
            }
        }

        norms.Sort(ranked);
        norms.Reverse();
        ranked.Reverse();
        return logRatio;
    }

    /// <summary>No mass lies beyond an end of the grid, so that node takes its neighbour's, which bounds the cell between them.</summary>
    private double LogBelow(int user, int node) => below[user].LogMasses[Math.Max(1, node)];

    private double LogAbove(int user, int node) => above[user].LogMasses[Math.Max(1, grid.Cells - node)];

    private double[][] Table(Func<int, int, double> entry)
    {
        int padded = grid.Nodes.Length + Vector<double>.Count;
        return [.. below.Select((_, user) => Enumerable.Range(0, padded).Select(node => entry(user, Math.Min(node, grid.Cells))).ToArray())];
    }

    /// <summary>One step of the recurrence, at every node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Include(int user, ReadOnlySpan<double[]> counts)
    {
        static Span<Vector<double>> Vectors(double[] row) => MemoryMarshal.Cast<double, Vector<double>>(row.AsSpan());
        var lower = Vectors(lowerShares[user]);
        var upper = Vectors(upperShares[user]);
        for (int n = counts.Length - 1; n >= 0; n--)
        {
            var row = Vectors(counts[n]);
            var fewer = Vectors(counts[Math.Max(0, n - 1)]);
            for (int i = 0; i < row.Length; i++)
            {
                row[i] = (lower[i] * row[i]) + (n > 0 ? upper[i] * fewer[i] : Vector<double>.Zero);
            }
        }
    }

    private double[] ToLogs(double[] counts, double[] logScales)
    {
        var logs = new double[logScales.Length];
        for (int node = 0; node < logs.Length; node++)
        {
            logs[node] = isTilted && counts[node] < Underflow ? LogUnknown : logScales[node] + Math.Log(counts[node] + double.Epsilon);
        }

        return logs;
    }
}
