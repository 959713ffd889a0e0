using System.Numerics;

namespace NomaBer;

/// <summary>Draws a cause of a <see cref="FirstErrorProposal"/>, the norms, and the directions under that cause's tilt.</summary>
internal sealed class UplinkOutageSampler : OutageSampler
{
    private readonly FirstErrorProposal proposal;
    private readonly ScalarRandom random;
    private readonly LinkLaws laws;
    private readonly SinrModel model;
    private readonly double[] thresholds;

    // The trials of one vector, a lane each.
    private readonly Cause[] causes = new Cause[MostTrials];
    private readonly ChannelRows<double> rows;
    private readonly SinrRanking<double>? ranking;
    private readonly StageSinrs<double> sinrs;

    // Whether the proposal's order stands for the sinr order, as in NullingBound.
    private readonly bool bySinr;

    private readonly TiltedChannels nulling;

    // The current trial. By position: the norms. By user: its channel over one antenna's root mean square.
    private readonly double[] norms;
    private readonly Complex[][] channels;

    // By user: its position in the proposal's order.
    private readonly int[] drawnPositions;

    public UplinkOutageSampler(FirstErrorProposal proposal, ScaledLink link, ScalarRandom random, RowPool pool)
        : base(link.Users)
    {
        this.proposal = proposal;
        this.random = random;
        laws = proposal.Ranking.Laws;
        model = new(link);
        thresholds = [.. link.Model.Users.Select(user => user.Threshold)];
        bySinr = TiltFamily.RanksBySinr(link.Model);
        rows = new(link, isPlain: false, pool) { Vectors = 1 };
        ranking = bySinr ? SinrRanking<double>.For(link, rows) : null;
        sinrs = StageSinrs<double>.For(link, rows, pool);
        nulling = new(laws, random);
        norms = new double[link.Users];
        drawnPositions = new int[link.Users];
        channels = nulling.Channels;
    }

    public override void Draw(int count)
    {
        for (int lane = 0; lane < count; lane++)
        {
            DrawChannels(lane);
        }

        ranking?.Rank();
        sinrs.Measure();
        for (int lane = 0; lane < count; lane++)
        {
            var trial = Trials[lane];
            for (int position = 0; position < thresholds.Length; position++)
            {
                drawnPositions[trial.Users[position]] = position;
            }

            int failures = 0;
            for (int user = 0; user < thresholds.Length; user++)
            {
                int position = rows.PositionOf(lane, user);
                double spare = sinrs.Wanted[user].Values[lane] - (thresholds[user] * sinrs.Unwanted[user].Values[lane]);
                failures |= spare < thresholds[user] * (1 - SinrModel.Slack) ? 1 << position : 0;
                trial.Users[position] = user;
                trial.Sinrs[position] = sinrs.Wanted[user].Values[lane] / (1 + sinrs.Unwanted[user].Values[lane]);
            }

            (trial.Counted, trial.IsFirst) = Attribute(causes[lane], trial.Users, failures);
        }
    }

    public override Complex Channel(int trial, int user, int antenna) => rows.Channels[user][antenna].Get(trial);

    private void DrawChannels(int lane)
    {
        int[] users = Trials[lane].Users;
        var (index, norm, tilted, logDensity) = proposal.Draw(random);
        var cause = causes[lane] = proposal.Ranking.Causes[index];
        double logWeight = tilted.Draw(random, index, norm, users, norms) - logDensity;
        logWeight += tilted.Factors is NullingTilt tilt
            ? nulling.Draw(tilt, cause.Position, users, norms)
            : DrawDirections((OutageTilt)tilted.Factors, users, cause.Position);
        Trials[lane].LogWeight = logWeight;
        double variance = model.Variance(users);
        for (int position = 0; position < users.Length; position++)
        {
            int user = users[position];
            rows.Write(lane, user, position, channels[user], 1);
            rows.Amplitudes[user].Values[lane] = model.Link.Step(user, position) * Math.Sqrt(model.Link.Strengths[user] / variance);
        }
    }

    /// <summary>An outage belongs to the first stage that fails, or without propagation to the user's own.</summary>
    private (int Counted, bool IsFirst) Attribute(Cause cause, int[] users, int failures)
    {
        int first = BitOperations.TrailingZeroCount(failures);
        bool IsCause(int stage) => (bySinr ? FirstDrawn(users.AsSpan(stage)) : stage) == cause.Position;
        int counted = 0;
        for (int position = first; position < users.Length; position++)
        {
            bool fails = model.Propagates || (failures & (1 << position)) != 0;
            bool counts = fails && IsCause(model.Propagates ? first : position) && cause.Share(users[position], drawnPositions[users[position]]) > 0;
            counted |= counts ? 1 << position : 0;
        }

        return (counted, failures != 0 && IsCause(first) && cause.ErringShares[cause.User] > 0);
    }

    private int FirstDrawn(ReadOnlySpan<int> users)
    {
        int least = int.MaxValue;
        foreach (int user in users)
        {
            least = Math.Min(least, drawnPositions[user]);
        }

        return least;
    }

    /// <summary>The failing user's direction follows its own law, and each other leans towards it.</summary>
    private double DrawDirections(OutageTilt tilt, int[] users, int failing)
    {
        var target = channels[users[failing]];
        double logRatio = 0;
        for (int step = 0; step < users.Length; step++)
        {
            int position = (failing + step) % users.Length;
            int user = users[position];
            var role = position == failing ? Role.Erring : position < failing ? Role.Earlier : Role.Later;
            logRatio += laws.Norms[user].LogDensity(norms[position]);
            logRatio += tilt.DrawDirection(random, role, user, position, laws.Norms[user].Actual(norms[position]), target, channels[user]);
        }

        for (int position = 0; position < users.Length; position++)
        {
            int user = users[position];
            double length = laws.Norms[user].Actual(norms[position]) / Math.Sqrt(laws.Link.Strengths[user]);
            foreach (ref var entry in channels[user].AsSpan())
            {
                entry = entry.Times(length);
            }
        }

        return logRatio;
    }
}
