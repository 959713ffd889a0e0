using MathNet.Numerics;
using NomaBer.Benchmarks;

namespace NomaBer.Tests;

/// <summary>Packets on a link, against references, a plain simulator with a real encoder, and integrals.</summary>
public class PacketSimulationTests
{
    public static TheoryData<string> References =>
        [.. File.ReadLines(TestFile("Reference/packets.csv")).Where(row => row.Split(',')[0] is "ideal" or "ldpc" or "min-sum")];

    public static TheoryData<int> Seeds => SeedsUpTo(14);

    public static TheoryData<int> FewSeeds => SeedsUpTo(5);

    [Theory]
    [MemberData(nameof(References))]
    public void EveryMethodThatAppliesAgreesWithTheReference(string row)
    {
        var (study, values, errors) = ReferenceCase(row);
        var job = Assert.Single(study.Jobs);
        var methods = new MethodSettings(study.Settings.With("precision", job.Link.Packets.IsCoded ? "0.15" : "0.04").With("threads", "1")).All;
        var covering = methods.Where(method => method is ExactMethod or SimulationMethod && method.WhyNotCovered(job.Link, job.Noise) is null).ToList();
        Assert.NotEmpty(covering);
        foreach (var rates in covering.Select(method => method.Compute(job.Link, job.Noise).Users))
        {
            Assert.All(rates.Index(), rate => Expect.Agrees(values[rate.Index], rate.Item, errors[rate.Index]));
        }
    }

    /// <summary>Counts printed in the tutorials of Sionna (NVIDIA, Apache-2.0).</summary>
    [Theory]
    [InlineData(64, 1.25, 770, 2000)]
    public void OneUserAgreesWithSionna(int payload, double ebN0Db, double lost, double packets)
    {
        var link = WithPackets(Link("4qam", "0", "1", fadings: "awgn"), new(payload) { HasCrc = false }, payload);
        var rate = new MonteCarloMethod { Metric = Metric.Bler, Trials = 5000 }.Compute(link, Noise.FromEbN0Db(ebN0Db)).Users[0];
        Expect.Agrees(lost / packets, rate, Math.Sqrt(lost * (1 - (lost / packets))) / packets);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void TheCodeIdealAgreesWithThePlainSimulator(int seed) => AssertPlain(new PacketLinks(seed).Any(PacketCode.Ideal), seed, 1000);

    [Theory]
    [MemberData(nameof(FewSeeds))]
    public void TheZeroWordAgreesWithARealEncoder(int seed) => AssertPlain(new PacketLinks(seed).Any(PacketCode.Ldpc), seed, 400);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void PlainTrialsAgreeWithExact(int seed) =>
        Assert.All(Soak.OfExactPackets(seed, 100_000), row => Assert.True(row.HalfWidths < 2.3, $"{row}"));

    [Theory]
    [MemberData(nameof(FewSeeds))]
    public void AimedTrialsAgreeWithPlainOnes(int seed) =>
        Assert.All(Soak.OfAimedPackets(seed, 1_000_000), row => Assert.True(row.HalfWidths < 2.3, $"{row}"));

    [Theory]
    [InlineData(20, 10, 5)]
    [InlineData(100, 250, 40)]
    [InlineData(5000, 100, 150)]
    public void OneRayleighUserHasTheIntegralOfItsDefinition(int symbols, int payload, double esN0Db)
    {
        double snr = Math.Pow(10, esN0Db / 10);
        double Density(double log)
        {
            double sinr = Math.Exp(log);
            double margin = ((symbols * Math.Log2(1 + sinr)) - payload) / Math.Sqrt(symbols * sinr * (2 + sinr)) * (1 + sinr) * Math.Log(2);
            return SpecialFunctions.Erfc(margin / Math.Sqrt(2)) / 2 * Math.Exp(-sinr / snr) * sinr / snr;
        }

        double expected = Enumerable.Range(-30_000, 36_000).Sum(step => Density(step / 1000.0)) / 1000;
        var link = WithPackets(Link("4qam", "0", "1"), new(symbols) { Code = PacketCode.Ideal }, payload);
        var exact = new ExactMethod { Metric = Metric.Bler };
        Expect.Close(expected, exact.Compute(link, Noise.FromEsN0Db(esN0Db)).Users[0].Value, 1e-7);
        Expect.Close((1 - expected) * payload / symbols, exact.ComputeDataRates(link, Noise.FromEsN0Db(esN0Db)).Users[0].BitsPerSecondPerHertz, 1e-7);
    }

    /// <summary>zf leaves each user of a linear receiver A − N + 1 antennas.</summary>
    [Fact]
    public void ImportanceFollowsAZeroForcingUplinkFarDown()
    {
        var packets = new Packets(100) { Code = PacketCode.Ideal };
        var link = WithPackets(Link("4qam", "0 0", "1 1", "fixed"), packets, 150) with { Antennas = 4, Combiner = Combiner.Zf, Receiver = Receiver.Linear };
        var alone = WithPackets(Link("4qam", "0", "1"), packets, 150) with { Antennas = 3 };
        double expected = new ExactMethod { Metric = Metric.Bler }.Compute(alone, Noise.FromEbN0Db(45)).Users[0].Value;
        Assert.InRange(expected, 1e-15, 1e-13);
        Assert.All(new ImportanceMethod { Metric = Metric.Bler, Precision = 0.03 }.Compute(link, Noise.FromEbN0Db(45)).Users, rate => Expect.Agrees(expected, rate));
    }

    [Fact]
    public void ATurnKeepsTheEnergyOfABitAndTakesWholeSymbols()
    {
        var packets = new Packets(101) { Code = PacketCode.Ideal };
        var turns = WithPackets(Link("4qam", "0 0", "0.75 0.25"), packets, 60) with { Access = Access.Oma };
        var alone = WithPackets(Link("4qam", "0", "1"), packets with { BlockLength = 50 }, 60);
        var exact = new ExactMethod { Metric = Metric.Bler };
        double lost = exact.Compute(alone, Noise.FromEsN0Db(10 + (10 * Math.Log10(60 / 101.0)))).Users[0].Value;
        Expect.Close(lost, exact.Compute(turns, Noise.FromEbN0Db(10)).Users[1].Value, 1e-7);
        Expect.Close(2 * (1 - lost) * 60 / 101, exact.ComputeDataRates(turns, Noise.FromEbN0Db(10)).Sum.BitsPerSecondPerHertz, 1e-7);
    }

    [Theory]
    [InlineData(Metric.Bler, Access.Noma)]
    [InlineData(Metric.Bler, Access.Oma)]
    [InlineData(Metric.Throughput, Access.Noma)]
    public void RayleighDrawsGiveRayleighFadingAsFarAsTheirNumberAllows(Metric metric, Access access)
    {
        var random = new Random(4);
        var link = WithPackets(Link("4qam", "0 0", "0.7 0.3"), new(100) { Code = PacketCode.Ideal }, 50) with { Access = access };
        System.Numerics.Complex Next() => System.Numerics.Complex.FromPolarCoordinates(Math.Sqrt(-Math.Log(1 - random.NextDouble())), Math.Tau * random.NextDouble());
        var method = new MonteCarloMethod { Metric = metric, Trials = 400_000, Precision = 0.005 };
        var faded = method.Evaluate(link, Noise.FromEsN0Db(8), null, default);
        var drawn = method.Evaluate(link.WithDraws(new([.. Enumerable.Range(0, 8000).Select(_ => Next())], 2)), Noise.FromEsN0Db(8), null, default);
        Assert.All(faded.Users.Append(faded.Total).Zip(drawn.Users.Append(drawn.Total)), pair =>
        {
            Expect.Agrees(pair.First.Value, pair.Second);
            Assert.Equal(RateStatus.MaxDraws, pair.Second.Status);
            Assert.InRange(pair.Second.RelativeError / pair.First.RelativeError, 6, 14);
        });
    }

    private static void AssertPlain(HardSetting setting, int seed, int trials)
    {
        var (link, noise, metric, _) = setting;
        trials = IsLongRun ? 4 * trials : trials;
        trials = link.Packets.Fades is null ? trials / 4 : trials;
        var plain = new PlainLink(link, noise.Db, metric, seed) { IsPerBit = noise.Unit == SnrUnit.EbN0 }.Run(trials);
        var found = new MonteCarloMethod { Metric = metric, Trials = 10 * trials, Threads = 1 }.Evaluate(link, noise, null, default);
        Assert.All(found.Users.Append(found.Total).Zip(plain), pair =>
            Expect.Near((pair.Second.Value, Math.Sqrt(pair.First.Value * (1 - pair.First.Value) / trials)), trials, pair.First, $"{setting} {link.Packets}"));
    }
}
