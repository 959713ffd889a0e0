using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using NomaBer.Benchmarks;

namespace NomaBer.Tests;

/// <summary>PSK, own points, an EVM and own draws, against a plain simulator and the textbook.</summary>
public class SignalSimulationTests
{
    public static TheoryData<int> Seeds => SeedsUpTo(40);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ARandomLinkAgreesWithThePlainSimulator(int seed)
    {
        var links = new SignalLinks(seed);
        var setting = links.Any();
        var (link, noise, metric, _) = setting;
        bool isOnePass = link.Draws is not null && Quantity.Of(metric).IsSetByChannels;
        int trials = SignalLinks.Draws * (isOnePass ? 1 : 20);
        var plain = new PlainLink(link, noise.Db, metric, seed, links.OwnPoints) { Channels = links.Channels, Powers = links.DrawnPowers }.Run(trials);
        var found = new MonteCarloMethod { Metric = metric, Trials = 20 * trials, Threads = 1 }.Evaluate(link, noise, null, default);

        // Over draws both simulators have the very same ones, so the interval's allowance for their number is left out.
        Estimate[] all = [.. found.Users, .. metric == Metric.Ber ? [] : (Estimate[])[found.Total]];
        Assert.All(all.Zip(plain), pair => Expect.Near(
            isOnePass ? (pair.Second.Value, 1e-5 * pair.Second.Value) : pair.Second,
            isOnePass ? 1_000_000 : trials / 2,
            link.Draws is null ? pair.First : pair.First with { Low = 0, High = 0 },
            setting));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void SeededLinksAgreeBetweenTheMethods(bool byExact)
    {
        var rows = Enumerable.Range(1, byExact ? 8 : 3).SelectMany(seed => byExact ? Soak.OfExactSignals(seed) : Soak.OfAimedSignals(seed, 300_000));
        var judged = rows.Where(row => row.Truth.Value > 0).ToList();
        Assert.NotEmpty(judged);
        Assert.All(judged, row => Assert.True(row.HalfWidths < 2.3, $"{row}"));
    }

    /// <summary>Simon and Alouini's closed form for the SER of PSK under Rayleigh fading.</summary>
    [Theory]
    [InlineData(8, -20)]
    [InlineData(16, 25)]
    [InlineData(64, 70)]
    public void OnePskUserHasTheTextbooksRate(int size, double db)
    {
        double snr = Math.Pow(Math.Sin(Math.PI / size), 2) * Math.Pow(10, db / 10);
        double root = Math.Sqrt(snr / (1 + snr));
        double expected = (1 - (1.0 / size)) - (root * (0.5 + (Math.Atan(root / Math.Tan(Math.PI / size)) / Math.PI)));
        var (link, noise) = (Link($"{size}psk", "0", "1"), Noise.FromEsN0Db(db));
        Expect.Close(expected, new ExactMethod { Metric = Metric.Ser }.Compute(link, noise).Users[0].Value, 1e-7);
        Expect.Agrees(expected, new ImportanceMethod { Metric = Metric.Ser }.Compute(link, noise).Users[0]);
    }

    [Fact]
    public void FarDownWithoutFadingOnlyTheNearestBoundariesCount()
    {
        double expected = SpecialFunctions.Erfc(Math.Sqrt(1000) * Math.Sin(Math.PI / 8)) / 3;
        Expect.Close(expected, new ExactMethod().Compute(Link("8psk", "0", "1", fadings: "awgn"), Noise.FromEsN0Db(30)).Users[0].Value, 1e-7);
    }

    /// <summary>Figures from the UNCODED curves of the AFF3CT project (aff3ct/error_rate_references).</summary>
    [Theory]
    [InlineData("8psk", "awgn", 4, 4.57e-2, 93018)]
    [InlineData("8psk", "awgn", 13, 9.42e-6, 507)]
    [InlineData("16psk", "rayleigh", 20, 8.91e-3, 35770)]
    public void OnePskUserMatchesAff3ct(string modulation, string fading, double ebN0, double ber, int errors) =>
        Expect.Agrees(ber, new ExactMethod().Compute(Link(modulation, "0", "1", fadings: fading), Db(ebN0)).Users[0], ber * Math.Sqrt(2.0 / errors));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AGridGivenAsPointsHasTheGridsRates(bool isDownlink)
    {
        var points = Modulation.FromPoints([.. Modulation.Qam16.Symbols().OrderBy(symbol => symbol.Label).Select(symbol => 7 * symbol.Point)]);
        Link grid = isDownlink ? new Downlink(Link("16qam", "6 9", "0.97 0.03")) : Link("16qam", "6 9", "0.97 0.03");
        var own = grid.WithUsers((user, _) => user with { Modulation = points });
        Expect.Agree(new ExactMethod().Compute(grid, Db(isDownlink ? 20 : 70)), new ImportanceMethod().Compute(own, Db(isDownlink ? 20 : 70)));
        Assert.Equal(ErrorFloor.MinimumPowerRatioDb(grid), ErrorFloor.MinimumPowerRatioDb(own), 1e-8);
    }

    /// <summary>A unit circle's boundaries lie sin(π/8) from its points. On a downlink the other layer has no point straight towards one.</summary>
    [Fact]
    public void TheFloorOfPskEndsWhereGeometrySays()
    {
        var uplink = Link("8psk", "0 0", "0.5 0.5");
        Assert.Equal(-20 * Math.Log10(Math.Sin(Math.PI / 8)), ErrorFloor.MinimumPowerRatioDb(uplink), 1e-8);
        Assert.Equal(-20 * Math.Log10(Math.Tan(Math.PI / 8)), ErrorFloor.MinimumPowerRatioDb(new Downlink(uplink)), 1e-8);
    }

    /// <summary>The sum of two equal layers is the same for both orders of two symbols, and 0 for all eight opposite pairs.</summary>
    [Theory]
    [InlineData(40)]
    [InlineData(200)]
    public void EqualLayersTieAtAnySnr(double db)
    {
        var link = new Downlink(Link("8psk", "0 0", "0.5 0.5", "fixed", "awgn"));
        double[] Rates(Receiver receiver) =>
            [.. new MonteCarloMethod { Metric = Metric.Ser, Trials = 400_000 }.Compute(link with { Receiver = receiver }, Db(db)).Users.Select(rate => rate.Value)];
        Assert.True(ErrorFloor.Exists(link with { Receiver = Receiver.JointMl }));
        Assert.All(Rates(Receiver.JointMl), rate => Expect.Close(((48 / 2.0) + 7) / 64, rate, 0.01));

        // The sum lies midway between the two phases, which for neighbours is on a boundary.
        Expect.Close(1 - ((1 + 1 + (1 / 8.0)) / 8), Rates(Receiver.Sic)[0], 0.01);
    }

    [Fact]
    public void AnEvmLeavesTheFloorAndTheCeilingOfItsOwnSnr()
    {
        var link = Link("4qam", "0", "1") with { Evm = 0.3 };
        Expect.Agrees(Normal.CDF(0, 1, -1 / 0.3), ErrorFloor.Heights(link)[0]);
        var ceiling = new AsymptoteMethod().ComputeDataRates(link, Noise.FromEsN0Db(10)).Users[0];
        Expect.Close(Math.Log2(1 + (1 / 0.09)), ceiling.BitsPerSecondPerHertz, 1e-6);
    }

    [Theory]
    [InlineData(Metric.Ber, 10)]
    [InlineData(Metric.Ber, 22)]
    [InlineData(Metric.Outage, 24)]
    [InlineData(Metric.Rate, 10)]
    public void TheIntervalOverDrawsHoldsTheLawsValue(Metric metric, double db)
    {
        var law = Link("4qam", "0", "1").WithUsers((user, _) => user with { TargetRate = 1 });
        var noise = Noise.FromEsN0Db(db);
        double truth = new ExactMethod { Metric = metric }.Evaluate(law, noise, null, default).Users[0].Value;
        var found = Enumerable.Range(1, 200).Select(seed =>
            new MonteCarloMethod { Metric = metric, Precision = 0.1, Threads = 1 }.Evaluate(law.WithDraws(Rayleigh(2000, 1, 1, seed)), noise, null, default).Users[0]).ToList();
        Assert.InRange(found.Count(each => each.Low <= truth && truth <= each.High), 180, 200);

        // Nor is it much wider than the scatter of the files.
        double scatter = Math.Sqrt(found.Average(each => Math.Pow(each.Value - truth, 2)));
        Assert.InRange(found.Average(each => each.High.Value - each.Low.Value) / (3.92 * scatter), 0.85, 1.5);
    }

    [Fact]
    public void MoreTrialsCannotNarrowWhatTheDrawsLeave()
    {
        var link = Link("bpsk", "0", "1").WithDraws(Rayleigh(2000, 1, 1, 1));
        ErrorRate Rate(long? trials) => new MonteCarloMethod { Trials = trials }.Compute(link, Db(20)).Users[0];
        var (usual, many) = (Rate(null), Rate(4_000_000));
        Assert.Equal((RateStatus.MaxDraws, RateStatus.MaxDraws), (usual.Status, many.Status));
        Assert.InRange(usual.Trials.Value, 100_000, 2_000_000);
        Expect.Close(usual.High.Value, many.High.Value, 0.06);
        Assert.Equal(RateStatus.MaxTrials, new MonteCarloMethod { MaxTrials = 1000 }.Compute(Link("bpsk", "0", "1").WithDraws(Rayleigh(50_000, 1, 1, 1)), Db(10)).Users[0].Status);
    }

    [Theory]
    [InlineData("--modulation 16qam,4qam --combiner mmse --order sinr --csi-error 0.02")]
    [InlineData("--modulation 4qam --link downlink --order dynamic --by-position")]
    [InlineData("--metric outage --target-rate 1.5 --combiner zf --evm 0.1")]
    public void RayleighDrawsGiveWhatTheLawGives(string options)
    {
        var job = Point($"{options} --gain-db 0,0 --power 0.7,0.3 --antennas 2 --esn0 8 --method montecarlo --precision 0.02");
        var drawn = job.Link.WithDraws(Rayleigh(100_000, 2, 2, 1));
        Expect.Agree(job.Method.Evaluate(job.Link, job.Noise, null, default), job.Method.Evaluate(drawn, job.Noise, null, default));
    }

    [Fact]
    public void ARunThatStopsEarlyHasSampledAllOfASortedFile()
    {
        Complex[] rising = [.. Enumerable.Range(0, 100_000).Select(index => new Complex(Math.Sqrt(-Math.Log(1 - ((index + 0.5) / 100_000))), 0))];
        var law = Link("bpsk", "0", "1");
        var found = new MonteCarloMethod { Trials = 20_000 }.Compute(law.WithDraws(new(rising, 1)), Db(5));
        Expect.Agree(new ExactMethod().Compute(law, Db(5)), found);
    }

    private static ChannelDraws Rayleigh(int count, int users, int antennas, int seed)
    {
        double[] parts = new double[2 * count * users * antennas];
        Normal.Samples(new Random(seed), parts, 0, Math.Sqrt(0.5));
        return new(System.Runtime.InteropServices.MemoryMarshal.Cast<double, Complex>(parts), users, antennas);
    }
}
