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

    // Whether the proposal's fixed order stands for the sinr order, as in NullingBound.
    private readonly bool bySinr;

    // Null under the bound of maximum-ratio combining.
    private readonly TiltedChannels? nulling;

    // The current trial. By position: the norms. By user: its channel over one antenna's root mean square.
    private readonly double[] norms;
    private readonly Complex[][] channels;

    public UplinkOutageSampler(FirstErrorProposal proposal, NullingBound? bound, ScaledLink link, ScalarRandom random, RowPool pool)
        : base(link.Users)
    {
        this.proposal = proposal;
        this.random = random;
        laws = proposal.Ranking.Laws;
        model = new(link);
        thresholds = [.. link.Model.Users.Select(user => user.Threshold)];
        bySinr = link.Model is { Order: DecodingOrder.Sinr, Receiver: not Receiver.Linear };
        rows = new(link, isPlain: false, pool) { Vectors = 1 };
        ranking = bySinr ? SinrRanking<double>.For(link, rows) : null;
        sinrs = StageSinrs<double>.For(link, rows, pool);
        nulling = bound is null ? null : new(bound, random);
        norms = new double[link.Users];
        channels = nulling?.Channels ?? [.. norms.Select(_ => new Complex[link.Antennas])];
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
        logWeight += nulling?.Draw(tilted.Factors, cause.Position, users, norms) ?? DrawDirections((OutageTilt)tilted.Factors, users, cause.Position);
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
        bool IsCause(int stage) => bySinr ? Least(users.AsSpan(stage)) == cause.User : stage == cause.Position;
        int counted = 0;
        for (int position = first; position < users.Length; position++)
        {
            bool fails = model.Propagates || (failures & (1 << position)) != 0;
            bool counts = fails && IsCause(model.Propagates ? first : position) && (bySinr || cause.Share(users[position], position) > 0);
            counted |= counts ? 1 << position : 0;
        }

        return (counted, failures != 0 && (counted & (1 << first)) != 0);
    }

    private static int Least(ReadOnlySpan<int> users)
    {
        int least = users[0];
        foreach (int user in users)
        {
            least = Math.Min(least, user);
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
            double length = laws.Norms[user].Actual(norms[position]) / Math.Sqrt(model.Link.Strengths[user]);
            foreach (ref var entry in channels[user].AsSpan())
            {
                entry = entry.Times(length);
            }
        }

        return logRatio;
    }
}
