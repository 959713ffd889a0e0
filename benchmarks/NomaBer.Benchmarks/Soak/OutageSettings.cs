namespace NomaBer.Benchmarks;

/// <summary>Seeded settings for outage and rate, with targets on either side of what the powers allow.</summary>
internal sealed class OutageSettings(int seed, int mostUsers = 8) : SeededSettings(seed)
{
    /// <summary>Any link, receiver and law.</summary>
    public Link AnyLink()
    {
        int users = Math.Min(mostUsers, Pick(2, 2, 3, 3, 4, 8));
        var link = Draw(users, Pick(() => Fading.Rayleigh, AnyFading, () => Pick(Fading.Awgn, AnyFading())), isDownlink: Random.Next(4) == 0);
        var combiner = link is Downlink ? Combiner.Mrc : Pick(Combiner.Mrc, Combiner.Mmse, Combiner.Mmse, Combiner.Zf);
        return link with
        {
            Order = link is Downlink ? link.Order : Pick(Enum.GetValues<DecodingOrder>()),
            Combiner = combiner,
            Antennas = combiner == Combiner.Mrc ? Pick(1, 1, 2, 4, 16) : Math.Max(2, users + Pick(combiner == Combiner.Zf ? 0 : -1, 0, 1, 4)),
            Access = Random.Next(12) == 0 ? Access.Oma : Access.Noma,
        };
    }

    /// <summary>The same, with its least outage where plain trials can find it.</summary>
    public HardSetting Common() => At(AnyLink(), 2, 3.5);

    /// <summary>A setting that exact covers, with its least outage from 1e-4 to 1e-20 where no floor is higher.</summary>
    public HardSetting Rare() => At(CoveredByExact(), 4, 20);

    /// <summary>A mean rate that exact covers.</summary>
    public HardSetting Rate() =>
        new(CoveredByExact(), Noise.FromEsN0Db(Math.Round(Between(-30, 80))), Metric.Rate, ByPosition: false);

    /// <summary>A setting from anywhere within the limits on input.</summary>
    public HardSetting Extreme()
    {
        var drawn = new HardSettings(Random.Next(), mostUsers: 5).Extreme();
        var link = drawn.Link with
        {
            Receiver = drawn.Link.Receiver == Receiver.JointMl ? Receiver.Sic : drawn.Link.Receiver,
            SicResidual = Pick(0, 0, 1e-30, 1e-6, 1),
        };
        link = link.WithUsers((user, _) => user with { TargetRate = Pick(1e-6, 0.01, 1, 1, 6, 100) });
        return new(link, Noise.FromEsN0Db(drawn.Noise.Db), Pick(Metric.Outage, Metric.Outage, Metric.Rate), ByPosition: false);
    }

    private Link CoveredByExact()
    {
        Fading WithOrWithout() => Random.Next(8) == 0 ? Fading.Awgn : AnyFading();
        return Random.NextDouble() switch
        {
            < 0.45 => Draw(2, Pick(() => Fading.Rayleigh, WithOrWithout), isDownlink: false),
            < 0.55 => Draw(Pick(3, 4, 6), () => Fading.Rayleigh, isDownlink: false) with { Order = DecodingOrder.Fixed, SicResidual = 0 },
            _ => Draw(Pick(1, 2, 3, 3, 4, 6), Pick(() => Fading.Rayleigh, WithOrWithout), isDownlink: true) with { Antennas = Pick(1, 1, 2, 8, 64) },
        };
    }

    private Link Draw(int count, Func<Fading> nextFading, bool isDownlink)
    {
        double target = Pick(0.1, 0.5, 1, 1, 2, 4);
        bool mixesTargets = Random.Next(2) == 0;
        User Next(int index) =>
            new(Modulation.Bpsk, Gain.FromDb(Pick(0, 0, 3, 6, 10))) { Fading = nextFading(), TargetRate = mixesTargets ? Pick(target, target / 2) : target };
        User[] users = [.. Enumerable.Range(0, count).Select(Next)];

        // Two users need the ratio 2^R − 1, and very many 2^R.
        double needed = Decibel.FromLinear(Math.Pow(2, target) - (count > 2 ? 0 : 1));
        var powers = Powers.FromRatioDb(needed + (Pick(-1, 1, 1, 3) * Math.Pow(10, Between(-1.7, 0))), count);
        var order = Pick([DecodingOrder.Dynamic, .. OfBothLinks]);
        Link link = isDownlink ? new Downlink(users, powers, order) : new Uplink(users, powers, order);
        return link with
        {
            Receiver = Pick(Receiver.Sic, Receiver.Sic, Receiver.Sic, Receiver.PerfectSic, Receiver.Linear),
            SicResidual = Pick(0, 0, 0, 1e-7, 1e-3, 0.05),
            CsiError = Pick(0, 0, 0, 1e-6, 3e-3),
        };
    }

    private HardSetting At(Link link, double fewestDecades, double mostDecades)
    {
        var noise = Reaching(link, Metric.Outage, Math.Pow(10, -Between(fewestDecades, mostDecades)), Between(40, 160));
        return new(link, noise, Metric.Outage, ByPosition: Random.Next(6) == 0);
    }
}
