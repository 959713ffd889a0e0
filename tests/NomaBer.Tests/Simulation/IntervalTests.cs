namespace NomaBer.Tests;

public class IntervalTests
{
    /// <summary>The expected values are rows of Reference/two-users-exact.csv, and for one user the textbook's.</summary>
    [Theory]
    [InlineData("montecarlo", "4qam", "20 7.96", "0.9 0.1", 10, "2.233630e-03 3.553346e-02")]
    [InlineData("montecarlo", "64qam bpsk", "38.06 26.02", "0.99 0.01", 0, "8.262035e-03 5.229920e-02")]
    [InlineData("montecarlo", "64qam", "0", "1", 25, null)]
    [InlineData("importance", "4qam", "20 7.96", "0.9 0.1", 100, "2.499999e-12 3.998894e-11")]
    [InlineData("importance", "64qam bpsk", "38.06 26.02", "0.99 0.01", 20, "1.717888e-04 6.238441e-04")]
    public void IntervalsHoldTheTruthOverManySeeds(string name, string modulations, string gains, string powers, double snr, string truth)
    {
        double[] expected = truth is null ? [Textbook.Ber(Modulation.Qam64, "rayleigh", 1, snr)] : List(truth);
        var runs = Enumerable
            .Range(1, 200)
            .Select(seed =>
                Method(name, $"--seed {seed} --precision 0.1 --threads 1")
                    .Compute(Link(modulations, gains, powers), Db(snr))
            )
            .ToList();
        Assert.All(expected, (value, user) =>
            Assert.InRange(runs.Count(run => run.Users[user].Low <= value && value <= run.Users[user].High), 184, 199)
        );
    }

    /// <summary>Garwood's exact Poisson limits for 3 and 100 events.</summary>
    [Theory]
    [InlineData(3, 0.6187, 8.7673)]
    [InlineData(100, 81.364, 121.627)]
    public void SingleErrorsGetThePoissonInterval(int errors, double low, double high)
    {
        var interval = new GammaInterval(0.95).Around(new(errors, errors, errors, 1), 1_000_000_000, 1);
        Expect.Close(low, interval.Low, 2e-4);
        Expect.Close(high, interval.High, 2e-4);
    }

    [Fact]
    public void NoErrorsGiveABoundAndNotAMeasurement()
    {
        var rate = new MonteCarloMethod { Trials = 1000 }
            .Compute(Link("64qam", "0", "1"), Db(120))
            .Users[0];
        Assert.Equal((RateStatus.NoErrors, true, 1000, "< 3.7e-03"), (rate.Status, rate.IsUpperBound, rate.Trials, rate.ToString()));
        Expect.Close(-Math.Log(0.025) / 1000, rate.High.Value, 1e-6);
    }
}
