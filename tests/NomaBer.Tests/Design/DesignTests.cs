namespace NomaBer.Tests;

/// <summary>Each answer is put back into a method.</summary>
public class DesignTests
{
    [Theory]
    [InlineData("16qam", "10 0")]
    [InlineData("4qam bpsk", "0 0")]
    [InlineData("4qam 16qam bpsk", "2 1 0")]
    public void ThereAreNoNoiselessErrorsFromTheThresholdOn(string modulations, string gains)
    {
        // Nearly constant channels of equal gain come close to the worst case in many trials.
        int users = List(gains).Length;
        var uplink = Link(
            modulations,
            string.Join(' ', Enumerable.Repeat(0, users)),
            string.Join(' ', Enumerable.Repeat(1, users)),
            fadings: "nakagami:1000"
        );
        double threshold = ErrorFloor.MinimumPowerRatioDb(uplink.Users);
        foreach (var (offset, floored) in new[] { (0, false), (-0.5, true) })
        {
            var shifted = uplink with { Powers = Powers.FromRatioDb(threshold + offset, users) };
            Assert.Equal(floored, ErrorFloor.Exists(shifted));
            Assert.Equal(
                floored,
                new PlainSimulator(shifted) { AxisDeviation = _ => 0 }
                    .Run(0, 60_000)
                    .Any(user => user.Rate > 0)
            );
        }
    }

    [Fact]
    public void EqualSquareQamNeedsTwiceTheSquaredOuterLevel() =>
        Assert.All(Modulation.All.Where(modulation => modulation.IsSquare), modulation =>
            Expect.Close(
                10 * Math.Log10(2 * Math.Pow(Math.Sqrt(modulation.Size) - 1, 2)),
                ErrorFloor.MinimumPowerRatioDb(Link(modulation.Name, "0 0", "1 1").Users),
                1e-9
            )
        );

    [Theory]
    [InlineData("10 0", "0.6 0.4", "dynamic", Receiver.Sic, 0)]
    [InlineData("6 3 0", "0.7 0.2 0.1", "fixed", Receiver.PerfectSic, 0)]
    [InlineData("6 0", "0.9 0.1", "dynamic", Receiver.JointMl, 0.01)]
    [InlineData("6 0", "0.9 0.1", "dynamic", Receiver.Sic, 0)]
    public void HeightsAreThePlainNoiselessRates(string gains, string powers, string order, Receiver receiver, double csiError)
    {
        var uplink = Link("4qam", gains, powers, order) with { Receiver = receiver, CsiError = csiError };
        Assert.All(
            new PlainSimulator(uplink) { AxisDeviation = _ => 0 }
                .Run(0, 100_000)
                .Zip(ErrorFloor.Heights(uplink)),
            pair =>
            {
                Assert.Equal(pair.First.Rate == 0, pair.Second is null);
                Assert.All(new[] { pair.Second }.OfType<ErrorRate>(), floor => Expect.Agrees(pair.First.Rate, floor, pair.First.Error));
            }
        );
    }

    [Theory]
    [InlineData("4qam", "20 7.96", "dynamic", 20)]
    [InlineData("4qam bpsk", "5 5", "dynamic", 45)]
    [InlineData("bpsk", "0 12", "fixed", 25)]
    [InlineData("4qam", "3 0", "received-power", 25)]
    public void NoPointOfAFineGridBeatsTheBestPowers(string modulations, string gains, string order, double snr)
    {
        var uplink = Link(modulations, gains, "1 1", order);
        var design = PowerDesign.Find(uplink, Db(snr));
        double Worst(Powers powers, double tolerance) =>
            new ExactMethod { Tolerance = tolerance }
                .Compute(uplink with { Powers = powers }, Db(snr))
                .Users.Max(rate => rate.High.Value);
        double best = design.Rates.Users.Max(rate => rate.Value);
        Expect.Close(best, Worst(design.Powers, 1e-5), 2e-4);
        Assert.All(Enumerable.Range(-100, 220), step => Assert.True(Worst(Powers.FromRatioDb(step * 0.33, 2), 1e-2) >= best * 0.9999));
        Assert.All(Enumerable.Range(-10, 21), step =>
            Assert.True(Worst(Powers.FromRatioDb(design.RatioDb + (step * 0.02), 2), 1e-4) >= best * 0.9999)
        );
        Assert.InRange(design.GainOverFloorThreshold.Value, 1, 1000);
    }

    [Fact]
    public void ASimulatedSearchFindsTheValleyAndReportsAFreshRun()
    {
        var (uplink, method) = (Link("bpsk", "10 7 4", "1 1 1"), new ImportanceMethod { MaxTrials = 300_000 });
        var design = PowerDesign.Find(uplink, Db(25), method);
        Assert.Equal(method.Compute(uplink with { Powers = design.Powers }, Db(25)).Users, design.Rates.Users);
        Assert.All((double[])[-3, -1.5, 1.5, 3], offset =>
            Assert.True(
                new MonteCarloMethod()
                    .Compute(uplink with { Powers = Powers.FromRatioDb(design.RatioDb + offset, 3) }, Db(25))
                    .Users.Max(rate => rate.Value) > design.Rates.Users.Max(rate => rate.Value)
            )
        );
    }

    [Fact]
    public void ThreePowersBeatEveryCommonRatio()
    {
        var uplink = Link("4qam", "0 0 0", "1 1 1") with { Antennas = 4, Receiver = Receiver.PerfectSic };
        var design = PowerDesign.Find(uplink, Db(35));
        double best = design.Rates.Users.Max(rate => rate.Value);
        Assert.InRange(best, 1e-11, 2.8e-10);
        Expect.Agree(design.Rates, new ImportanceMethod().Compute(uplink with { Powers = design.Powers }, Db(35)));
        Assert.All(Enumerable.Range(8, 10), half =>
            Assert.True(new ExactMethod().Compute(uplink with { Powers = Powers.FromRatioDb(half / 2.0, 3) }, Db(35)).Users[0].Value > best)
        );
    }

    [Fact]
    public void FourUsersGainFromUnequalRatios()
    {
        var uplink = Link("4qam", "0 0 0 0", "1 1 1 1");
        var design = PowerDesign.Find(uplink, Db(50));
        Expect.Close(1, design.Powers.Sum(), 1e-12);
        var plain = new MonteCarloMethod { Precision = 0.02 }.Compute(uplink with { Powers = design.Powers }, Db(50));
        Assert.All(plain.Users, rate => Assert.InRange(rate.Value, 2e-4, 2.45e-4));
    }

    [Theory]
    [InlineData("16qam bpsk 4qam", "1 0.126 0.0158", "dynamic", Receiver.PerfectSic)]
    [InlineData("16qam bpsk 16qam", "1 0.01 0.0009", "dynamic", Receiver.Sic)]
    [InlineData("4qam bpsk", "0.5 0.5", "received-power", Receiver.PerfectSic)]
    public void OnlyUsersThatErrWithoutNoiseHaveAFloor(string modulations, string powers, string order, Receiver receiver)
    {
        var uplink = Link(modulations, string.Join(' ', List(powers).Select(_ => 0)), powers, order, "nakagami:100") with { Receiver = receiver };
        var noiseless = new PlainSimulator(uplink) { AxisDeviation = _ => 0 }.Run(0, 100_000);
        Assert.Contains(noiseless, user => user.Rate == 0);
        Assert.Equal(noiseless.Select(user => user.Rate > 0), ErrorFloor.Heights(uplink).Select(floor => floor is not null));
    }

    /// <summary>With m = 0.5 the noise's errors fall only as √N0. The value is SciPy's integral with no noise.</summary>
    [Fact]
    public void ALowFloorHoldsNoLeftoverNoise()
    {
        var uplink = Link("4qam", "0 -70", "1 1", fadings: "rayleigh nakagami:0.5") with { Powers = Powers.FromRatioDb(2, 2), Receiver = Receiver.PerfectSic };
        Assert.All((ErrorRateMethod[])[new ExactMethod(), new ImportanceMethod { Precision = 0.005, Confidence = 0.999 }], method =>
        {
            var floor = ErrorFloor.Heights(uplink, method: method)[1];
            Assert.InRange(2.14760e-9, floor.Low.Value, floor.High.Value);
            Assert.InRange(floor.Estimate.RelativeError, 0, 0.01);
        });
    }

    /// <summary>A search of one common ratio stops at 9.6e-3 with these users as listed, and at 2.8e-2 with the first two swapped.</summary>
    [Fact]
    public void UnderTheReceivedPowerOrderTheListingDoesNotChangeTheBestPowers()
    {
        var rough = new ImportanceMethod { Precision = 0.1, MaxTrials = 20_000 };
        var one = PowerDesign.Find(Link("16qam 4qam bpsk", "20 14 8", "1 1 1", "received-power"), Db(40), rough);
        var uplink = Link("4qam 16qam bpsk", "14 20 8", "1 1 1", "received-power");
        var other = PowerDesign.Find(uplink, Db(40), rough);
        Assert.Equal([one.Powers[1], one.Powers[0], one.Powers[2]], other.Powers);
        Assert.InRange(new PlainSimulator(uplink with { Powers = other.Powers }).Run(40, 1_000_000).Max(user => user.Rate), 1e-3, 8.3e-3);
    }

    [Fact]
    public void TheRequiredSnrOfOneUserIsTheTextbooks()
    {
        // For BPSK, p = (1 − √(γ/(1+γ)))/2.
        double root = Math.Pow(1 - 2e-6, 2);
        Assert.Equal(10 * Math.Log10(root / (1 - root)), RequiredSnr.Find(Link("bpsk", "0", "1"), 1e-6)[0].Noise.Db, 0.001);
    }

    [Theory]
    [InlineData("20 7.96", "0.9 0.1", 1e-5)]
    [InlineData("20 14 8", "0.86 0.12 0.02", 1e-9)]
    public void TheRequiredSnrReachesTheTarget(string gains, string powers, double target) =>
        Assert.All(RequiredSnr.Find(Link("4qam", gains, powers), target), (need, user) => Expect.Agrees(
                target,
                new ImportanceMethod { Seed = 9, Precision = 0.02 }
                    .Compute(Link("4qam", gains, powers), need.Noise)
                    .Users[user],
                target * need.Rate.Estimate.RelativeError / 2
            ));

    [Fact]
    public void ATargetBelowTheFloorGivesTheFloor()
    {
        var needs = RequiredSnr.Find(Link("bpsk", "20 7.96", "0.6 0.4", "fixed"), 7e-3);
        Assert.Equal((true, null, false), (needs[0].IsBelowFloor, needs[0].Noise, needs[1].IsBelowFloor));
        Expect.Close(1.010515e-2, needs[0].Rate.Value, 2e-4);
    }
}
