namespace NomaBer.Benchmarks;

/// <summary>Tries the assumption and the intervals of importance for LDPC packets.</summary>
internal static class RarePacketSoak
{
    private const int Decades = 12;

    /// <summary>
    /// Decodes every plain trial of a link, and sorts the packets that have a ceiling by its decade. For each, it gives those that were
    /// lost and the sum of their ceilings.
    /// </summary>
    public static (int Lost, double Allowed)[] LossesUnderCeilings(HardSetting setting, int rows)
    {
        var link = new ScaledLink(setting.Link, setting.Noise, Metric.Bler);
        var decades = new (int Lost, double Allowed)[Decades];
        if (PacketProposal.TryCreate(link, false, 1, default) is not { } proposal)
        {
            return decades;
        }

        using var pool = new RowPool();
        var stages = new PacketStages(new(link), pool);
        var risks = new PacketRisks(link, proposal, stages.Channels, new(link, stages.Channels), pool);
        var stream = new RandomStream(1, 0);
        stages.Wanted = stages.MostTrials;
        for (int row = 0; row < rows; row++)
        {
            stages.Draw(ref stream);
            risks.Find();
            foreach (var (user, trial) in from user in Enumerable.Range(0, link.Users) from trial in Enumerable.Range(0, stages.Wanted) select (user, trial))
            {
                if (risks.Logs[user].Values[trial] is < 0 and var log)
                {
                    ref var decade = ref decades[(int)Math.Min(Decades - 1, -log / Math.Log(10))];
                    decade = (decade.Lost + (int)stages.Values[user].Values[trial], decade.Allowed + Math.Exp(log));
                }
            }
        }

        return decades;
    }

    /// <summary>Whether a decade has more losses than chance gives once in 1e4 times.</summary>
    public static bool Breaks((int Lost, double Allowed) decade) =>
        decade.Lost > 0 && (decade.Allowed == 0 || MathNet.Numerics.SpecialFunctions.GammaLowerRegularized(decade.Lost, decade.Allowed) < 1e-4);

    public static bool OfCeilings(int settings, Func<PacketLinks, HardSetting> draw, TextWriter output)
    {
        HardSetting[] all = [.. Enumerable.Range(1, settings).Select(seed => draw(new(seed)))];
        var found = Workers.Map(all, Environment.ProcessorCount, setting => LossesUnderCeilings(setting, 40));
        var broken = all.Zip(found).Where(pair => pair.Second.Any(Breaks)).ToList();
        broken.ForEach(pair => output.WriteLine(FormattableString.Invariant($"{string.Join(' ', pair.Second.Where(Breaks))}: {pair.First}")));
        var sums = found.SelectMany(decades => decades).ToList();
        output.WriteLine(FormattableString.Invariant(
            $"Ceilings of {settings} settings allow {sums.Sum(sum => sum.Allowed):0} lost packets, and {sums.Sum(sum => sum.Lost)} were; {broken.Count} break one"));
        return broken.Count == 0;
    }

    /// <summary>One Nakagami user, against the mean of montecarlo's curve without fading over its SINR.</summary>
    public static bool OfIntervals(int payload, int symbols, double m, double esN0Db, double stepDb, TextWriter output)
    {
        const int Seeds = 200;
        Link Alone(Fading fading) =>
            new Uplink([new User(Modulation.Qam4, Gain.FromDb(0)) { Payload = payload, Fading = fading }], Powers.FromLinear(1)) { Packets = new(symbols) };
        double Below(double db) => MathNet.Numerics.SpecialFunctions.GammaLowerRegularized(m, m * Decibel.ToLinear(db - esN0Db));
        double Density(double db) =>
            MathNet.Numerics.Distributions.Gamma.PDF(m, m, Decibel.ToLinear(db - esN0Db)) * Decibel.ToLinear(db - esN0Db) * Math.Log(10) / 10;

        // The trapezoid rule, over the decoded share far below Shannon's SINR and the lost share from there on.
        double start = Decibel.FromLinear(Math.Pow(2, (double)payload / symbols) - 1) - (20 * stepDb);
        double truth = Below(start) - (Density(start) * stepDb / 2);
        var plain = new MonteCarloMethod { Metric = Metric.Bler, Precision = 0.01, MaxTrials = 40_000_000 / payload };
        for (double db = start, loss = 1; loss > 0; db += stepDb)
        {
            loss = plain.Compute(Alone(Fading.Awgn), Noise.FromEsN0Db(db)).Users[0].Estimate.Value;
            truth += loss * Density(db) * stepDb;
        }

        var rates = Workers.Map([.. Enumerable.Range(1, Seeds)], Environment.ProcessorCount, seed =>
            new ImportanceMethod { Metric = Metric.Bler, Seed = seed, Threads = 1 }.Compute(Alone(Fading.Nakagami(m)), Noise.FromEsN0Db(esN0Db)).Users[0].Estimate);
        int held = rates.Count(rate => rate.Low <= truth && truth <= rate.High);
        output.WriteLine(FormattableString.Invariant(
            $"{payload} bits in {symbols} symbols, m = {m}: {held} of {Seeds} intervals hold {truth:0.000e0} (at least 180); their mean is {rates.Average(rate => rate.Value):0.000e0}, and {rates.Count(rate => rate.Status == RateStatus.Ok)} are ok"));
        return held >= 180;
    }
}
