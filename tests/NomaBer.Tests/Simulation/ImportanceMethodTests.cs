namespace NomaBer.Tests;

public class ImportanceMethodTests
{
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

    [Fact]
    public void AFloorThatCannotBeReachedWidensTheInterval()
    {
        // Deep fades alone give about 1e-14 here, but two antennas' channels can also line up.
        var uplink = Link("4qam", "10 0", "1 1") with { Powers = Powers.FromRatioDb(3, 2), Antennas = 2 };
        Assert.All(
            new ImportanceMethod { MaxTrials = 500_000 }
                .Compute(uplink, Db(60))
                .Users,
            rate => Assert.Equal((RateStatus.MaxTrials, true), (rate.Status, rate.High > 1e-9))
        );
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
        Expect.Agrees(predicted, new ImportanceMethod().Compute(uplink, Db(far)).Users[1], predicted * plain.RelativeError / 2);
    }

    [Fact]
    public void TrialsHardlyGrowWithTheSnr() => Assert.All((int[])[10, 60, 114], snr => Assert.All(
                new ImportanceMethod { Precision = 0.01, MaxTrials = 20_000_000 }
                    .Compute(Link("4qam", "20 7.96", "0.9 0.1"), Db(snr))
                    .Users,
                rate => Assert.Equal(RateStatus.Ok, rate.Status)
            ));
}
