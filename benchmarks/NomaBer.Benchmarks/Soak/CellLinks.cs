namespace NomaBer.Benchmarks;

/// <summary>Seeded cells: discs and thin rings, faint and deep shadows, pools that are alike or not, and ties.</summary>
internal sealed class CellLinks(int seed) : SeededSettings(seed)
{
    /// <summary>Any cell, at an SNR where errors and outage are common.</summary>
    public HardSetting Any()
    {
        var metric = Pick(Metric.Ser, Metric.Ser, Metric.Outage, Metric.Outage, Metric.Rate);
        var link = Draw(Pick(true, false), Pick(2, 2, 3), Pick(0, 0, 3, 5), () =>
            Pick(Fading.Rayleigh, Fading.Rayleigh, Fading.Awgn, AnyFading())
        );
        var receivers = (Receiver[])[Receiver.Sic, Receiver.Sic, Receiver.PerfectSic, Receiver.Linear];
        link = link with
        {
            Antennas = Pick(1, 1, 2, 3),
            Order = link is Uplink ? Pick(Enum.GetValues<DecodingOrder>()) : Pick(OfBothLinks),
            Combiner = link is Uplink ? Pick(Enum.GetValues<Combiner>()) : Combiner.Mrc,
            Receiver = Pick([.. receivers, Receiver.JointMl, Receiver.IterativeSic, Receiver.IterativeSic]),
            PowerRule = Pick(
                PowerRule.Fixed,
                PowerRule.Fixed,
                PowerRule.Targets,
                PowerRule.Inverse(Pick(0.4, 1)),
                PowerRule.InverseMean(Pick(0.7, 1))
            ),
            CsiError = Pick(0, 0, 0.02),
            SicResidual = metric == Metric.Ser ? 0 : Pick(0, 0, 0.05),
            Access = metric != Metric.Ser && Random.Next(8) == 0 ? Access.Oma : Access.Noma,
        };
        var noise = Noise.FromEsN0Db(Math.Round(Between(5, 25) - link.Users.Min(user => user.Gain.Db)));
        return link.FindConflict(metric, noise.Unit) is null ? new(link, noise, metric, ByPosition: false) : Any();
    }

    /// <summary>A downlink or one user, with rates from common to tiny.</summary>
    public HardSetting CoveredByExact(double highestDb, bool fades)
    {
        var metric = Pick(Metric.Ber, Metric.Outage, Metric.Outage, Metric.Rate);
        var link = Draw(true, Pick(1, 2, 2, 3), Pick(0, 0, 0, 3, 5, 12, 200), () =>
            Pick(Fading.Rayleigh, AnyFading(), fades ? Fading.Rayleigh : Fading.Awgn)
        );
        link = link with
        {
            Antennas = Pick(1, 1, 2, 8),
            Order = Pick(OfBothLinks),
            Receiver = Pick(
                Receiver.Sic,
                Receiver.PerfectSic,
                metric == Metric.Outage ? Receiver.IterativeSic : Receiver.Sic
            ),
            CsiError = Pick(0, 0, 0, 0, 1e-3),
            Access = Random.Next(8) == 0 ? Access.Oma : Access.Noma,
        };
        return new(
            link,
            Noise.FromEsN0Db(Math.Round(Between(0, highestDb) - link.Users.Min(user => user.Gain.Db))),
            metric,
            ByPosition: false
        );
    }

    /// <summary>An uplink that importance aims its trials at.</summary>
    public HardSetting Aimed()
    {
        var metric = Pick(Metric.Ber, Metric.Outage);
        var link = Draw(false, Pick(2, 2, 3), Pick(0, 4, 7), () =>
            Pick(Fading.Rayleigh, Fading.Rayleigh, Fading.Nakagami(2))
        );
        link = link with
        {
            Order = Pick([DecodingOrder.Dynamic, .. OfBothLinks]),
            Combiner = Pick(Enum.GetValues<Combiner>()),
        };
        link = link with { Antennas = link.Combiner == Combiner.Mrc ? Pick(1, 1, 2) : link.Users.Count };
        return new(
            link,
            Reaching(link, metric, Math.Pow(10, -Between(2, 4)), 70 - link.Users.Min(user => user.Gain.Db)),
            metric,
            ByPosition: false
        );
    }

    private Link Draw(bool isDownlink, int count, int poolSize, Func<Fading> nextFading)
    {
        var loss = new PathLoss(Pick(2, 3, 3.5, 4, 6))
        {
            Height = Pick(0, 0, 2),
            Law = Pick(Enum.GetValues<PathLossLaw>()),
        };
        ChannelLaw NextLaw()
        {
            var gain = Pick(
                loss.At(Pick(2, 3)),
                loss.InRing(0, Pick(1, 4)),
                loss.InRing(Pick(0.5, 1, 2.9), 3),
                loss.InRing(1, 3)
            );
            return new(gain.Shadowed(Pick(0, 0, 0, 0.3, 4, 8, 12)), nextFading());
        }

        var common = NextLaw();
        bool areAlike = poolSize > 16 || Random.Next(2) == 0;
        int[] ranks = [.. Enumerable.Range(1, poolSize).OrderBy(_ => Random.Next())];
        User Next(int index) =>
            new User(Pick(Modulation.Bpsk, Modulation.Qam4), common.Gain)
            {
                TargetRate = Pick(0.3, 0.7, 1.2),
                Rank = poolSize > 0 ? ranks[index] : null,
            }.With(areAlike ? common : NextLaw());
        User[] users = [.. Enumerable.Range(0, count).Select(Next)];
        var powers = Powers.FromRatioDb(Pick(0, 3, 6, 6, 9), count);
        Link link = isDownlink ? new Downlink(users, powers) : new Uplink(users, powers);
        var members = Enumerable.Range(0, poolSize).Select(_ => areAlike ? common : NextLaw());
        return poolSize == 0
            ? link
            : link with
            {
                Pool = new(members) { By = Pick(RankBy.Channel, RankBy.Channel, RankBy.MeanGain) },
            };
    }
}
