namespace NomaBer;

/// <summary>
/// Outage on a downlink under the dynamic order. The users are placed from the weakest up. What has been placed matters only
/// through how many of each kind it holds, and the most that one of its layers needs. So each such state has one table: the
/// probability that its users lie below a norm, in any of their orders.
/// </summary>
internal sealed class RankedOutage
{
    /// <summary>The most states: those of ten different users with one target.</summary>
    public const int MostStates = 1024;

    private readonly SinrModel model;
    private readonly int[][] kinds;
    private readonly NormQuadrature quadrature;

    // By user: the probability of lying above each node.
    private readonly double[][] above;

    // By user and position.
    private readonly double[,] probabilities;
    private readonly double[,] outages;
    private double anyone;

    public RankedOutage(SinrModel model, CancellationToken cancellation)
    {
        this.model = model;
        var link = model.Link;
        var all = Enumerable.Range(0, link.Users);
        kinds = KindsOf(link);
        var needs = (from user in all from position in all select model.Needed(user, position)).Distinct();
        var levels = from variance in all.Select(model.Variance).Distinct() from need in needs select Math.Sqrt(variance * need * (1 - SinrModel.Slack));
        double[] cuts = [.. levels.Where(double.IsFinite)];
        quadrature = new([.. all.Select(user => new NormLaw(link, user))], cuts.DefaultIfEmpty(1).Min(), cuts);
        above = Array.ConvertAll(quadrature.Masses, masses => quadrature.Running(masses, fromBelow: false));
        probabilities = new double[link.Users, link.Users];
        outages = new double[link.Users, link.Users];

        double[] certain = Array.ConvertAll(quadrature.Norms, _ => 1.0);
        Dictionary<State, Tables> states = new() { [new(0, 0)] = new(certain, certain) };
        for (int position = 0; position < link.Users; position++)
        {
            Dictionary<State, Tables> next = [];
            foreach (var (state, tables) in states)
            {
                cancellation.ThrowIfCancellationRequested();
                Array.ForEach(kinds, kind => Place(kind, position, state, tables, next));
            }

            states = next.ToDictionary(entry => entry.Key, entry => new Tables(Below(entry.Value.Always), Below(entry.Value.WithNoOutage)));
        }
    }

    /// <summary>The probability that anyone is in outage.</summary>
    public double Anyone => anyone;

    /// <summary>About how many states a link has.</summary>
    public static double CountStates(ScaledLink link)
    {
        bool needsVary = link.Model.Receiver == Receiver.Sic && link.Model.Users.DistinctBy(user => user.TargetRate).Count() > 1;
        return KindsOf(link).Aggregate(needsVary ? link.Users : 1.0, (product, kind) => product * (kind.Length + 1));
    }

    /// <summary>The probability of a user's having a position, and that of its being in outage there.</summary>
    public (double Probability, double Joint) At(int user, int position) => (probabilities[user, position], outages[user, position]);

    /// <summary>Users without fading can tie, and then go as listed, so each is a kind of its own.</summary>
    private static int[][] KindsOf(ScaledLink link)
    {
        var users = link.Model.Users;
        return [.. Enumerable.Range(0, link.Users).GroupBy(user => (users[user], users[user].Fading.HasDensity ? 0 : user)).Select(kind => kind.ToArray())];
    }

    private double[] Below(double[] masses) => quadrature.Running(masses, fromBelow: true);

    /// <summary>Gives a position to any user of a kind who has none yet.</summary>
    private void Place(int[] kind, int position, State state, Tables tables, Dictionary<State, Tables> next)
    {
        int placed = UserSets.CountIn(state.Placed, kind);
        if (placed == kind.Length)
        {
            return;
        }

        int user = kind[placed];
        double need = Math.Max(state.Need, model.Needed(user, position));
        double level = Math.Sqrt(model.Variance(user) * need * (1 - SinrModel.Slack));
        var after = new State(state.Placed | (1 << user), model.Propagates ? need : 0);
        var into = next[after] = next.GetValueOrDefault(after) ?? new(new double[tables.Always.Length], new double[tables.Always.Length]);
        double[][] later = [.. above.Where((_, other) => (after.Placed & (1 << other)) == 0)];
        double there = 0;
        double failing = 0;
        for (int node = 0; node < quadrature.Norms.Length; node++)
        {
            double mass = (kind.Length - placed) * quadrature.Masses[user][node];
            double withLater = mass;
            foreach (double[] other in later)
            {
                withLater *= other[node];
            }

            bool fails = quadrature.Norms[node] < level;
            there += withLater * tables.Always[node];
            failing += fails ? withLater * tables.Always[node] : 0;
            anyone += fails ? withLater * tables.WithNoOutage[node] : 0;
            into.Always[node] += mass * tables.Always[node];
            into.WithNoOutage[node] += fails ? 0 : mass * tables.WithNoOutage[node];
        }

        foreach (int member in kind)
        {
            probabilities[member, position] += there / kind.Length;
            outages[member, position] += failing / kind.Length;
        }
    }

    /// <summary>The users placed, as the first members of each kind, and the most that a later user needs for their layers.</summary>
    private readonly record struct State(int Placed, double Need);

    private sealed record Tables(double[] Always, double[] WithNoOutage);
}
