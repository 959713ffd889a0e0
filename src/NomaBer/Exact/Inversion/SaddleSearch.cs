namespace NomaBer;

/// <summary>Finds each <see cref="Saddle"/> on the ladder of λ. The bounds at one λ serve every user and position.</summary>
internal sealed class SaddleSearch(LinkLaws laws, CancellationToken cancellation)
{
    private readonly SubsetRanking ranking = new(laws, followsPositions: false);
    private readonly TiltLadder ladder = TiltLadder.OfLambda(laws);

    // For each step tried, ln of the bound in each cell of the erring user's norm, by position and user.
    private readonly Dictionary<int, Dictionary<(int Position, int User), double[]>> logMasses = [];

    /// <summary>The saddle, with a range of norms that leaves out the given share of the bound at most.</summary>
    public Saddle Find(int position, int user, double negligible)
    {
        int Step(int rung) => 1 + (rung * ladder.CloseEnough);
        double Height(int rung) => Elementary.LogSum(LogMasses(Step(rung))[(position, user)]) - Math.Log(ladder[Step(rung)]);

        // The integrand M(s)/s is log-convex on the real axis, so its least is where it starts to rise.
        int low = 1;
        for (int high = ladder.Last / ladder.CloseEnough; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = Height(middle + 1) < Height(middle) ? (middle + 1, high) : (low, middle);
        }

        double spacing = (double)ladder.CloseEnough / TiltLadder.StepsPerNat;
        double bend = (Height(low + 1) - (2 * Height(low)) + Height(low - 1)) / (spacing * spacing);
        double lambda = ladder[Step(low)];
        double[] masses = LogMasses(Step(low))[(position, user)];
        var (from, to) = Range(masses, negligible);
        var free = Enumerable.Range(0, laws.Link.Users).Where(other => other > position && !laws.Link.Sorted);
        double reach = free.Select(other => Range(InterfererLogMasses(other, Step(low)), negligible).To).Append(to).Max();
        return new(lambda, lambda / Math.Sqrt(Math.Max(1, bend)), Elementary.LogSum(masses), from, to, reach);
    }

    private Dictionary<(int Position, int User), double[]> LogMasses(int step)
    {
        cancellation.ThrowIfCancellationRequested();
        if (!logMasses.TryGetValue(step, out var found))
        {
            var tilted = ranking.Apply(new ChernoffTilt(laws, ladder[step]));
            var groups = Enumerable.Range(0, ranking.Causes.Count).GroupBy(cause => (ranking.Causes[cause].Position, ranking.Causes[cause].User));
            logMasses[step] = found = groups.ToDictionary(causes => causes.Key, causes => ByCell(Sum(tilted, causes)));
        }

        return found;
    }

    private double[] Sum(Ranking.Tilted tilted, IEnumerable<int> causes)
    {
        double[] logs = new double[laws.Grid.Nodes.Length];
        double[] sums = [.. logs.Select(_ => double.NegativeInfinity)];
        foreach (int cause in causes)
        {
            tilted.LogBound(cause, logs);
            for (int node = 0; node < logs.Length; node++)
            {
                sums[node] = Elementary.LogSum(sums[node], logs[node]);
            }
        }

        return sums;
    }

    /// <summary>Under a fixed order an interferer's norm is not held below the erring user's.</summary>
    private double[] InterfererLogMasses(int user, int step)
    {
        double[] factors = new ChernoffTilt(laws, ladder[step]).LogFactors(Role.Later, user, user);
        return ByCell([.. laws.LogDensities[user].Zip(factors, (density, factor) => density + factor)]);
    }

    private double[] ByCell(double[] logs)
    {
        double[] nodes = laws.Grid.Nodes;
        return [.. Enumerable.Range(0, laws.Grid.Cells).Select(cell => LogLinear.LogMass(logs[cell], logs[cell + 1], nodes[cell + 1] - nodes[cell]))];
    }

    private (double From, double To) Range(double[] logMasses, double negligible)
    {
        // The tails fall at least geometrically, so what lies past a cell is a few times the cell.
        double least = Elementary.LogSum(logMasses) + Math.Log(negligible / 10);
        return (
            laws.Grid.Nodes[Array.FindIndex(logMasses, mass => mass > least)],
            laws.Grid.Nodes[Array.FindLastIndex(logMasses, mass => mass > least) + 1]
        );
    }
}
