namespace NomaBer.Tests;

/// <summary>Users whose keys are equal go in the order listed, however rounding would part them.</summary>
[Trait("Kind", "Vector")]
public class TieTests
{
    private const int Trials = 6000;

    private static readonly double[][] SampleSets = [[1], [1, 1, 4], [0.5, 2], [0, 0, 3]];

    public static TheoryData<int> Seeds => SeedsUpTo(6);

    /// <summary>Equal energies give equal SINRs, so the order is the fixed one.</summary>
    [Theory]
    [InlineData("--modulation bpsk,16qam --combiner zf --antennas 4 --esn0 16", 7.5e-5)]
    [InlineData("--metric outage --target-rate 3,6.2 --combiner zf --antennas 4 --esn0 16", null)]
    [InlineData("--metric rate --combiner mmse --antennas 2 --esn0 16", null)]
    public void TwoEqualUsersWithoutFadingGoAsListed(string options, double? second)
    {
        Estimates Under(string order)
        {
            var job = Point($"--gain-db 0,0 --power 0.5,0.5 --fading awgn {options} --order {order} --method montecarlo --precision 0.08");
            return job.Method.Evaluate(job.Link, job.Noise, null, default);
        }

        var (bySinr, listed) = (Under("sinr"), Under("fixed"));
        Assert.All(listed.Users.Zip(bySinr.Users), pair => Assert.InRange(pair.Second.Value, pair.First.Low.Value * 0.85, pair.First.High.Value * 1.15));
        Assert.All(new[] { second }.OfType<double>(), expected => Expect.Agrees(expected, bySinr.Users[1]));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void DegenerateLinksMatchAPlainSimulation(int seed)
    {
        var random = new Random(seed);
        foreach (var metric in random.GetItems([Metric.Ber, Metric.Outage, Metric.Rate], 14))
        {
            double[] samples = SampleSets[random.Next(SampleSets.Length)];
            var link = Degenerate(random, Fading.FromPowers(samples));
            var noise = Noise.FromEsN0Db(random.Next(6, 18));
            var plain = metric == Metric.Ber
                ? new PlainSimulator(link) { Samples = samples, SymbolEnergy = _ => 1 }.Run(noise.Db, Trials, seed)
                : new PlainStages(link, noise.Db, seed) { Samples = samples }.Run(metric, Trials);
            ErrorRateMethod[] methods =
            [
                new MonteCarloMethod { Metric = metric, Trials = 30_000, Threads = 1 },
                new ImportanceMethod { Metric = metric, Trials = 4000, Threads = 1 },
                new ExactMethod { Metric = metric, Tolerance = 0.01 },
            ];
            string what = $"{new Benchmarks.HardSetting(link, noise, metric, false)} with samples {string.Join(' ', samples)}";
            foreach (var method in methods.Where(method => method is MonteCarloMethod || method.WhyNotCovered(link, noise) is null))
            {
                var found = method.Evaluate(link, noise, null, default).Users;
                Assert.All(found, (value, user) => Expect.Near(plain[user], Trials, value, $"{method.Name} {what}"));
            }
        }
    }

    /// <summary>Gains and powers that cancel, so that the keys are equal only before rounding.</summary>
    private static Link Degenerate(Random random, Fading sampled)
    {
        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
        int count = Pick(2, 2, 3, 3, 4);
        bool isDownlink = random.Next(4) == 0;
        var order = isDownlink ? DecodingOrder.Dynamic : Pick(DecodingOrder.Dynamic, DecodingOrder.ReceivedPower, DecodingOrder.Sinr, DecodingOrder.Sinr);
        var steady = Pick(Fading.Awgn, sampled);
        double[] gains = [.. Enumerable.Range(0, count).Select(_ => order == DecodingOrder.Dynamic ? Pick(0, 0, 0, 6.020599913279624) : Pick(0, 3, 7.3))];
        User Next(double gain, int index) =>
            new(Pick(Modulation.Bpsk, Modulation.Qam4, Modulation.Qam16), Gain.FromDb(gain))
            {
                Fading = index == count - 1 && count > 2 ? Pick(steady, Fading.Rayleigh) : steady,
                TargetRate = Pick(0.3, 0.7, 1.9),
            };
        var powers = order == DecodingOrder.Dynamic ? Powers.FromRatioDb(7, count) : Powers.FromDb(gains.Select(gain => -gain));
        Link link = isDownlink ? new Downlink(gains.Select(Next), powers, order) : new Uplink(gains.Select(Next), powers, order);
        var combiner = isDownlink ? Combiner.Mrc : Pick(Combiner.Mrc, Combiner.Mmse, steady.CanVanish ? Combiner.Mmse : Combiner.Zf);
        return link with
        {
            Combiner = combiner,
            Antennas = combiner == Combiner.Zf ? count : Pick(1, 2, 4),
            Receiver = Pick(Receiver.Sic, Receiver.Sic, Receiver.PerfectSic),
        };
    }
}
