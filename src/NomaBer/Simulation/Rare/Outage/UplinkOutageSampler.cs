using System.Numerics;

namespace NomaBer;

/// <summary>Draws a cause of a <see cref="FirstErrorProposal"/>, the norms, and the directions under that cause's tilt.</summary>
internal sealed class UplinkOutageSampler : OutageSampler
{
    private readonly FirstErrorProposal proposal;
    private readonly ScalarRandom random;
    private readonly LinkLaws laws;
    private readonly SinrModel model;
    private readonly TrialSinrs sinrs;

    // Whether the proposal's fixed order stands for the sinr order, as in NullingBound.
    private readonly bool bySinr;

    // Null under the bound of maximum-ratio combining.
    private readonly ChannelDraws? nulling;

    // The current trial. By position: the norms. By user: its channel over one antenna's root mean square, and what scales it.
    private readonly double[] norms;
    private readonly Complex[][] channels;
    private readonly double[] scales;

    public UplinkOutageSampler(FirstErrorProposal proposal, NullingBound? bound, ScaledLink link, ScalarRandom random)
        : base(link.Users)
    {
        this.proposal = proposal;
        this.random = random;
        laws = proposal.Ranking.Laws;
        model = new(link);
        sinrs = new(model);
        bySinr = link.Model is { Order: DecodingOrder.Sinr, Receiver: not Receiver.Linear };
        nulling = bound is null ? null : new(bound, random);
        norms = new double[link.Users];
        channels = nulling?.Channels ?? [.. norms.Select(_ => new Complex[link.Antennas])];
        scales = new double[link.Users];
    }

    public override (double LogWeight, int Counted, bool IsFirst) Draw()
    {
        var (index, norm, tilted, logDensity) = proposal.Draw(random);
        var cause = proposal.Ranking.Causes[index];
        double logWeight = tilted.Draw(random, index, norm, Users, norms) - logDensity;
        logWeight += nulling?.Draw(tilted.Factors, cause.Position, Users, norms) ?? DrawDirections((OutageTilt)tilted.Factors, cause.Position);
        double variance = model.Variance(Users);
        for (int position = 0; position < Users.Length; position++)
        {
            scales[Users[position]] = Math.Sqrt(model.Link.Strengths[Users[position]] * model.Power(position) / variance);
        }

        if (bySinr)
        {
            sinrs.Rank(channels, scales, Users);
        }

        var (counted, isFirst) = Attribute(cause, sinrs.Failures(channels, scales, Users));
        return (logWeight, counted, isFirst);
    }

    /// <summary>An outage belongs to the first stage that fails, or without propagation to the user's own.</summary>
    private (int Counted, bool IsFirst) Attribute(Cause cause, int failures)
    {
        int first = BitOperations.TrailingZeroCount(failures);
        bool IsCause(int stage) => bySinr ? FirstListedFrom(stage) == cause.User : stage == cause.Position;
        int counted = 0;
        for (int position = first; position < Users.Length; position++)
        {
            bool fails = model.Propagates || (failures & (1 << position)) != 0;
            bool counts = fails && IsCause(model.Propagates ? first : position) && (bySinr || cause.Share(Users[position], position) > 0);
            counted |= counts ? 1 << position : 0;
        }

        return (counted, failures != 0 && (counted & (1 << first)) != 0);
    }

    private int FirstListedFrom(int stage)
    {
        int least = Users[stage];
        foreach (int user in Users.AsSpan(stage))
        {
            least = Math.Min(least, user);
        }

        return least;
    }

    /// <summary>The failing user's direction follows its own law, and each other leans towards it.</summary>
    private double DrawDirections(OutageTilt tilt, int failing)
    {
        var target = channels[Users[failing]];
        double logRatio = 0;
        for (int step = 0; step < Users.Length; step++)
        {
            int position = (failing + step) % Users.Length;
            int user = Users[position];
            var role = position == failing ? Role.Erring : position < failing ? Role.Earlier : Role.Later;
            logRatio += laws.Norms[user].LogDensity(norms[position]);
            logRatio += tilt.DrawDirection(random, role, user, position, laws.Norms[user].Actual(norms[position]), target, channels[user]);
        }

        for (int position = 0; position < Users.Length; position++)
        {
            int user = Users[position];
            double length = laws.Norms[user].Actual(norms[position]) / Math.Sqrt(model.Link.Strengths[user]);
            foreach (ref var entry in channels[user].AsSpan())
            {
                entry = entry.Times(length);
            }
        }

        return logRatio;
    }
}
