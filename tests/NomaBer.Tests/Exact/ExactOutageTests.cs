using MathNet.Numerics;

namespace NomaBer.Tests;

/// <summary>The exact outage and rate against forms worked out by hand.</summary>
public class ExactOutageTests
{
    /// <summary>
    /// With mean SNRs s and t = 1, the first stage fails within a band of width 1 in |x − y|, which has the probability 1/s. The second
    /// fails where the weaker lies below 1, which has 2/s. Each user is second half of the time.
    /// </summary>
    [Theory]
    [InlineData(100)]
    [InlineData(150)]
    [InlineData(280)]
    public void AThinBandKeepsItsPrecision(double db)
    {
        var rates = Exact($"--metric outage --target-rate 1 --gain-db 0,0 --power 1,1 --order received-power --esn0 {db} --tolerance 1e-8");
        Expect.Close(2 * Math.Pow(10, -db / 10), rates.Users[0].Value, 1e-7);
        Expect.Close(3 * Math.Pow(10, -db / 10), rates.Total.Value, 1e-7);
    }

    /// <summary>The k-th weakest of n equal Rayleigh users lies below a small level with the probability C(n, k)·levelᵏ.</summary>
    [Fact]
    public void TheDownlinksPositionsHaveTheirDiversity()
    {
        var rates = Exact("--metric outage --target-rate 0.5 --link downlink --order dynamic --gain-db 0,0,0,0 --power 8,4,2,1 --esn0 90 --by-position");
        double threshold = Math.Sqrt(2) - 1;
        double[] needs = [threshold / (8 - (7 * threshold)), threshold / (4 - (3 * threshold)), threshold / (2 - threshold), threshold];
        Assert.All(rates.Positions, at =>
            Expect.Close(SpecialFunctions.Binomial(4, at.Position + 1) * Math.Pow(needs[at.Position] / 1e9, at.Position + 1), at.Estimate.Value, 1e-7)
        );
    }

    /// <summary>The pair's quadrature and the recurrence for many share no code. A third user this weak changes nothing.</summary>
    [Fact]
    public void TheRecurrenceForManyUsersMatchesThePairsQuadrature()
    {
        var pair = Exact("--metric outage --target-rate 0.7,1.2 --gain-db 60,0 --power 1,1 --order fixed --esn0 50 --tolerance 1e-8");
        var many = Exact("--metric outage --target-rate 0.7,1.2,1 --gain-db 60,0,-200 --power 1,1,1 --order fixed --esn0 50");
        Assert.All(pair.Users, (rate, user) => Expect.Close(rate.Value, many.Users[user].Value, 1e-7));
    }

    /// <summary>E ln(1 + s·x) = e^(1/s)·E₁(1/s) for an exponential x (Lee, 1990), which is s − s² for a small s.</summary>
    [Theory]
    [InlineData(-100)]
    [InlineData(0)]
    [InlineData(30)]
    [InlineData(200)]
    public void OneRayleighUserHasTheTextbookCapacity(double db)
    {
        double snr = Math.Pow(10, db / 10);
        double nats = db < -50 ? snr : Math.Exp(1 / snr) * SpecialFunctions.ExponentialIntegral(1 / snr, 1);
        Expect.Close(nats / Math.Log(2), Exact($"--metric rate --gain-db 0 --esn0 {db}").Users[0].Value, 1e-8);
    }

    /// <summary>The sum rate does not depend on the order, and the two orders are integrated in different ways.</summary>
    [Theory]
    [InlineData("rayleigh", -40)]
    [InlineData("nakagami:0.5,rician:1000", 25)]
    [InlineData("awgn,nakagami:30", 120)]
    public void TheSortedPairHasTheSumRateOfTheFixedOrder(string fading, double db)
    {
        double Sum(string order) => Exact($"--metric rate --gain-db 2,0 --power 0.4,0.6 --fading {fading} --esn0 {db} --order {order}").Total.Value;
        Expect.Close(Sum("fixed"), Sum("received-power"), 1e-8);
    }

    /// <summary>Without fading the outage is a step, and a rate that just equals its target is not in outage.</summary>
    [Theory]
    [InlineData("exact")]
    [InlineData("montecarlo --trials 1e3")]
    public void WithoutFadingOutageIsAStep(string method)
    {
        string study = $"--metric outage --target-rate 1 --gain-db 0 --power 0.1 --fading awgn --esn0 9.99,10 --method {method}";
        Assert.Equal([1, 0], new Study(SettingSet.FromOptions(study)).Run().Rows.Select(row => row.Rate.Value));
    }

    private static Estimates Exact(string options)
    {
        var job = Point(options + " --method exact");
        return job.Method.Evaluate(job.Link, job.Noise, null, default);
    }
}
