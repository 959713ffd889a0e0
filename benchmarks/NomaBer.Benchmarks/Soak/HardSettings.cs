namespace NomaBer.Benchmarks;

/// <summary>Seeded settings in which a sampler can miss a cause of errors: powers near the floor threshold, and tiny rates.</summary>
internal sealed class HardSettings(int seed, int mostUsers = 9) : SeededSettings(seed)
{
    private static readonly Modulation[] Small = [Modulation.Bpsk, Modulation.Qam4, Modulation.Qam4, Modulation.Qam16, Modulation.Pam(4), Modulation.Qam(4, 2)];
    private static readonly int[] Antennas = [2, 2, 3, 4, 4, 6, 8, 16, 32, 64];

    /// <summary>A setting that exact covers, with its least rate from 1e-4 to 1e-20 where no floor is higher.</summary>
    public HardSetting CoveredByExact()
    {
        int many = Pick(2, 2, 3, 3, 3, 4, 4, 5, 6);
        var link = Random.NextDouble() switch
        {
            < 0.1 => Draw(1, AnyFading) with { Antennas = Pick([1, .. Antennas]), CsiError = Pick(0, 0, 1e-4, 0.01) },
            < 0.4 => Draw(2, () => Fading.Nakagami(Pick(1, 2, 3, 6, 12, 40))),
            < 0.65 => Draw(many, AnyFading) with { Receiver = Receiver.PerfectSic },
            _ => Draw(many, () => Fading.Rayleigh) with { Receiver = Receiver.PerfectSic, Antennas = Pick(Antennas) },
        };
        return At(link, 4, 20);
    }

    /// <summary>A downlink, with its least rate from 1e-4 to 1e-20 where no floor is higher. Exact covers most of them.</summary>
    public HardSetting Downlink()
    {
        int users = Math.Min(mostUsers, Pick(1, 2, 2, 2, 3, 3, 4, 5, 8));
        var link = Draw(users, Pick(AnyFading, AnyFading, () => Fading.Rayleigh, () => Fading.Awgn, () => Pick(Fading.Awgn, AnyFading())), isDownlink: true);
        var receiver = Pick(Receiver.Sic, Receiver.Sic, Receiver.PerfectSic, link.JointHypotheses <= 4096 ? Receiver.JointMl : Receiver.Sic);
        return At(link with { Receiver = receiver, Antennas = Pick([1, 1, 1, 1, .. Antennas]), CsiError = Pick(0, 0, 0, 1e-6, 1e-4) }, 4, 20);
    }

    /// <summary>Zero-forcing where it has a closed form, with its least rate from 1e-4 to 1e-20.</summary>
    public HardSetting ZeroForcing()
    {
        int users = Math.Min(mostUsers, Pick(2, 2, 3, 4, 4, 8));
        var link = Draw(users, () => Fading.Rayleigh) with { Order = DecodingOrder.Fixed, Powers = Powers.FromRatioDb(Between(-4, 8), users) };
        link = link with { Combiner = Combiner.Zf, Antennas = users + Pick(0, 0, 1, 2, 8, 30), CsiError = Pick(0, 0, 0, 1e-6) };
        return At(link with { Receiver = Pick(Receiver.Linear, Receiver.PerfectSic) }, 4, 20);
    }

    /// <summary>Any combiner, receiver and order with several antennas, with its least rate between the given numbers of decades below 1.</summary>
    public HardSetting Combining(double fewestDecades, double mostDecades)
    {
        int users = Math.Min(mostUsers, Pick(2, 2, 3, 3, 4, 6));
        var link = Draw(users, Random.Next(2) == 0 ? () => Fading.Rayleigh : AnyFading);
        var combiner = Pick(Combiner.Mmse, Combiner.Mmse, Combiner.Mmse, Combiner.Zf, Combiner.Mrc);
        link = link with
        {
            Powers = Pick(link.Powers, Powers.FromRatioDb(Between(0, 4), users)),
            Order = Pick(Enum.GetValues<DecodingOrder>()),
            Receiver = combiner == Combiner.Mrc ? Receiver.Linear : Pick(Receiver.Sic, Receiver.Sic, Receiver.PerfectSic, Receiver.Linear),
            Combiner = combiner,
            Antennas = combiner == Combiner.Mrc ? Pick(16, 64) : Math.Max(2, users + Pick(combiner == Combiner.Zf ? 0 : -1, 0, 0, 1, 2, 6)),
            CsiError = Pick(0, 0, 0, 1e-4, 3e-3),
        };
        return At(link, fewestDecades, mostDecades);
    }

    /// <summary>Any uplink with maximum-ratio combining or joint detection, with its least rate between the given numbers of decades below 1.</summary>
    public HardSetting Any(double fewestDecades, double mostDecades)
    {
        var receiver = Pick(Receiver.Sic, Receiver.Sic, Receiver.PerfectSic, Receiver.JointMl);
        int users = receiver == Receiver.JointMl ? Pick(2, 2, 3) : Math.Min(mostUsers, Pick(2, 2, 2, 3, 3, 4, 5, 9));
        var link = Draw(users, Pick(() => Fading.Rayleigh, () => Fading.Rayleigh, AnyFading, AnyFading, AnyFading, () => Fading.Awgn));
        return At(
            link with { Receiver = receiver, Antennas = Pick(1, 1, 2, 3, 4, 8, 16), CsiError = Pick(0, 0, 0, 1e-4, 3e-3) },
            fewestDecades,
            mostDecades
        );
    }

    /// <summary>A setting from anywhere within the limits on input, which tries the arithmetic rather than the method.</summary>
    public HardSetting Extreme()
    {
        double spread = Pick(3, 10, 40, Limits.Decibels);
        User Next(int index) =>
            new(Pick([.. Small, .. Modulation.All]), Gain.FromDb(Math.Round(Between(-spread, spread))))
            {
                Fading = Pick(Fading.Rayleigh, Fading.Nakagami(Pick(0.5, 0.999, 1.001, 2, 1000)), Fading.Rician(Pick(1e-9, 1, 1000)), Fading.Awgn),
            };
        int users = Pick(1, 2, 2, 3, 3, 4, mostUsers + 1);
        var powers = Powers.FromRatioDb(Powers.LargestRatioDb(users) * Pick(0, 0.02, 0.1, 0.3, 1) * Between(-0.3, 1), users);
        Link link = new Uplink(Enumerable.Range(0, users).Select(Next), powers, Pick(OfBothLinks))
        {
            Antennas = Pick(1, 1, 1, 2, 5, 64),
            CsiError = Pick(0, 0, 0, 0, 1e-12, 0.01, 0.999),
        };
        link = Pick(link, link, new Downlink(link));
        var receiver = Pick(Receiver.Sic, Receiver.PerfectSic, Receiver.Linear, link.JointHypotheses <= 1024 ? Receiver.JointMl : Receiver.Sic);
        bool combines = link is Uplink && receiver != Receiver.JointMl && Random.Next(2) == 0;
        link = combines ? link with { Combiner = Pick(Combiner.Zf, Combiner.Mmse), Order = Pick(link.Order, DecodingOrder.Sinr) } : link;
        var noise = Noise.FromEbN0Db(Math.Round(Pick(30, 80, Limits.Decibels) * Between(-0.4, 1)));
        return new(link with { Receiver = receiver }, noise, Pick(Metric.Ber, Metric.Ser), ByPosition: false);
    }

    private Link Draw(int count, Func<Fading> nextFading, bool isDownlink = false)
    {
        var common = (Modulation: Pick(Small), Fading: nextFading());
        bool mixesModulations = Random.Next(2) == 0;
        bool mixesFadings = Random.Next(3) == 0;
        User Next(int index) =>
            new(mixesModulations ? Pick(count < 3 ? [.. Small, Modulation.Qam64] : Small) : common.Modulation, Gain.FromDb(Pick(0, 0, 3, 6, 10)))
            {
                Fading = mixesFadings ? nextFading() : common.Fading,
            };
        User[] users = [.. Enumerable.Range(0, count).Select(Next)];
        var powers = Powers.FromRatioDb(0, count);
        Link link = isDownlink
            ? new Downlink(users, powers, Pick(OfBothLinks))
            : new Uplink(users, powers, Random.Next(5) > 0 ? DecodingOrder.Dynamic : Pick(DecodingOrder.Fixed, DecodingOrder.ReceivedPower));

        // A downlink just below its threshold has a high floor, so most are above it.
        double offset = (isDownlink ? Pick(-1, 1, 1, 3, 3) : Pick(-1, 1)) * Math.Pow(10, Between(-1.7, 0));
        double ratio = count == 1 ? 0 : ErrorFloor.MinimumPowerRatioDb(link) + offset;
        return link with { Powers = Powers.FromRatioDb(Math.Min(ratio, Powers.LargestRatioDb(count)), count) };
    }

    private HardSetting At(Link link, double fewestDecades, double mostDecades)
    {
        double target = Math.Pow(10, -Between(fewestDecades, mostDecades));
        var noise = Reaching(link, Metric.Ber, target, Math.Min(Limits.Decibels, Between(40, 90) - Decibel.FromLinear(link.Powers.Min())));
        return new(link, noise, Pick(Metric.Ber, Metric.Ber, Metric.Ser), ByPosition: Random.Next(6) == 0);
    }
}
