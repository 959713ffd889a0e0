namespace NomaBer.Benchmarks;

/// <summary>Seeded links with packets.</summary>
internal sealed class PacketLinks(int seed) : SeededSettings(seed)
{
    /// <summary>Any link, with short packets that are often lost.</summary>
    public HardSetting Any(PacketCode code)
    {
        var link = Draw(Pick(true, false, false), Pick(1, 2, 2, 3), new(Pick(50, 64, 75)) { Code = code });
        link = link with
        {
            Packets = link.Packets! with { Fades = Pick<int?>(1, 1, 1, 3, 7, null), Decoder = Pick(Enum.GetValues<LdpcAlgorithm>()), Iterations = Pick(4, 10) },
            Receiver = Pick(Receiver.Sic, Receiver.Sic, Receiver.PerfectSic, Receiver.Linear, Receiver.IterativeSic, Receiver.IterativeSic),
            PowerRule = Pick(PowerRule.Fixed, PowerRule.Fixed, PowerRule.Fixed, PowerRule.Inverse(0.5), PowerRule.InverseMean(1), PowerRule.Targets),
            Evm = Pick(0, 0, 0.3),
        };
        link = link.WithUsers((user, _) => user with { Gain = user.Gain.Shadowed(Pick(0, 0, 0, 5)) });
        if (Random.Next(6) == 0)
        {
            int lowest = Pick(1, 2);
            var pool = new Pool(link.Users[0].Channel, 4) { By = Pick(Enum.GetValues<RankBy>()) };
            link = link.WithUsers((user, index) => user with { Rank = lowest + index }) with { Pool = pool };
        }

        double db = Math.Round(Between(0, link.Users.Count > 1 ? 12 : 5) - Decibel.FromLinear(link.Antennas) - link.Users.Min(user => user.Gain.Db));
        var noise = Noise.From(db, link.PowerRule == PowerRule.Targets ? SnrUnit.EsN0 : Pick(Enum.GetValues<SnrUnit>()));
        return link.FindConflict(Metric.Bler, noise.Unit) is null ? new(link, noise, Metric.Bler, ByPosition: false) : Any(code);
    }

    /// <summary>One user, a downlink or turns, with the code ideal.</summary>
    public HardSetting CoveredByExact()
    {
        var link = Draw(true, Pick(1, 2, 2, 3), new(Pick(30, 100, 2000)) { Code = PacketCode.Ideal });
        link = link.WithUsers((user, _) => user with { Gain = user.Gain.Shadowed(Pick(0, 0, 0, 5)) }) with
        {
            Evm = Pick(0, 0, 0.2),
            Access = Random.Next(6) == 0 ? Access.Oma : Access.Noma,
        };
        return new(link, Noise.From(Math.Round(Between(-3, 20)), Pick(Enum.GetValues<SnrUnit>())), Pick(Metric.Bler, Metric.Bler, Metric.Throughput), Pick(true, false, false));
    }

    /// <summary>An uplink with the code ideal that importance aims its trials at.</summary>
    public HardSetting Aimed()
    {
        var link = Draw(false, Pick(2, 2, 3), new(Pick(30, 100, 2000)) { Code = PacketCode.Ideal });
        link = link.WithUsers((user, _) => user with { Fading = Pick(Fading.Rayleigh, Fading.Rayleigh, Fading.Nakagami(2), Fading.Rician(4)) }) with
        {
            CsiError = Pick(0, 0, 1e-4),
            SicResidual = 0,
            Receiver = Pick(Receiver.Sic, Receiver.Sic, Receiver.PerfectSic),
            Order = link.Combiner == Combiner.Mrc ? DecodingOrder.Dynamic : link.Order,
            Powers = Powers.FromRatioDb(Pick(5, 9), link.Users.Count),
        };
        var setting = new HardSetting(link, Noise.FromEsN0Db(10), Metric.Bler, ByPosition: false);
        return link.FindConflict(Metric.Bler, SnrUnit.EsN0) is null && Proposal.For(new(link, setting.Noise, Metric.Bler), false, 1, default) is not null
            ? setting with { Noise = Reaching(link, Metric.Bler, Math.Pow(10, -Between(2.5, 4)), 60) }
            : Aimed();
    }

    /// <summary>Any link that importance thins, at any code rate, with SINRs from about the knee to where only interference is left.</summary>
    public HardSetting NearTheKnee()
    {
        var link = Any(PacketCode.Ldpc).Link;
        var packets = link.Packets! with { BlockLength = Pick(32, 64, 200, 600), Iterations = Pick(3, 8, 20, 20), HasCrc = Pick(true, true, false) };
        int Payload(User user) => Math.Max(24, (int)(packets.BlockLength * user.Modulation.BitsPerSymbol * Pick(0.15, 0.3, 0.5, 0.75, 0.9)) - 16);
        link = link.WithUsers((user, _) => user with { Payload = Payload(user) }) with
        {
            Packets = packets with { Fades = Pick<int?>(1, 1, 1, 1, 2, 4) },
            CsiError = 0,
            Evm = Pick(0, 0, 0, 0.1),
            Powers = Powers.FromRatioDb(Pick(0, 3, 6, 10, 15), link.Users.Count),
        };
        var setting = new HardSetting(link, Noise.FromEsN0Db(Pick(5, 12, 20, 30, 50)), Metric.Bler, ByPosition: false);
        return new ImportanceMethod { Metric = Metric.Bler }.WhyNotCovered(link, setting.Noise) is null ? setting : NearTheKnee();
    }

    /// <summary>A downlink without noise, whose symbols lie near or past a boundary for good. Only its code decides, and is least like the pilot.</summary>
    public HardSetting HeldByInterference()
    {
        var packets = new Packets(Pick(40, 60, 110, 200)) { Decoder = Pick(LdpcAlgorithm.MinSum, LdpcAlgorithm.MinSum, LdpcAlgorithm.SumProduct), Iterations = Pick(8, 20, 20) };
        var own = Pick(Modulation.Bpsk, Modulation.Qam4, Modulation.Qam4, Modulation.Qam16);
        User Sending(Modulation modulation, double rate) =>
            new(modulation, Gain.FromDb(0)) { Payload = Math.Max(24, (int)(packets.BlockLength * modulation.BitsPerSymbol * rate) - 16) };
        var link = new Downlink(
            [Sending(own, Between(0.1, 0.6)), Sending(Pick(Modulation.Bpsk, Modulation.Qam4, Modulation.Qam16), 0.2)],
            Powers.FromRatioDb(Between(-2, 4) + (own == Modulation.Qam16 ? 7 : 0), 2),
            DecodingOrder.Fixed)
        { Packets = packets };
        var setting = new HardSetting(link, Noise.FromEsN0Db(Pick(30, 70)), Metric.Bler, ByPosition: false);
        return link.FindConflict(Metric.Bler, SnrUnit.EsN0) is null ? setting : HeldByInterference();
    }

    /// <summary>Those with short packets, at a BLER that montecarlo can just reach. Half are deep enough to be aimed at.</summary>
    public HardSetting Thinned(double leastBler)
    {
        var link = NearTheKnee().Link;
        bool isSuitable = link.Packets!.BlockLength <= 64 && link.Packets.Iterations > 3;
        var noise = isSuitable ? Reaching(link, Metric.Bler, leastBler * Pick(1, 30), 50) : null;
        return noise?.Db is > -15 and < 48 ? new(link, noise, Metric.Bler, ByPosition: false) : Thinned(leastBler);
    }

    private Link Draw(bool isDownlink, int count, Packets packets)
    {
        int? common = Pick<int?>(null, packets.BlockLength / 2);
        User NextUser(int _) =>
            new(Pick(Modulation.Bpsk, Modulation.Qam4, Modulation.Qam4, Modulation.Qam16, Modulation.Qam64), Gain.FromDb(Pick(0, 0, 4, 9)))
            {
                Payload = common ?? (int)(packets.BlockLength * Pick(0.4, 0.6, 1)),
                TargetRate = 0.8,
                Fading = Pick(Fading.Rayleigh, Fading.Rayleigh, Fading.Awgn, AnyFading()),
            };
        User[] users = [.. Enumerable.Range(0, count).Select(NextUser)];
        var powers = Powers.FromRatioDb(Pick(0, 3, 6), count);
        Link link = isDownlink ? new Downlink(users, powers) : new Uplink(users, powers);
        return link with
        {
            Packets = packets,
            Antennas = Pick(1, 1, 2, 3),
            Order = isDownlink ? Pick(OfBothLinks) : Pick(Enum.GetValues<DecodingOrder>()),
            Combiner = isDownlink ? Combiner.Mrc : Pick(Enum.GetValues<Combiner>()),
            Receiver = Pick(Receiver.Sic, Receiver.Sic, Receiver.PerfectSic, Receiver.Linear),
            CsiError = Pick(0, 0, 0.1),
            SicResidual = packets.IsCoded ? 0 : Pick(0, 0, 0.05),
        };
    }
}
