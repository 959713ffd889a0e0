using System.Numerics;

namespace NomaBer;

/// <summary>
/// The proposal for a downlink's outage. A cause is a user in a position. Its norm must then lie below the most that the position
/// can need, and under the dynamic order so must those of the users before it. These are drawn below that level, so every trial
/// of a cause weighs about the same: the probability of their lying there, summed over who they can be.
/// </summary>
internal sealed class DownlinkOutageProposal : Proposal, IOutageProposal
{
    private readonly SinrModel model;
    private readonly LinkLaws laws;
    private readonly LogLinear[] tables;
    private readonly Level[] causes;
    private readonly double[] cumulative;

    public DownlinkOutageProposal(ScaledLink link, bool byPosition)
    {
        model = new(link);
        laws = new(link);
        tables = [.. laws.LogDensities.Select(logs => new LogLinear(laws.Grid.Nodes, [.. logs]))];
        var all = Enumerable.Range(0, link.Users);
        causes = [.. from user in all from position in link.Sorted ? all : [user] select LevelOf(user, position)];
        cumulative = Array.ConvertAll(causes, cause => Math.Exp(Math.Max(LeastLogMass, cause.LogMasses[cause.User] + cause.LogSums[0][cause.Earlier])));
        Allocation = new(cumulative, RateCells.All(link, byPosition), (index, shares) =>
        {
            shares[causes[index].User] = shares[^1] = 1;
            shares[byPosition ? RateCells.Of(link.Users, causes[index].User, causes[index].Position) : ^1] = 1;
        });
        Accumulate(cumulative, 1);
    }

    public override Allocation Allocation { get; }

    public override double TrialCost => 16 * model.Link.Users;

    public OutageSampler CreateSampler(ScaledLink link, BufferedRandom random, RowPool pool) => new Draws(this, random);

    private Level LevelOf(int user, int position)
    {
        var link = model.Link;
        var all = Enumerable.Range(0, link.Users);
        var earlier = from other in all from place in all where other != user && place < position && model.Propagates select model.Needed(other, place);
        double power = link.Sorted ? model.Variance(user) * earlier.Append(model.Needed(user, position)).Max() : model.OutageLevel(user);

        // The stand-in of a norm that does not fade says nothing of its outage.
        double[] nodes = laws.Grid.Nodes;
        double norm = Math.Min(nodes[^1], laws.Norms[user].Steady is null ? Math.Sqrt(power) : double.PositiveInfinity);
        var limit = new Place(Math.Min(laws.Grid.Cells, Sorted.FirstAbove(nodes, norm)) - 1, norm);
        double[] logMasses = [.. tables.Select(table => table.LogMassUpTo(limit))];
        logMasses[user] = laws.Norms[user].Steady is { } steady && steady * steady >= power ? LeastLogMass : logMasses[user];

        // The elementary symmetric sums of the others' masses, over the users from each one on.
        double[][] logSums = [.. all.Append(link.Users).Select(_ => all.Select(count => count == 0 ? 0 : double.NegativeInfinity).ToArray())];
        for (int other = link.Users - 1; other >= 0; other--)
        {
            for (int count = 1; count < link.Users; count++)
            {
                double with = other == user ? double.NegativeInfinity : logMasses[other] + logSums[other + 1][count - 1];
                logSums[other][count] = Elementary.LogSum(logSums[other + 1][count], with);
            }
        }

        return new(user, position, link.Sorted ? position : 0, limit, logMasses, logSums);
    }

    /// <summary>A cause: how many others lie below its limit with its user, and ln of each user's mass there.</summary>
    private sealed record Level(int User, int Position, int Earlier, Place Limit, double[] LogMasses, double[][] LogSums);

    private sealed class Draws(DownlinkOutageProposal proposal, BufferedRandom random) : OutageSampler
    {
        private readonly SinrModel model = proposal.model;
        private readonly RankedOutages? ranks = proposal.model.Link.Model is { Pool: not null, Users.Count: > 1 } ? new(proposal.model) : null;
        private readonly Place top = new(proposal.laws.Grid.Cells - 1, proposal.laws.Grid.Nodes[^1]);

        // By user, and then by position.
        private readonly double[] powers = new double[proposal.tables.Length];

        // By user and position.
        private readonly double[][] needs = [.. proposal.tables.Select((_, user) => proposal.tables.Select((_, at) => proposal.model.Needed(user, at)).ToArray())];
        private readonly double[] variances = [.. proposal.tables.Select((_, user) => proposal.model.Variance(user) * (1 - SinrModel.Slack))];

        private readonly Trial trial = new(proposal.tables.Length);

        public override Trial Next()
        {
            (trial.LogWeight, trial.Counted, bool isFirst) = Draw(trial.Users);
            trial.IsFirst = isFirst && trial.Counted != 0;
            return trial;
        }

        public override Complex Channel(int user, int antenna) => Math.Sqrt(powers[Array.IndexOf(trial.Users, user)] / model.Link.Strengths[user]);

        private (double LogWeight, int Counted, bool IsFirst) Draw(int[] users)
        {
            int index = random.FromCumulative(proposal.cumulative);
            var cause = proposal.causes[index];
            double logWeight = -Math.Log(proposal.Allocation.Boosts[index]);
            int earlier = 0;
            for (int user = 0, left = cause.Earlier; user < users.Length; user++)
            {
                bool joins = user != cause.User && left > 0
                    && Math.Log(random.Uniform()) < cause.LogMasses[user] + cause.LogSums[user + 1][left - 1] - cause.LogSums[user][left];
                earlier |= joins ? 1 << user : 0;
                left -= joins ? 1 : 0;
                logWeight += DrawPower(user, joins || user == cause.User ? cause : null);
                users[user] = user;
            }

            if (model.Link.Sorted)
            {
                Array.Sort(powers, users);
            }

            int failures = Failures(users);
            bool counts = (failures & (1 << cause.Position)) != 0 && users[cause.Position] == cause.User && AreAll(earlier, users.AsSpan(0, cause.Earlier));
            bool isFirst = ranks?.IsLowestToFail(cause.User, powers[cause.User], random) ?? (failures & ((1 << cause.Position) - 1)) == 0;
            return (logWeight, counts ? 1 << cause.Position : 0, isFirst);
        }

        /// <summary>Draws below a cause's limit, whose mass its probability already holds, or else from the whole table.</summary>
        private double DrawPower(int user, Level? below)
        {
            var table = proposal.tables[user];
            var law = proposal.laws.Norms[user];
            var limit = below?.Limit ?? top;
            double logMass = table.LogMassUpTo(limit);
            var norm = table.Draw(random, limit, logMass);
            powers[user] = Math.Pow(law.Actual(norm.At), 2);
            return law.LogDensity(norm.At) - table.LogAt(norm) + logMass - (below?.LogMasses[user] ?? 0);
        }

        private static bool AreAll(int set, ReadOnlySpan<int> users)
        {
            foreach (int user in users)
            {
                set &= ~(1 << user);
            }

            return set == 0;
        }

        private int Failures(int[] users)
        {
            int failures = 0;
            double need = 0;
            for (int position = 0; position < users.Length; position++)
            {
                need = Math.Max(model.Propagates ? need : 0, needs[users[position]][position]);
                failures |= powers[position] < variances[users[position]] * need ? 1 << position : 0;
            }

            return failures;
        }
    }
}
