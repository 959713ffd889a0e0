using System.Numerics;
using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>Draws a vector of trials at a time: the causes of a <see cref="FirstErrorProposal"/>, the norms, and the directions under each cause's tilt.</summary>
internal sealed class UplinkOutageSampler : OutageSampler
{
    private readonly BufferedRandom random;
    private readonly SinrModel model;
    private readonly double[] thresholds;
    private readonly double[] energies;
    private readonly CauseDraws draws;
    private readonly TiltedChannels tilted;
    private readonly ChannelRows<double> rows;
    private readonly SinrRanking<double>? ranking;
    private readonly StageSinrs<double> sinrs;

    // Whether the proposal's order stands for the sinr order, as in NullingBound.
    private readonly bool bySinr;

    // The latest trial, and by user its position in the proposal's order.
    private readonly Trial trial;
    private readonly int[] drawnPositions;

    private Doubles logWeights;
    private int lane;
    private int restarts = -1;

    public UplinkOutageSampler(FirstErrorProposal proposal, ScaledLink link, BufferedRandom random, RowPool pool)
    {
        (this.random, model, trial, drawnPositions) = (random, new(link), new(link.Users), new int[link.Users]);
        thresholds = [.. link.Model.Users.Select(user => user.Threshold)];
        energies = [.. link.Model.Users.Select(user => user.Input.Energy)];
        bySinr = TiltFamily.RanksBySinr(link.Model);
        draws = new(proposal, random);
        tilted = new(draws, proposal.Nulling, random);
        rows = new(link, isPlain: false, pool) { Vectors = 1 };
        ranking = bySinr ? SinrRanking<double>.For(link, rows) : null;
        sinrs = StageSinrs<double>.For(link, rows, pool);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Trial Next()
    {
        if (++lane == DoubleLanes.Count || restarts != random.Restarts)
        {
            (lane, restarts) = (0, random.Restarts);
            DrawVector();
        }

        int failures = 0;
        for (int user = 0; user < thresholds.Length; user++)
        {
            int position = rows.PositionOf(lane, user);
            var (wanted, unwanted) = (sinrs.Wanted[user].Values[lane], sinrs.Unwanted[user].Values[lane]);
            failures |= wanted - (thresholds[user] * unwanted) < thresholds[user] * (1 - SinrModel.Slack) ? 1 << position : 0;
            (trial.Users[position], trial.Sinrs[position]) = (user, wanted / (1 + unwanted));
            drawnPositions[draws.Users[lane][user]] = user;
        }

        trial.LogWeight = logWeights.At(lane);
        (trial.Counted, trial.IsFirst) = Attribute(draws.CauseOf(lane), trial.Users, failures);
        return trial;
    }

    public override Complex Channel(int user, int antenna) => rows.Channels[user][antenna].Get(lane);

    [MethodImpl(Compile.Apart)]
    private void DrawVector()
    {
        logWeights = draws.Draw();
        logWeights += tilted.Draw();
        var variance = draws.MeanVariance(energies);
        for (int user = 0; user < thresholds.Length; user++)
        {
            rows.Write(0, user, tilted.Channels[user]);
            rows.Amplitudes[user][0] = draws.Steps[user] * Lanes.Sqrt(Lanes.Create(model.Link.Strengths[user]) / variance);
        }

        for (int each = 0; each < DoubleLanes.Count; each++)
        {
            for (int position = 0; position < thresholds.Length; position++)
            {
                rows.WritePosition(each, draws.Users[each][position], position);
            }
        }

        ranking?.Rank();
        sinrs.Measure();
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
}
