using NomaBer.Benchmarks;

namespace NomaBer.Tests;

/// <summary>Outage and rate by every method, against their definitions and against what must hold for any link.</summary>
public class OutageAndRateTests
{
    private const string Three = "--gain-db 3,0,-2 --power 0.5,0.3,0.2";

    public static TheoryData<int> Seeds => SeedsUpTo(24);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void EveryMethodMatchesThePlainDefinitionOnRandomLinks(int seed)
    {
        const int Trials = 6000;
        var link = new OutageSettings(seed, mostUsers: 4).AnyLink();
        double db = 4 + (seed % 4 * 4);
        foreach (var metric in (Metric[])[Metric.Outage, Metric.Rate])
        {
            var expected = new PlainStages(link, db, seed).Run(metric, Trials);
            ErrorRateMethod[] methods =
            [
                new ExactMethod { Metric = metric },
                new MonteCarloMethod { Metric = metric, Trials = 50_000 },
                new ImportanceMethod { Metric = metric, Trials = 20_000 },
            ];
            var covering = Array.FindAll(methods, method => method.WhyNotCovered(link, Noise.FromEsN0Db(db)) is null);
            bool isExact = link is Downlink or { TakesTurns: true } or { Users.Count: 2, Antennas: 1 };
            bool isAimed = metric == Metric.Rate || link.Users.All(user => user.Fading != Fading.Awgn);
            Assert.Superset(methods.Where((_, index) => ((bool[])[isExact, true, isAimed])[index]).ToHashSet(), covering.ToHashSet());
            foreach (var method in covering)
            {
                var rates = method.Evaluate(link, Noise.FromEsN0Db(db), null, default);
                Assert.All(rates.Users.Append(rates.Total), (rate, user) =>
                {
                    Expect.Near(expected[user], Trials, rate, method.Name);

                    // An interval that holds everything would agree with anything.
                    Assert.InRange(rate.High.Value - rate.Low.Value, 0, 0.1 * Math.Max(rate.Value, 0.1));
                });
            }
        }
    }

    [Fact]
    public void RareOutagesHoldTheExactValue()
    {
        var rows = Enumerable.Range(1, 60).SelectMany(Soak.OfRareOutage).Where(row => row.Truth.Status == RateStatus.Ok).ToList();
        var ok = rows.FindAll(row => row.Rate.Status == RateStatus.Ok);
        Assert.InRange(ok.Count, Math.Max(100, 0.9 * rows.Count), rows.Count);
        Assert.InRange(ok.Count(row => row.HalfWidths <= 1), 0.88 * ok.Count, ok.Count);
        Assert.InRange(ok.Max(row => row.HalfWidths), 0, 2.5);
        Assert.Contains(ok, row => row.Truth.Value < 1e-15);
    }

    /// <summary>Zero-forcing against m others leaves Gamma(A − m), whose distribution function begins as xⁿ/n!.</summary>
    [Theory]
    [InlineData("perfect-sic", 2, 3, 4)]
    [InlineData("linear", 2, 2, 2)]
    public void RareOutagesOfZeroForcingFollowTheGammaLaw(string receiver, params int[] dimensions)
    {
        var job = Point($"--metric outage --target-rate 2 {Three} --antennas 4 --combiner zf --order fixed --receiver {receiver} --esn0 60");
        Assert.All(job.Method.Compute(job.Link, job.Noise).Users, (rate, user) =>
        {
            double level = 3 / (1e6 * job.Link.Powers[user] * job.Link.Users[user].Gain.Linear);
            Expect.Agrees(Math.Pow(level, dimensions[user]) / MathNet.Numerics.SpecialFunctions.Factorial(dimensions[user]), rate);
        });
    }

    [Theory]
    [InlineData("--antennas 1")]
    [InlineData("--antennas 2 --combiner mmse --fading rician:2")]
    [InlineData("--antennas 4 --combiner mmse --csi-error 0.05")]
    public void TheUplinksSumRateIsTheSameInEveryOrder(string receiver)
    {
        var job = Point($"--metric rate {Three} {receiver} --order fixed --esn0 15");
        var method = new MonteCarloMethod { Trials = 200_000 };
        var fixedOrder = new MethodSettings(SettingSet.FromOptions("--metric rate --trials 2e5")).Resolve("auto", job.Link, job.Noise);
        var expected = fixedOrder.ComputeDataRates(job.Link, job.Noise).Sum;
        var reversed = new Uplink(job.Link.WithUsers((_, user) => job.Link.Users[2 - user])) { Powers = Powers.FromLinear(0.2, 0.3, 0.5) };
        Link[] links = [job.Link with { Order = DecodingOrder.ReceivedPower }, job.Link with { Order = DecodingOrder.Sinr }, reversed];
        Assert.All(links, link => Expect.Close(expected.BitsPerSecondPerHertz, method.ComputeDataRates(link, job.Noise).Sum.BitsPerSecondPerHertz, 3e-3));
    }

    [Theory]
    [InlineData("--metric outage --target-rate 1.5 --esn0 9")]
    [InlineData("--metric rate --esn0 9")]
    [InlineData("--modulation 8pam --ebn0 9")]
    [InlineData("--modulation 16qam --metric ser --esn0 9 --method montecarlo")]
    public void OneUserInTurnsIsThatUserAlone(string options)
    {
        var rows = new Study(SettingSet.FromOptions($"{options} --gain-db 3 --power 0.5 --sweep access=noma,oma")).Run().Rows;
        Assert.Equal(rows[0].Estimate, rows[1].Estimate);
    }

    /// <summary>Rayleigh: ½·(1 − √(γ/(1 + γ))) for each bit of 4-QAM, where γ = g·Σp·Es/(2·N0) and Es stays that of BPSK.</summary>
    [Fact]
    public void TwoBpskUsersInTurnsSendQpskWithTheSameEnergy()
    {
        var link = Link("bpsk", "6 0", "1.5 0.5") with { Access = Access.Oma };
        Assert.All(new ExactMethod().Compute(link, Db(10)).Users, (rate, user) =>
        {
            double snr = link.Users[user].Gain.Linear * 2 * 10 / 2;
            Expect.Close((1 - Math.Sqrt(snr / (1 + snr))) / 2, rate.Value, 1e-8);
        });
    }

    [Theory]
    [InlineData("--link downlink --order dynamic --power 0.8,0.16,0.04 --gain-db 3,0,-2")]
    [InlineData("--gain-db 3,0 --power 0.8,0.2 --sic-residual 0.02 --fading nakagami:2,rician:4")]
    public void PositionsAgreeBetweenTheMethods(string options)
    {
        foreach (string metric in (string[])["rate", "outage --target-rate 1"])
        {
            var job = Point($"--metric {metric} {options} --esn0 22 --by-position --method exact");
            var exact = job.Method.Evaluate(job.Link, job.Noise, null, default);
            var simulated = new ImportanceMethod { Metric = job.Method.Metric, ByPosition = true }.Evaluate(job.Link, job.Noise, null, default);
            Expect.Agree(exact, simulated);
            Assert.All(exact.Positions.Zip(simulated.Positions), pair => Expect.Close(pair.First.Probability, pair.Second.Probability, 0.12));
        }
    }

    /// <summary>Against a Rayleigh interferer 1/ρ times as strong, the rate is ρ·log2(1/ρ), most of it from fades that few trials meet.</summary>
    [Fact]
    public void TheIntervalOfADrownedUserHoldsItsRate()
    {
        var link = Link("bpsk", "0 100", "1 1", "fixed");
        var rate = new MonteCarloMethod { Trials = 20_000 }.ComputeDataRates(link, Noise.FromEsN0Db(30)).Users[0];
        Assert.InRange(1e-10 * Math.Log2(1e10), rate.Low, rate.High);
    }

    [Fact]
    public void AMeanRateIsNeverHandedOutAsAProbability()
    {
        var job = Point("--metric rate --gain-db 0 --esn0 20");
        Assert.Throws<InvalidInputException>(() => job.Method.Compute(job.Link, job.Noise));
        var row = new Study(SettingSet.FromOptions("--metric rate --gain-db 0 --esn0 20")).Run().Rows[0];
        Assert.Throws<InvalidOperationException>(() => row.Rate);
        Assert.EndsWith("bit/s/Hz", row.ToString());
        Assert.Equal(new ExactMethod().ComputeDataRates(job.Link, job.Noise).Users[0], row.DataRate);
    }
}
