namespace NomaBer;

/// <summary>
/// The proposal for LDPC packets, which draws many channels and decodes few. The least SINR that a user needs is cut into ranges. The
/// lowest take the proposals of outage, and the last takes plain trials. Each gets trials by its bound times the root of its
/// <see cref="LossCeiling"/>, which is the least variance that the ceiling allows.
/// </summary>
internal sealed class PacketProposal : Proposal
{
    // Other users' symbols are not the pilot's Gaussian noise, so the knee is raised by 1 dB. BPSK can put all its power on one axis.
    private const double InterferenceAllowance = 1.26;

    // A range spans 1.5 dB.
    private const double Step = 1.41;
    private const int MostRanges = 12;

    // An aimed trial costs a hundred plain ones, and its tables must be made. The first range must gain that much.
    private const double WorthStarting = 1e-3;
    private const double WorthAiming = 1e-2;

    // With more users, the tables of all the ranges take longer than a point may.
    private const int MostAimedUsers = 6;

    // Most aimed trials weigh far less than their bound, so they are thinned only below this share of it.
    private const double AimedLevel = 1.0 / 16;

    // Where many trials are needed, most that are kept lie above the waterfall, and take a few iterations.
    private const double KeptCost = 0.4;

    // The lanes of a decoder are filled only if a block decodes about so many trials. But a run can stop only between blocks, so one takes
    // no more than a small part of a second.
    private const int DecodedInABlock = 128;
    private const double MostBlockWork = 8e7;

    private PacketProposal(ScaledLink link, LossCeiling[] ceilings, bool byPosition, int threads, CancellationToken cancellation)
    {
        Ceilings = ceilings;
        bool interferes = link.Users > 1 && !link.Model.IsOrthogonal && link.Model.Combiner != Combiner.Zf;
        Allowance = !interferes ? 1 : InterferenceAllowance * (link.Model.Users.Any(user => user.Modulation.IsReal) ? 2 : 1);
        int rates = RateCells.Count(link.Users, byPosition);
        Cells = [.. Enumerable.Range(0, rates), RateCells.All(link, byPosition) - 1];
        List<double[]> weights = [];
        while (Outages.Count < MostRanges && Aim(link, weights, byPosition, threads, cancellation) is { } outage)
        {
            double root = RootCeiling(Outages.Count);
            weights.Add(Array.ConvertAll(outage.Proposal.Allocation.LargestWeights, weight => weight * root));
            Outages.Add(outage);
        }

        // A position that a user never has needs no trials.
        weights.Add([.. Cells.Select((_, rate) => weights.Count > 0 && weights[0][rate] == 0 ? 0 : RootCeiling(Outages.Count))]);
        (Shares, double[] largest) = RaisedOutage.Share(weights);
        Levels = Array.ConvertAll(largest, weight => weight * (Outages.Count > 0 ? AimedLevel : 1));
        Allocation = new([.. Enumerable.Repeat(1.0, Cells[^1] + 1)], [.. largest[..^1], .. new double[Cells[^1] - rates], largest[^1]]);

        double drawing = PacketCost.Of(link.Model, link.Model.Packets! with { Code = PacketCode.Ideal });
        double aiming = Outages.Zip(Shares, (outage, share) => share * AimedWork * outage.Proposal.TrialCost).Sum();
        TrialCost = drawing + aiming + (KeptCost * link.Cost * PacketThinning.ShareKept(link, this));
        FewestTrials = (int)Math.Clamp(Math.Min(DecodedInABlock * link.Cost, MostBlockWork) / TrialCost, 2 * Row.Width, 1 << 20);
    }

    public override Allocation Allocation { get; }

    public override double TrialCost { get; }

    public override int FewestTrials { get; }

    public override bool IsWorthwhile => true;

    /// <summary>By user.</summary>
    public LossCeiling[] Ceilings { get; }

    /// <summary>The factor by which every knee is raised.</summary>
    public double Allowance { get; }

    /// <summary>The cells of the rates, with anyone's loss last.</summary>
    public int[] Cells { get; }

    /// <summary>By range but the last: the outage at its top.</summary>
    public List<RaisedOutage> Outages { get; } = [];

    /// <summary>By range: its share of the trials.</summary>
    public double[] Shares { get; }

    /// <summary>The weight of a trial of the last range that is decoded for sure.</summary>
    public double PlainWeight => 1 / Shares[^1];

    /// <summary>By rate: a trial is decoded for sure if its weight times the root of its ceiling reaches this.</summary>
    public double[] Levels { get; }

    /// <summary>The same link as montecarlo takes, if it has something to thin. A channel's error lasts for a packet, and has no ceiling.</summary>
    public static Coverage Coverage { get; } =
        Coverage.Of(Metric.Bler)
            .Sending(Kinds.Grids)
            .Fading(Kinds.Independent)
            .EveryReceiver()
            .WithRounds()
            .WholeCell()
            .Reading(nameof(Link.Packets), nameof(User.Payload), nameof(Link.Antennas), nameof(Link.Evm), nameof(Link.IsOrthogonal))
            .Within("the code ldpc with fading or a cell", problem =>
                problem.Link.IsCell || problem.Link.Channels.Any(law => law.Fading is not NoFading) ? null : "the code ldpc without fading");

    /// <summary>Null where a code has no knee.</summary>
    public static PacketProposal? TryCreate(ScaledLink link, bool byPosition, int threads, CancellationToken cancellation)
    {
        LossCeiling[] ceilings = [.. link.Model.Users.Select(user => LossCeiling.Of(link.Model.Packets!, user, cancellation)).OfType<LossCeiling>()];
        return ceilings.Length == link.Users ? new(link, ceilings, byPosition, threads, cancellation) : null;
    }

    /// <summary>The multiple of the knee at which a range begins.</summary>
    public static double StartOf(int range) => range == 0 ? 0 : Math.Pow(Step, range - 1);

    private double RootCeiling(int range) => range == 0 ? 1 : Math.Exp(Ceilings.Max(ceiling => ceiling.LogAt(StartOf(range))) / 2);

    /// <summary>The next range's outage; null where plain trials will do for all the rest.</summary>
    private RaisedOutage? Aim(ScaledLink link, List<double[]> weights, bool byPosition, int threads, CancellationToken cancellation)
    {
        // A downlink's proposal draws ranked users as if they were independent, which holds for one user's loss but not for anyone's.
        int range = weights.Count;
        bool isNeeded = range == 0
            ? link.Model is { Packets.FadeCount: 1, Users.Count: <= MostAimedUsers } and not Downlink { Pool: not null, Users.Count: > 1 }
            : Cells.Where((_, rate) => weights[0][rate] > 0 && weights.Sum(earlier => earlier[rate]) < RootCeiling(range)).Any();
        var outage = isNeeded ? RaisedOutage.At(link, user => Ceilings[user].Knee * Allowance * StartOf(range + 1), byPosition, threads, cancellation) : null;
        return outage?.Proposal.Allocation.LargestWeights.Any(weight => weight > 0 && weight < (range == 0 ? WorthStarting : WorthAiming)) == true ? outage : null;
    }
}
