namespace NomaBer.Tests;

public class ExactMethodTests
{
    public static TheoryData<string> Quadrature => ReferenceRows("two-users-exact.csv");

    [Theory]
    [MemberData(nameof(Quadrature))]
    public void MatchesTheReferenceQuadrature(string row)
    {
        string[] cell = row.Split(',');
        var uplink = Link(cell[1], cell[2], cell[3], cell[0], "nakagami:" + cell[4].Replace(" ", " nakagami:"));
        var rates = new ExactMethod { ByPosition = true }.Compute(uplink, Db(Number(cell[5])));
        for (int user = 0; user < 2; user++)
        {
            Assert.Equal(RateStatus.Ok, rates.Users[user].Status);
            Expect.Close(
                Number(cell[8 + user]),
                rates.Positions.Where(at => at.User == user && at.Position == 0).Sum(at => at.Probability * at.Rate.Value),
                2e-4
            );
            Expect.Close(rates.Users[user].Value, rates.Positions.Where(at => at.User == user).Sum(at => at.Probability * at.Rate.Value), 1e-12);
            Expect.Close(Number(cell[6 + user]), rates.Users[user].Value, 2e-4);
        }
    }

    [Theory]
    [InlineData("16qam", "rician:3", 2, 42)]
    [InlineData("bpsk", "nakagami:0.5", 64, 5)]
    [InlineData("1024qam", "nakagami:2.5", 3, 10)]
    [InlineData("4qam", "rician:1000", 1, 15)]
    public void OneUserWithAnyLawAndAntennasMatchesTheTextbook(string modulation, string fading, int antennas, double snr)
    {
        var uplink = Link(modulation, "0", "1", fadings: fading) with { Antennas = antennas };
        double expected = Textbook.Ber(uplink.Users[0].Modulation, fading, antennas, snr);
        Expect.Close(expected, new ExactMethod().Compute(uplink, Db(snr)).Users[0].Value, 1e-8);
    }

    [Theory]
    [InlineData("64qam", "rician:3", 2, Metric.Ber)]
    [InlineData("16qam", "nakagami:0.7", 3, Metric.Ser)]
    [InlineData("bpsk", "rayleigh", 1, Metric.Ser)]
    public void OneUserWithAChannelErrorMatchesAPlainSimulation(string modulation, string fading, int antennas, Metric metric)
    {
        var uplink = Link(modulation, "3", "0.7", fadings: fading) with { Antennas = antennas, CsiError = 0.1 };
        var (rate, error) = new PlainSimulator(uplink) { CountsSymbols = metric == Metric.Ser }.Run(20, 200_000)[0];
        Expect.Agrees(rate, new ExactMethod { Metric = metric }.Compute(uplink, Db(20)).Users[0], error);
    }

    [Fact]
    public void OneUserMatchesTheTextbook()
    {
        foreach (
            var (modulation, fading, snr) in from m in Modulation.All
                                             from f in (string[])["rayleigh", "nakagami:3", "nakagami:30", "awgn"]
                                             from s in (int[])[0, 20, f == "awgn" ? 25 : 45]
                                             select (m, f, s)
        )
        {
            var uplink = Link(modulation.Name, "0", "1", fadings: fading);
            Expect.Close(Textbook.Ber(modulation, fading, 1, snr), new ExactMethod().Compute(uplink, Db(snr)).Users[0].Value, 1e-8);
            double ser = Textbook.Ser(modulation, fading, snr);
            Expect.Close(
                ser,
                new ExactMethod { Metric = Metric.Ser }
                    .Compute(uplink, Db(snr))
                    .Users[0]
                    .Value,
                1e-8
            );
        }
    }

    [Theory]
    [InlineData("4qam 16qam", "0 10", "0.3 0.7", "dynamic", 15)]
    [InlineData("bpsk 16qam", "5 5", "0.9 0.1", "received-power", 20)]
    [InlineData("16qam bpsk", "10 0", "0.8 0.2", "fixed", 12)]
    [InlineData("256qam 4qam", "30 10", "0.99 0.01", "dynamic", 10)]
    [InlineData("4qam 256qam", "20 20", "0.8 0.2", "dynamic", 10)]
    public void AwkwardCasesMatchAPlainSimulation(string modulations, string gains, string powers, string order, double snr)
    {
        var uplink = Link(modulations, gains, powers, order, "rayleigh nakagami:2");
        foreach (var (metric, receiver) in new[] { (Metric.Ber, Receiver.Sic), (Metric.Ser, Receiver.Sic), (Metric.Ber, Receiver.PerfectSic) })
        {
            var plain = new PlainSimulator(uplink with { Receiver = receiver }) { CountsSymbols = metric == Metric.Ser }.Run(snr, 80_000);
            var exact = new ExactMethod { Metric = metric, Tolerance = 3e-3 }.Compute(uplink with { Receiver = receiver }, Db(snr));
            Assert.All(plain.Zip(exact.Users), pair => Expect.Agrees(pair.First.Rate, pair.Second, pair.First.Error));
        }
    }

    [Fact]
    public void BoundsHoldAMuchTighterValue()
    {
        var random = new Random(3);
        for (int i = 0; i < 40; i++)
        {
            var uplink = RandomPairs.Next(random, ["bpsk", "4qam"]);

            // Every fourth case sits on or just below the floor threshold, where the integrand has its narrowest peak.
            uplink =
                i % 4 > 0
                    ? uplink
                    : uplink with
                    {
                        Order = DecodingOrder.Dynamic,
                        Powers = Powers.FromRatioDb(ErrorFloor.MinimumPowerRatioDb(uplink.Users) - (i % 8 * 0.003), 2),
                    };
            var (noise, metric) = (Db((100 * random.NextDouble()) - 10), i % 3 == 0 ? Metric.Ser : Metric.Ber);
            IEnumerable<ErrorRate> At(double tolerance) =>
                new ExactMethod
                {
                    Tolerance = tolerance,
                    Metric = metric,
                    ByPosition = true,
                }
                    .Compute(uplink, noise)
                    .Positions.Select(at => at.Rate);
            var tight = At(1e-6).ToList();
            Assert.All(At(1e-2).Zip(tight).Concat(At(1e-4).Zip(tight)), pair =>
            {
                Assert.Equal(RateStatus.Ok, pair.First.Status);
                Assert.True(
                    pair.First.Low <= pair.Second.High && pair.Second.Low <= pair.First.High,
                    $"case {i}: {pair.First.Low} to {pair.First.High} misses {pair.Second.Value}"
                );
            });
        }
    }

    /// <summary>
    /// The first two are integrals made apart from this code, one over the sliver of gains just below the threshold
    /// and one over the F distribution without noise. The third is (N0 + g₂)/4, for an interferer that is all but constant.
    /// </summary>
    [Theory]
    [InlineData("0 0", -0.003, "dynamic", "rayleigh", 80, 2.0517773e-6, 1e-4)]
    [InlineData("0 0", -38, "fixed", "nakagami:10", 80, 0.49589, 1e-4)]
    [InlineData("0 -150", 0, "fixed", "rayleigh nakagami:40", 143.0103, 2.75e-15, 1e-4)]
    public void NarrowFeaturesAreNotMissed(string gains, double ratioDb, string order, string fadings, double snr, double expected, double tolerance)
    {
        var uplink = Link("bpsk", gains, "1 1", order, fadings) with { Powers = Powers.FromRatioDb(ratioDb, 2), Receiver = Receiver.PerfectSic };
        Expect.Close(
            expected,
            new ExactMethod { ByPosition = true }
                .Compute(uplink, Db(snr))
                .Positions[0]
                .Rate.Value,
            tolerance
        );
    }

    [Fact]
    public void ARateBelowTheRangeOfADoubleIsABound()
    {
        var rate = new ExactMethod().Compute(Link("bpsk", "100", "1", fadings: "nakagami:40"), Db(100)).Users[0];
        Assert.Equal((true, RateStatus.ToleranceNotMet, "< 1.0e-290"), (rate.IsUpperBound, rate.Status, rate.ToString()));
    }
}
