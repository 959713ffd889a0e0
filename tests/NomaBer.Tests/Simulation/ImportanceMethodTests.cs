using NomaBer.Benchmarks;

namespace NomaBer.Tests;

public class ImportanceMethodTests
{
    public static TheoryData<string> Rare => ReferenceRows("rare.csv");

    [Fact]
    public void MatchesExactOverRandomSettings()
    {
        var random = new Random(11);
        for (int i = 0; i < 40; i++)
        {
            var (uplink, noise) = (RandomPairs.Next(random, ["bpsk", "4qam", "4qam", "16qam"]), Db(70 * random.NextDouble()));
            var metric = i % 4 == 0 ? Metric.Ser : Metric.Ber;
            Expect.Agree(
                new ExactMethod { Metric = metric, Tolerance = 3e-3 }.Compute(uplink, noise),
                new ImportanceMethod { Metric = metric, Precision = 0.03 }.Compute(uplink, noise)
            );
        }
    }

    [Theory]
    [InlineData(3, "dynamic")]
    [InlineData(4, "fixed")]
    [InlineData(5, "received-power")]
    [InlineData(6, "dynamic")]
    [InlineData(7, "fixed")]
    [InlineData(8, "dynamic")]
    public void MatchesMonteCarloForManyUsers(int users, string order)
    {
        var uplink = new Uplink(
            Enumerable.Range(0, users).Select(user => new User(user % 2 == 0 ? Modulation.Qam4 : Modulation.Bpsk, Gain.FromDb(20 - (2 * user)))),
            Powers.FromRatioDb(7, users),
            Names.Parse<DecodingOrder>(order)
        );
        Expect.Agree(
            new MonteCarloMethod { Precision = 0.03 }.Compute(uplink, Db(7 * users)),
            new ImportanceMethod { Precision = 0.03 }.Compute(uplink, Db(7 * users))
        );
    }

    /// <summary>Here the errors come from nearly equal gains with aligned phases, and outweigh those of deep fades many times.</summary>
    [Theory]
    [InlineData("4qam", "dynamic", 3, 80)]
    [InlineData("bpsk", "dynamic", 0, 55)]
    [InlineData("bpsk", "received-power", 6, 55)]
    [InlineData("16qam", "dynamic", 12.5, 100)]
    public void ErrorsNearTheFloorThresholdAreFound(string modulation, string order, double ratioDb, double snr)
    {
        var uplink = Link(modulation, "10 0", "1 1", order) with { Powers = Powers.FromRatioDb(ratioDb, 2) };
        Expect.Agree(new ExactMethod { Tolerance = 1e-3 }.Compute(uplink, Db(snr)), new ImportanceMethod().Compute(uplink, Db(snr)));
    }

    [Fact]
    public void AFloorOfThreeUsersJustBelowTheThresholdIsFound()
    {
        var uplink = Link("4qam", "8 6 4", "1 1 1") with { Powers = Powers.FromRatioDb(6.2, 3) };
        Expect.Agree(
            new MonteCarloMethod { Precision = 0.1 }.Compute(uplink, Db(90)),
            new ImportanceMethod { Precision = 0.1 }.Compute(uplink, Db(90))
        );
    }

    [Theory]
    [MemberData(nameof(Rare))]
    public void TinyRatesMatchTheReference(string row)
    {
        var (study, values, errors) = ReferenceCase(row);
        var rates = new ImportanceMethod { MaxTrials = 3_000_000 }.Compute(study.Plan.Link, study.Jobs[0].Noise).Users;
        Assert.All(rates, rate => Assert.Equal(RateStatus.Ok, rate.Status));
        Assert.All(rates, (rate, user) => Expect.Agrees(values[user], rate, errors[user]));
    }

    [Fact]
    public void AQuickPartOfTheSoakPasses()
    {
        using var report = new StringWriter();
        Assert.True(Soak.Run("exact", 25, Soak.AgainstExact, report), report.ToString());
    }

    /// <summary>The whole rule for ok rests on this, so it is checked trial by trial, over every model.</summary>
    [Fact]
    public void NoWeightExceedsItsBound()
    {
        static bool Bounded(HardSetting setting) => Proposal.CanList(setting.Link, Metric.Ser);
        foreach (var setting in Enumerable.Range(1, IsLongRun ? 200 : 20).Select(seed => new HardSettings(seed, mostUsers: 4).Any(3, 20)).Where(Bounded))
        {
            var link = new ScaledLink(setting.Link, setting.Noise, Metric.Ser);
            var proposal = Proposal.For(link, byPosition: true, 1, default);
            using var kernel = Kernel.For(link, byPosition: true, proposal);
            var cells = kernel.Run(new RandomStream(1, 0), 8192, default).Cells;
            double[] shares = [.. cells.Zip(proposal.Allocation.LargestWeights, (cell, bound) => cell.Errors == 0 ? 0 : cell.Largest / Proposal.WeightScale / bound)];
            Assert.True(shares.Max() is > 0 and <= 1.001, $"{shares.Max()} of the bound: {setting}");
        }
    }

    /// <summary>Each row takes another path through the sampler, at rates that plain trials can still reach.</summary>
    [Theory]
    [InlineData("--modulation 4qam,16qam --gain-db 3,0 --power-ratio-db 5 --antennas 4 --fading rician:5 --ebn0 14")]
    [InlineData("--modulation 4qam --gain-db 0,0,3 --power-ratio-db 3 --antennas 8 --fading nakagami:3 --ebn0 12")]
    [InlineData("--modulation 4qam,bpsk --gain-db 0,0 --power-ratio-db 0 --antennas 4 --fading nakagami:0.6 --ebn0 12 --metric ser")]
    [InlineData("--modulation 16qam,4qam --gain-db 6,0 --power-ratio-db 9 --antennas 3 --csi-error 0.01 --ebn0 30")]
    [InlineData("--modulation 4qam --gain-db 6,3,0 --power-ratio-db 2 --antennas 8 --order fixed --csi-error 0.02 --ebn0 10")]
    [InlineData("--modulation 4qam --gain-db 2,1,0 --power-ratio-db 5 --antennas 2 --ebn0 22 --by-position")]
    [InlineData("--modulation bpsk --gain-db 9,8,7,6,5,4,3,2,1,0 --power-ratio-db 4 --ebn0 50")]
    [InlineData("--modulation bpsk --gain-db 0,0,0,0,0,0,0,0,0,0 --power-ratio-db 3 --antennas 5 --order received-power --csi-error 1e-3 --ebn0 30")]
    [InlineData("--modulation 4qam,16qam --gain-db 6,0 --power-ratio-db 3 --antennas 2 --receiver joint-ml --fading rician:4 --ebn0 18")]
    [InlineData("--modulation 4qam --gain-db 6,0,0 --power-ratio-db 3 --receiver joint-ml --fading nakagami:2 --csi-error 1e-5 --ebn0 45")]
    [InlineData("--modulation bpsk --gain-db 0,0 --power 0.6,0.4 --receiver joint-ml --fading nakagami:0.8 --ebn0 35")]
    [InlineData("--modulation bpsk --gain-db 0,6 --power 0.5,0.5 --receiver joint-ml --fading nakagami:0.5 --antennas 8 --ebn0 -4")]
    public void WeightedTrialsMatchPlainOnes(string options)
    {
        var study = new Study(SettingSet.FromOptions(options));
        var link = new ScaledLink(study.Plan.Link, study.Jobs[0].Noise, study.Methods.Metric);
        var plain = new MonteCarloMethod { Metric = link.Metric, ByPosition = study.Methods.ByPosition, Precision = 0.06 };
        var proposal = Proposal.For(link, plain.ByPosition, 2, default);
        using var kernel = Kernel.For(link, plain.ByPosition, proposal);
        var weighted = new RateEstimator(plain, link, proposal).Rates(kernel.Run(new RandomStream(1, 0), 150_000, default));
        Expect.Agree(plain.Evaluate(study.Plan.Link, study.Jobs[0].Noise, null, default), weighted);
    }

    /// <summary>The truth is exact's, which <see cref="PerfectCancellationTests"/> holds to the reference.</summary>
    [Fact]
    public void AFixedNumberOfTrialsHoldsTheTruthAndMoreNarrowTheInterval()
    {
        var uplink = Link("4qam", "0 0 0", "1 1 1", fadings: "rician:1000") with { Powers = Powers.FromRatioDb(7, 3), Receiver = Receiver.PerfectSic };
        double truth = new ExactMethod().Compute(uplink, Db(33)).Users[0].Value;
        Expect.Close(7.65e-12, truth, 2e-3);
        ErrorRate[] rates =
        [
            .. ((int[])[1, 10, 1000, 100_000]).Select(trials =>
                new ImportanceMethod { Trials = trials, Seed = 3, Confidence = 0.999 }.Compute(uplink, Db(33)).Users[0]
            ),
        ];
        Assert.All(rates, rate => Assert.InRange(truth, rate.Low.Value, rate.High.Value));
        Assert.Equal(rates.OrderByDescending(rate => rate.High), rates);
    }

    /// <summary>On the threshold a pair's rate falls as N0^(3/4), here far past what single precision resolves.</summary>
    [Fact]
    public void TheThresholdItselfIsResolved()
    {
        var uplink = Link("bpsk", "0 0", "0.5 0.5");
        double expected = new ExactMethod().Compute(uplink, Db(100)).Users[0].Value * Math.Pow(10, -0.75 * 5);
        Expect.Agrees(expected, new ImportanceMethod { Precision = 0.02 }.Compute(uplink, Db(150)).Users[0]);
    }

    /// <summary>With ten users this far apart the tilted sums underflow, which must not pass for a small bound.</summary>
    [Fact]
    public void UsersFarApartKeepTheirBounds()
    {
        var uplink = Link("256qam bpsk", "23 11 50 104 0 -38 -116 -128 -150 3", "1 1 1 1 1 1 1 1 1 1", "received-power", "nakagami:1000 rayleigh") with
        {
            Receiver = Receiver.PerfectSic,
        };
        var plain = new MonteCarloMethod { Trials = 20_000 }.Compute(uplink, Db(132)).Users;
        var bounds = Proposal.For(new ScaledLink(uplink, Db(132), Metric.Ber), byPosition: false, 2, default).Allocation.RateBounds;
        Assert.All(plain, (rate, user) => Assert.InRange(bounds[user], rate.Low.Value, 10));
    }

    [Fact]
    public void ARateBelowTheRangeIsABoundAndEndsTheRun()
    {
        var rate = new ImportanceMethod().Compute(Link("bpsk", "0", "1") with { Antennas = 64 }, Db(60)).Users[0];
        Assert.Equal((RateStatus.NoErrors, "< 1.0e-280"), (rate.Status, rate.ToString()));
        Assert.InRange(rate.Trials.Value, 1, 10_000);
    }

    [Fact]
    public void RatesByPositionMatchExact()
    {
        var uplink = Link("4qam", "10 4", "0.9 0.1");
        Expect.Agree(
            new ExactMethod { ByPosition = true }.Compute(uplink, Db(80)),
            new ImportanceMethod { ByPosition = true }.Compute(uplink, Db(80))
        );
        Expect.Agree(new ExactMethod { ByPosition = true }.Compute(uplink, Db(5)), new MonteCarloMethod { ByPosition = true }.Compute(uplink, Db(5)));
    }

    /// <summary>A rate with diversity order A falls by 10^A in 10 dB, so a plain run near 1e-4 predicts one far below it.</summary>
    [Theory]
    [InlineData(1, 38, 98)]
    [InlineData(2, 24, 54)]
    public void JointErrorsAreFoundAtAnySnr(int antennas, double near, double far)
    {
        var uplink = Link("4qam", "0 0", "0.6 0.4") with { Receiver = Receiver.JointMl, Antennas = antennas };
        var plain = new MonteCarloMethod { Precision = 0.08 }
            .Compute(uplink, Db(near))
            .Users[1];
        double predicted = plain.Value * Math.Pow(10, -antennas * (far - near) / 10);
        Expect.Agrees(predicted, new ImportanceMethod().Compute(uplink, Db(far)).Users[1], predicted * plain.Estimate.RelativeError / 2);
    }

    [Fact]
    public void TrialsHardlyGrowWithTheSnr() => Assert.All((int[])[10, 60, 114], snr => Assert.All(
                new ImportanceMethod { Precision = 0.01, MaxTrials = 20_000_000 }
                    .Compute(Link("4qam", "20 7.96", "0.9 0.1"), Db(snr))
                    .Users,
                rate => Assert.Equal(RateStatus.Ok, rate.Status)
            ));
}
