using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// Draws a row of channels under a <see cref="PacketProposal"/>, and gives each trial its chance of being decoded: its weight times the
/// root of its ceiling, over the level of the rate that needs it most. Any chance above 0 is unbiased.
/// </summary>
internal sealed class PacketThinning
{
    // A chance is a whole number of these steps, from 1, so that a random word meets it exactly.
    private const int ChanceBits = 24;

    private readonly ScaledLink link;
    private readonly PacketProposal proposal;
    private readonly PacketRanking? bySinr;
    private readonly PacketRisks risks;
    private readonly BufferedRandom random;
    private readonly OutageSampler[] samplers;

    // By trial: ln of its weight, where its range begins, and a bit for each user that it counts for and one for anyone.
    private readonly Row logWeights;
    private readonly Row starts;
    private readonly Row counted;

    private readonly Row chances;
    private readonly Row needs;

    public PacketThinning(ScaledLink link, PacketProposal proposal, RowPool pool)
    {
        this.link = link;
        this.proposal = proposal;
        Channels = PacketChannels.For(link, pool);
        var combiner = new PacketCombiner(link, Channels);
        bySinr = PacketRanking.For(link, Channels, combiner);
        risks = new(link, proposal, Channels, combiner, pool);
        random = new(pool);
        samplers = [.. proposal.Outages.Select(outage => outage.CreateSampler(random, pool))];
        (logWeights, starts, counted, chances, needs) = (pool.Take(), pool.Take(), pool.Take(), pool.Take(), pool.Take());
    }

    public PacketChannels Channels { get; }

    private int Vectors => Channels.Fades.Vectors;

    /// <summary>The mean chance in a few rows, and two trials more, since those that they have missed can be most of the work.</summary>
    public static double ShareKept(ScaledLink link, PacketProposal proposal)
    {
        const int Rows = 4;
        using var pool = new RowPool();
        var thinning = new PacketThinning(link, proposal, pool);
        var stream = new RandomStream(0, 0);
        int count = thinning.Channels.Fades.MostTrials;
        return Enumerable.Range(0, Rows).Average(_ =>
        {
            thinning.Draw(ref stream, count);
            return thinning.chances.Values[..count].ToArray().Average();
        }) + (2.0 / (Rows * count));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(ref RandomStream stream, int count)
    {
        Channels.Draw(ref stream, count);
        logWeights.Fill((float)Math.Log(proposal.PlainWeight));
        starts.Fill((float)PacketProposal.StartOf(samplers.Length));
        counted.Integers.Clear();
        counted.Integers[..count].Fill(-1);
        if (samplers.Length > 0)
        {
            Aim(ref stream, count);
        }

        bySinr?.Rank();
        risks.Find();
        KeepWithinRanges();
        chances.Fill(0);
        for (int rate = 0; rate < proposal.Cells.Length; rate++)
        {
            FindNeeds(rate, out _);
            for (nint i = 0; i < Vectors; i++)
            {
                chances[i] = Lanes.MaxNative(chances[i], needs[i]);
            }
        }

        RoundChances();
    }

    /// <summary>A bit for each trial of a vector that is to be decoded.</summary>
    [MethodImpl(Compile.Inline)]
    public ulong Pick(Ints words, int vector) =>
        Lanes.LessThan(Lanes.ConvertToSingle(words >>> (32 - ChanceBits)), chances[vector] * (1 << ChanceBits)).ExtractMostSignificantBits();

    /// <summary>A picked trial's weight, times <see cref="Proposal.WeightScale"/>, and whom it counts for.</summary>
    public (double Weight, int Counted) Of(int trial) =>
        (Math.Exp(logWeights.Values[trial] + Proposal.LogWeightScale) / chances.Values[trial], counted.Integers[trial]);

    /// <summary>
    /// The sum of the squared weights that a rate would get on average, if the trials above the knee were lost as often as assumed:
    /// from all of them, and from those that would weigh more than <see cref="PacketProposal.PlainWeight"/>.
    /// </summary>
    [MethodImpl(Compile.Apart)]
    public (double All, double Heavy) Doubt(int rate)
    {
        FindNeeds(rate, out var logs);
        var (all, heavy, logPlain) = (Floats.Zero, Floats.Zero, Lanes.Create((float)Math.Log(proposal.PlainWeight) + 1e-4f));
        for (nint i = 0; i < Vectors; i++)
        {
            var squares = (needs[i] * needs[i] / chances[i]) & Lanes.LessThan(logs[i], Floats.Zero) & Lanes.GreaterThan(needs[i], Floats.Zero);
            all += squares;
            heavy += squares & Lanes.GreaterThan(logWeights[i] + VectorMath.MinusLog(chances[i]), logPlain);
        }

        var (totals, unit) = ((All: 0.0, Heavy: 0.0), Math.Pow(proposal.Levels[rate] * Proposal.WeightScale, 2));
        for (int lane = 0; lane < Row.Width; lane++)
        {
            totals = (totals.All + (all[lane] * unit), totals.Heavy + (heavy[lane] * unit));
        }

        return totals;
    }

    /// <summary>The aimed ranges take the row's first trials, each its share, rounded at random.</summary>
    private void Aim(ref RandomStream stream, int count)
    {
        random.Stream = stream;
        double end = random.Uniform();
        for (int range = 0, trial = 0; range < samplers.Length; range++)
        {
            end += proposal.Shares[range] * count;
            for (int last = Math.Min(count, (int)end); trial < last; trial++)
            {
                Put(trial, range);
            }
        }

        stream = random.Stream;
    }

    private void Put(int trial, int range)
    {
        var aimed = samplers[range].Next();
        int users = aimed.IsFirst ? 1 << link.Users : 0;
        for (int position = 0; position < link.Users; position++)
        {
            users |= ((aimed.Counted >> position) & 1) << aimed.Users[position];
        }

        // A component whose mass has underflowed can give NaN. It holds nothing that a double could count.
        counted.Integers[trial] = double.IsFinite(aimed.LogWeight) ? users : 0;
        if (counted.Integers[trial] != 0)
        {
            logWeights.Values[trial] = (float)(aimed.LogWeight - Math.Log(proposal.Shares[range]));
            starts.Values[trial] = (float)PacketProposal.StartOf(range);
            Channels.Put(trial, aimed.Users, samplers[range].Channel);
        }
    }

    /// <summary>A user whose least SINR lies below a trial's range belongs to an earlier one.</summary>
    [MethodImpl(Compile.Apart)]
    private void KeepWithinRanges()
    {
        for (int user = 0; user <= link.Users; user++)
        {
            for (nint i = 0; i < Vectors; i++)
            {
                counted.SetBits(i, Lanes.AndNot(counted.Bits(i), Lanes.LessThan(risks.Multiples[user][i], starts[i]).AsInt32() & Lanes.Create(1 << user)));
            }
        }
    }

    /// <summary>The chance that one rate asks for, which may pass 1; 0 where a trial does not count for it.</summary>
    [MethodImpl(Compile.Apart)]
    private void FindNeeds(int rate, out Row logs)
    {
        var (user, position) = rate == proposal.Cells.Length - 1 ? (link.Users, null) : RateCells.Read(link.Users, rate);
        var (bit, level) = (Lanes.Create(1 << user), Lanes.Create((float)Math.Log(proposal.Levels[rate])));
        var (least, most) = (Lanes.Create(-40f), Lanes.Create(20f));
        logs = risks.Logs[user];
        for (nint i = 0; i < Vectors; i++)
        {
            var counts = Lanes.Equals(counted.Bits(i) & bit, bit);
            counts &= position is { } place ? Lanes.Equals(Channels.Positions[user].Bits(i), Lanes.Create(place)) : counts;
            needs[i] = VectorMath.Exp(Lanes.MinNative(Lanes.MaxNative(logWeights[i] + (logs[i] * 0.5f) - level, least), most)) & counts.AsSingle();
        }
    }

    [MethodImpl(Compile.Apart)]
    private void RoundChances()
    {
        for (nint i = 0; i < Vectors; i++)
        {
            chances[i] = Lanes.Ceiling(Lanes.MinNative(chances[i], Floats.One) * (1 << ChanceBits)) / (1 << ChanceBits);
        }
    }
}
